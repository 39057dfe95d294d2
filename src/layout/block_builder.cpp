#include "layout/block_builder.hpp"

#include "base/geometry.hpp"

namespace batten {
namespace {

FontMetrics scaled(const FontMetrics& m, double size, int units_per_em) {
  const double k = size / units_per_em;
  const bool has_underline = m.underline_thickness > 0;
  return {m.ascender * k, m.descender * k, m.line_gap * k,
          has_underline ? m.underline_position * k : -size / 10,
          has_underline ? m.underline_thickness * k : size / 20};
}

double rounded(double value) {
  return std::floor(value + 0.5);
}

}  // namespace

double shear_of(double slant_degrees) {
  const Transform turn = Transform::rotate(slant_degrees);
  return turn.b / turn.a;
}

BlockBuilder::BlockBuilder(const Font& main_font, const TextOptions& options, double size)
    : options_(options),
      vertical_(is_vertical(options.direction)),
      metrics_(scaled(main_font.metrics(), size, main_font.units_per_em())),
      shear_(shear_of(options.slant)),
      layout_{.size = size,
              .fit = options.fit,
              .hinting = options.hinting,
              .embolden = options.embolden,
              .slant = options.slant} {}

// Later lines lie below, and later columns to the left.
Point BlockBuilder::point_at(double along, double across) const {
  return vertical_ ? Point{0 - across, along} : Point{along, across};
}

Rect BlockBuilder::box_of(Point origin, double length, double from, double to) const {
  return bounds_of(origin + point_at(0, from), origin + point_at(length, to));
}

void BlockBuilder::add_line(const Paragraph& paragraph, const SetLine& line) {
  const std::size_t first_glyph = layout_.glyphs.size();
  double pen = 0;
  for (const LineGlyph& glyph : line.glyphs) {
    // A mark leans with its letter.
    const Point lean{vertical_ ? 0 : -glyph.offset.y * shear_, 0};
    if (paragraph.text[glyph.cluster] != '\t') {
      layout_.glyphs.push_back({glyph.font, glyph.id, paragraph.offsets[glyph.cluster],
                                point_at(pen, 0) + glyph.offset + lean});
    }
    pen += glyph.advance;
  }
  layout_.lines.push_back({.first_glyph = first_glyph,
                           .glyph_count = layout_.glyphs.size() - first_glyph,
                           .text_begin = paragraph.offsets[line.begin],
                           .text_end = paragraph.offsets[line.end],
                           .advance = line.length});
  reversed_.push_back(paragraph.reversed);
}

// The share of a line's spare room that goes to its left.
double BlockBuilder::share_before(bool reversed) const {
  switch (options_.align) {
    case Align::left:
      return 0;
    case Align::right:
      return 1;
    case Align::center:
      return 0.5;
    case Align::end:
      return reversed ? 0 : 1;
    default:
      return reversed ? 1 : 0;
  }
}

void BlockBuilder::place_line(TextLine& line, Point origin) {
  const bool hinted = options_.hinting != Hinting::none;
  if (hinted) origin.y = rounded(origin.y);
  for (PlacedGlyph& glyph : std::span(layout_.glyphs).subspan(line.first_glyph, line.glyph_count)) {
    glyph.origin = glyph.origin + origin;
    if (hinted) glyph.origin.y = rounded(glyph.origin.y);
    if (options_.hinting == Hinting::full) glyph.origin.x = rounded(glyph.origin.x);
  }
  const double half_height = (metrics_.ascender - metrics_.descender) / 2;
  line.origin = origin;
  line.box = vertical_ ? box_of(origin, line.advance, -half_height, half_height)
                       : box_of(origin, line.advance, -metrics_.ascender, -metrics_.descender);
  if (!options_.underline || line.advance == 0) return;

  // A column is marked along its right side.
  double thickness = metrics_.underline_thickness;
  double top =
      vertical_ ? -0.55 * layout_.size - thickness : -metrics_.underline_position - thickness / 2;
  if (hinted) {
    thickness = std::max(rounded(thickness), 1.0);
    top = rounded(top);
  }
  layout_.underlines.push_back(box_of(origin, line.advance, top, top + thickness));
}

TextLayout BlockBuilder::finish(std::optional<double> length) {
  double longest = 0;
  for (const TextLine& line : layout_.lines) longest = std::max(longest, line.advance);
  const double room = length.value_or(longest);
  const double pitch =
      (metrics_.ascender - metrics_.descender + metrics_.line_gap) * options_.line_height;

  layout_.box = box_of({}, room, 0, 0);
  for (std::size_t i = 0; i < layout_.lines.size(); ++i) {
    TextLine& line = layout_.lines[i];
    place_line(line, point_at((room - line.advance) * share_before(reversed_[i]),
                              pitch * static_cast<double>(i)));
    layout_.box = united(layout_.box, line.box);
  }
  return std::move(layout_);
}

}  // namespace batten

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

BlockBuilder::BlockBuilder(const std::vector<Font>& fonts, const TextOptions& options, double size)
    : fonts_(fonts),
      options_(options),
      vertical_(is_vertical(options.direction)),
      metrics_(scaled(fonts[0].metrics(), size, fonts[0].units_per_em())),
      shear_(shear_of(options.slant)),
      layout_{.size = size,
              .fit = options.fit,
              .hinting = options.hinting,
              .embolden = options.embolden,
              .slant = options.slant,
              .snap = options.snap} {}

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
                                point_at(pen, 0) + glyph.offset + lean, glyph.sideways});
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

// Upright glyphs in a column are no wider for a taller font.
std::vector<BlockBuilder::Excess> BlockBuilder::excess_of_lines() const {
  std::vector<Excess> of_fonts;
  for (const Font& font : fonts_) {
    const FontMetrics m = scaled(font.metrics(), layout_.size, font.units_per_em());
    const double above = m.ascender - metrics_.ascender;
    const double below = (m.line_gap - m.descender) - (metrics_.line_gap - metrics_.descender);
    of_fonts.push_back(vertical_ ? Excess{(above + below) / 2, (above + below) / 2}
                                 : Excess{above, below});
  }
  std::vector<Excess> of_lines;
  for (const TextLine& line : layout_.lines) {
    Excess& most = of_lines.emplace_back();
    for (const PlacedGlyph& glyph :
         std::span(layout_.glyphs).subspan(line.first_glyph, line.glyph_count)) {
      if (glyph.font == 0 || (vertical_ && !glyph.sideways)) continue;
      most = {std::max(most.before, of_fonts[glyph.font].before),
              std::max(most.after, of_fonts[glyph.font].after)};
    }
  }
  return of_lines;
}

TextLayout BlockBuilder::finish(std::optional<double> length) {
  double longest = 0;
  for (const TextLine& line : layout_.lines) longest = std::max(longest, line.advance);
  const double room = length.value_or(longest);
  const double pitch =
      (metrics_.ascender - metrics_.descender + metrics_.line_gap) * options_.line_height;

  // The columns of the scripts that are set sideways go from left to right.
  const auto sideways = static_cast<std::size_t>(
      std::count_if(layout_.glyphs.begin(), layout_.glyphs.end(),
                    [](const PlacedGlyph& glyph) { return glyph.sideways; }));
  const double onwards = 2 * sideways > layout_.glyphs.size() ? -1 : 1;
  const std::vector<Excess> excess = excess_of_lines();
  double added = 0;

  layout_.fonts = fonts_;
  layout_.box = box_of({}, room, 0, 0);
  for (std::size_t i = 0; i < layout_.lines.size(); ++i) {
    TextLine& line = layout_.lines[i];
    if (i > 0) added += (excess[i - 1].after + excess[i].before) * options_.line_height;
    place_line(line, point_at((room - line.advance) * share_before(reversed_[i]),
                              (pitch * static_cast<double>(i) + added) * onwards));
    layout_.box = united(layout_.box, line.box);
  }
  return std::move(layout_);
}

}  // namespace batten

#include "text/layout/block_builder.hpp"

#include <bit>

#include "base/geometry.hpp"
#include "text/layout/decorations.hpp"

namespace batten::text {
namespace {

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
      metrics_(metrics_at(fonts[0], size)),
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

BlockBuilder::Excess BlockBuilder::excess_of(std::uint32_t font, const SpanStyle& style,
                                             bool with_gap) const {
  FontMetrics m = metrics_at(fonts_[font], style.size);
  if (style.line_height > 0 || style.absolute_line_height > 0) {
    const double own = m.ascender - m.descender;
    const double leading = std::max(style.line_height * own, style.absolute_line_height) - own;
    // As in Pango, a line is never so low that its baseline lies outside it.
    m.ascender = std::max(m.ascender + leading / 2, 0.0);
    m.descender = std::min(m.descender - leading / 2, 0.0);
    m.line_gap = 0;
  }
  const double gap = with_gap ? m.line_gap : 0;
  const double main_gap = with_gap ? metrics_.line_gap : 0;
  const double above = m.ascender - metrics_.ascender;
  const double below = (gap - m.descender) - (main_gap - metrics_.descender);
  return vertical_ ? Excess{(above + below) / 2 + style.rise, (above + below) / 2 - style.rise}
                   : Excess{above + style.rise, below - style.rise};
}

std::uint32_t BlockBuilder::number_of(const GlyphStyle& style) {
  if (!style.color && style.size == layout_.size && style.embolden == layout_.embolden &&
      style.slant == layout_.slant)
    return 0;
  const std::int64_t color =
      style.color ? std::int64_t{std::bit_cast<std::uint32_t>(*style.color)} : -1;
  const auto [known, is_new] = style_numbers_.try_emplace(
      {style.size, style.embolden, style.slant, color}, layout_.styles.size() + 1);
  if (is_new) layout_.styles.push_back(style);
  return known->second;
}

void BlockBuilder::add_line(const Paragraph& paragraph, const SetLine& line) {
  const std::size_t first_glyph = layout_.glyphs.size();
  const SpanStyle& first =
      line.glyphs.empty() ? paragraph.style_at(line.begin) : *line.glyphs[0].style;
  LineNotes notes{paragraph.reversed, excess_of(first.font, first, false),
                  excess_of(first.font, first, true), decorations_of(line, fonts_, options_)};
  double pen = 0;
  for (auto glyph = line.glyphs.begin(); glyph != line.glyphs.end();) {
    const LineGlyph& lead = *glyph;
    const SpanStyle& style = *lead.style;
    notes.of_box.include(excess_of(style.font, style, false));
    notes.of_pitch.include(excess_of(style.font, style, true));
    // Upright glyphs in a column are no wider for a taller font.
    if (lead.role != LineGlyph::Role::tab && (!vertical_ || lead.sideways))
      notes.of_pitch.include(excess_of(lead.choice.font, style, true));
    const GlyphStyle form = glyph_style_of(style, lead.choice, options_);
    const std::uint32_t number = number_of(form);
    // A mark leans with its letter.
    const double shear = vertical_ || form.slant == 0 ? 0 : shear_of(form.slant);
    for (; glyph != line.glyphs.end() && glyph->style == &style && glyph->choice == lead.choice &&
           glyph->sideways == lead.sideways && glyph->role == lead.role;
         pen += (glyph++)->advance) {
      if (lead.role == LineGlyph::Role::tab) continue;
      layout_.glyphs.push_back(
          {lead.choice.font, glyph->id, paragraph.offsets[glyph->cluster],
           point_at(pen, 0 - style.rise) + glyph->offset + Point{-glyph->offset.y * shear, 0},
           lead.sideways, number, glyph->advance});
      const bool counts = lead.sideways && lead.role == LineGlyph::Role::character &&
                          (options_.orientation != Orientation::mixed ||
                           is_of_vertical_script(paragraph.text[glyph->cluster]));
      glyphs_of_vertical_scripts_ += counts ? 1 : 0;
    }
  }
  layout_.lines.push_back({.first_glyph = first_glyph,
                           .glyph_count = layout_.glyphs.size() - first_glyph,
                           .text_begin = paragraph.offsets[line.begin],
                           .text_end = paragraph.offsets[line.end],
                           .advance = line.length});
  notes_.push_back(std::move(notes));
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

void BlockBuilder::place_line(TextLine& line, const LineNotes& notes, Point origin) {
  const bool hinted = options_.hinting != Hinting::none;
  if (hinted) origin.y = rounded(origin.y);
  for (PlacedGlyph& glyph : std::span(layout_.glyphs).subspan(line.first_glyph, line.glyph_count)) {
    glyph.origin = glyph.origin + origin;
    if (hinted) glyph.origin.y = rounded(glyph.origin.y);
    if (options_.hinting == Hinting::full) glyph.origin.x = rounded(glyph.origin.x);
  }
  const double half_height = (metrics_.ascender - metrics_.descender) / 2;
  line.origin = origin;
  line.box = box_of(origin, line.advance,
                    -(vertical_ ? half_height : metrics_.ascender) - notes.of_box.before,
                    (vertical_ ? half_height : -metrics_.descender) + notes.of_box.after);
  for (Decoration decoration : notes.decorations) {
    const Rect own = decoration.box;
    decoration.box =
        bounds_of(origin + point_at(own.left, own.top), origin + point_at(own.right, own.bottom));
    if (decoration.color || decoration.kind != DecorationKind::underline)
      layout_.decorations.push_back(decoration);
    else
      layout_.underlines.push_back(decoration.box);
  }
}

TextLayout BlockBuilder::finish(std::optional<double> length) {
  double longest = 0;
  for (const TextLine& line : layout_.lines) longest = std::max(longest, line.advance);
  const double room = length.value_or(longest);
  const double pitch =
      (metrics_.ascender - metrics_.descender + metrics_.line_gap) * options_.line_height;

  // The columns of Mongolian and its like go from left to right.
  const double onwards = 2 * glyphs_of_vertical_scripts_ > layout_.glyphs.size() ? -1 : 1;
  double added = 0;

  layout_.fonts = fonts_;
  layout_.box = box_of({}, room, 0, 0);
  for (std::size_t i = 0; i < layout_.lines.size(); ++i) {
    TextLine& line = layout_.lines[i];
    if (i > 0)
      added += (notes_[i - 1].of_pitch.after + notes_[i].of_pitch.before) * options_.line_height;
    place_line(line, notes_[i],
               point_at((room - line.advance) * share_before(notes_[i].reversed),
                        (pitch * static_cast<double>(i) + added) * onwards));
    layout_.box = united(layout_.box, line.box);
  }
  return std::move(layout_);
}

}  // namespace batten::text

#include "text/layout/decorations.hpp"

#include <array>
#include <cmath>

#include "base/geometry.hpp"

namespace batten::text {
namespace {

// Of a style, with only `top` and `bottom` set: a background, two underlines and a strikethrough.
using Bands = std::array<std::optional<Decoration>, 4>;

Bands bands_of(const SpanStyle& style, const Font& font, const TextOptions& options) {
  const FontMetrics metrics = metrics_at(font, style.size);
  const bool vertical = is_vertical(options.direction);
  const auto stroke = [&](double top, double thickness, std::optional<Color> color,
                          DecorationKind kind = DecorationKind::underline) {
    top -= style.rise;
    if (options.hinting != Hinting::none) {
      thickness = std::max(std::floor(thickness + 0.5), 1.0);
      top = std::floor(top + 0.5);
    }
    return Decoration{{0, top, 0, top + thickness},
                      color ? color : style.foreground,
                      kind,
                      color && color != style.foreground};
  };
  Bands bands;
  if (style.background) {
    const double height = metrics.ascender - metrics.descender;
    const double top = (vertical ? -height / 2 : -metrics.ascender) - style.rise;
    bands[0] = {{0, top, 0, top + height}, style.background, DecorationKind::background};
  }
  // A column is marked along its right side.
  const double thickness = metrics.underline_thickness;
  const double top =
      vertical ? -0.55 * style.size - thickness : -metrics.underline_position - thickness / 2;
  const double apart = 2 * std::max(thickness, options.hinting != Hinting::none ? 1.0 : 0.0);
  if (style.underline != Underline::none) bands[1] = stroke(top, thickness, style.underline_color);
  if (style.underline == Underline::twice)
    bands[2] = stroke(top + (vertical ? -apart : apart), thickness, style.underline_color);
  if (style.strikethrough)
    bands[3] = stroke(
        (vertical ? 0 : -metrics.strikeout_position) - metrics.strikeout_thickness / 2,
        metrics.strikeout_thickness, style.strikethrough_color, DecorationKind::strikethrough);
  return bands;
}

bool goes_on_as(const Decoration& before, const Decoration& after) {
  return before.box.right == after.box.left && before.box.top == after.box.top &&
         before.box.bottom == after.box.bottom && before.color == after.color &&
         before.is_apart == after.is_apart;
}

}  // namespace

FontMetrics metrics_at(const Font& font, double size) {
  const FontMetrics m = font.metrics();
  const double k = size / font.units_per_em();
  const bool has_underline = m.underline_thickness > 0;
  return {m.ascender * k,
          m.descender * k,
          m.line_gap * k,
          has_underline ? m.underline_position * k : -size / 10,
          has_underline ? m.underline_thickness * k : size / 20,
          m.cap_height * k,
          m.x_height * k,
          m.strikeout_position * k,
          m.strikeout_thickness * k};
}

std::vector<Decoration> decorations_of(const SetLine& line, const std::vector<Font>& fonts,
                                       const TextOptions& options) {
  std::array<std::vector<Decoration>, 4> by_band;
  double pen = 0;
  for (auto glyph = line.glyphs.begin(); glyph != line.glyphs.end();) {
    const SpanStyle& style = *glyph->style;
    const double start = pen;
    for (; glyph != line.glyphs.end() && glyph->style == &style; ++glyph) pen += glyph->advance;
    if (pen == start ||
        (!style.background && style.underline == Underline::none && !style.strikethrough))
      continue;
    auto* same_band = by_band.data();
    for (std::optional<Decoration>& band : bands_of(style, fonts[style.font], options)) {
      std::vector<Decoration>& list = *same_band++;
      if (!band) continue;
      band->box.left = start;
      band->box.right = pen;
      if (!list.empty() && goes_on_as(list.back(), *band))
        list.back().box.right = pen;
      else
        list.push_back(*band);
    }
  }
  std::vector<Decoration> all;
  for (const std::vector<Decoration>& list : by_band)
    all.insert(all.end(), list.begin(), list.end());
  return all;
}

}  // namespace batten::text

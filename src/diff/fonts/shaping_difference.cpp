#include "diff/fonts/shaping_difference.hpp"

#include "base/ascii.hpp"
#include "diff/fonts/wording.hpp"
#include "formats/markup.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/path_tools.hpp"

namespace batten::diff {
namespace {

constexpr GlyphId no_counterpart = ~0U;

double advance_of(std::span<const ShapedGlyph> glyphs) {
  double sum = 0;
  for (const ShapedGlyph& glyph : glyphs) sum += glyph.advance.x - glyph.advance.y;
  return sum;
}

std::string names_in(const Font& font, std::span<const ShapedGlyph> glyphs) {
  std::vector<std::string> names;
  for (const ShapedGlyph& glyph : glyphs) names.push_back(font.glyph_name(glyph.id));
  return join(names, " ");
}

// By more than a sliver could account for, which spares comparing the shapes.
bool are_far_apart(const Rect& p, const Rect& q, double tolerance) {
  return has_points(p) && has_points(q) &&
         std::max({std::abs(p.left - q.left), std::abs(p.top - q.top), std::abs(p.right - q.right),
                   std::abs(p.bottom - q.bottom)}) > 2 * tolerance + 2;
}

template <typename IsSame>
std::array<std::span<const ShapedGlyph>, 2> without_common_ends(
    const std::array<std::vector<ShapedGlyph>, 2>& shaped, const IsSame& is_same) {
  std::span<const ShapedGlyph> a = shaped[0];
  std::span<const ShapedGlyph> b = shaped[1];
  while (!a.empty() && !b.empty() && is_same(a.front(), b.front()))
    a = a.subspan(1), b = b.subspan(1);
  while (!a.empty() && !b.empty() && is_same(a.back(), b.back()))
    a = a.first(a.size() - 1), b = b.first(b.size() - 1);
  return {a, b};
}

std::string point_text(Point point) {
  return "(" + formats::decimal(point.x, 1) + ", " + formats::decimal(point.y, 1) + ")";
}

}  // namespace

SetWord outline_of(const Font& font, std::span<const ShapedGlyph> glyphs) {
  PathBuilder builder;
  Point pen;
  for (const ShapedGlyph& glyph : glyphs) {
    raster::append_path(builder, font.outline(glyph.id),
                        Transform::translate(pen.x + glyph.offset.x, pen.y + glyph.offset.y));
    pen = pen + glyph.advance;
  }
  return {builder.build(), advance_of(glyphs)};
}

ShapingComparer::ShapingComparer(const FontPair& fonts)
    : fonts_(fonts),
      shapes_(fonts.a_to_b(), fonts.b.units_per_em(), fonts.options.max_deviation),
      counterparts_{std::vector(fonts.a.glyph_count(), no_counterpart),
                    std::vector(fonts.b.glyph_count(), no_counterpart)} {
  for (const GlyphPair& pair : fonts.pairs) {
    if (!pair.a || !pair.b || fonts.colors[0][*pair.a] != fonts.colors[1][*pair.b]) continue;
    counterparts_[0][*pair.a] = *pair.b;
    counterparts_[1][*pair.b] = *pair.a;
  }
}

bool ShapingComparer::kerning_differs(std::size_t side, GlyphId first, GlyphId second,
                                      hb_script_t script, std::size_t location) {
  std::array<std::pair<GlyphId, GlyphId>, 2> pairs;
  pairs[side] = {first, second};
  pairs[1 - side] = {counterparts_[side][first], counterparts_[side][second]};
  if (pairs[1 - side].first == no_counterpart || pairs[1 - side].second == no_counterpart)
    return false;
  auto found = kerners_.find(location);
  const FontLocation& place = fonts_.diff.locations[location];
  if (found == kerners_.end())
    found =
        kerners_.emplace(location, std::array{text::PairKerner(place.a), text::PairKerner(place.b)})
            .first;
  const auto kerning = [&](std::size_t i) {
    return found->second[i].kerning(pairs[i].first, pairs[i].second, script, script);
  };
  return std::abs(kerning(0) * fonts_.a_to_b() - kerning(1)) > fonts_.options.max_deviation;
}

bool ShapingComparer::look_different(const FontLocation& place, std::span<const ShapedGlyph> a,
                                     std::span<const ShapedGlyph> b) {
  Hash key = hash_of(&place - fonts_.diff.locations.data(), a.size());
  for (const std::span glyphs : {a, b}) {
    for (const auto& [id, cluster, advance, offset] : glyphs)
      key = hash_of(key, id, std::lround(advance.x), std::lround(advance.y), std::lround(offset.x),
                    std::lround(offset.y));
  }
  const auto [known, is_new] = verdicts_.try_emplace(key);
  if (!is_new) return known->second;
  const double scale = fonts_.a_to_b();
  const Path before = outline_of(place.a, a).outline;
  const Path after = outline_of(place.b, b).outline;
  return known->second =
             are_far_apart(raster::tight_bounds(before, Transform::scale(scale, scale)),
                           raster::tight_bounds(after, {}), fonts_.options.max_deviation) ||
             shapes_.differ(before, after);
}

// Only the glyphs between those that are set alike are looked at, unless they are marks, which
// their bases may hide.
bool ShapingComparer::shows(const FontLocation& place) {
  const double scale = fonts_.a_to_b();
  if (std::abs(advance_of(shaped_[0]) * scale - advance_of(shaped_[1])) >
      fonts_.options.max_deviation)
    return true;
  const auto [before, after] =
      without_common_ends(shaped_, [&](const ShapedGlyph& p, const ShapedGlyph& q) {
        return counterparts_[0][p.id] == q.id && p.advance * scale == q.advance &&
               p.offset * scale == q.offset;
      });
  return look_different(place, before, after) &&
         (advance_of(before) != 0 || look_different(place, shaped_[0], shaped_[1]));
}

bool ShapingComparer::has_ink_elsewhere(const FontLocation& place, std::size_t index) const {
  const auto ink_of = [&](std::size_t side, const Font& font, double scale) {
    Point pen = shaped_[side][index].offset;
    for (const ShapedGlyph& glyph : std::span(shaped_[side]).first(index))
      pen = pen + glyph.advance;
    return raster::tight_bounds(
        font.outline(shaped_[side][index].id),
        Transform::scale(scale, scale) * Transform::translate(pen.x, pen.y));
  };
  return are_far_apart(ink_of(0, place.a, fonts_.a_to_b()), ink_of(1, place.b, 1),
                       fonts_.options.max_deviation);
}

std::optional<ShapingDifference> ShapingComparer::compare_glyphs(const FontLocation& place) {
  const auto [before, after] = without_common_ends(
      shaped_,
      [&](const ShapedGlyph& p, const ShapedGlyph& q) { return counterparts_[0][p.id] == q.id; });
  const bool has_colors = fonts_.a.has_color() || fonts_.b.has_color();
  if (!has_colors && !shows(place)) return std::nullopt;

  ShapingDifference found{true};
  for (const ShapedGlyph& glyph : before)
    found.signature = hash_of(found.signature, fonts_.colors[0][glyph.id]);
  for (const ShapedGlyph& glyph : after)
    found.signature = hash_of(found.signature, fonts_.colors[1][glyph.id], 1);
  const auto one_sided = [&](const char* verb, const Font& font,
                             std::span<const ShapedGlyph> glyphs, double scale) {
    return verb + names_in(font, glyphs) + ", of " +
           formats::decimal(advance_of(glyphs) * scale, 1) + " units";
  };
  found.detail = after.empty()    ? one_sided("loses ", place.a, before, fonts_.a_to_b())
                 : before.empty() ? one_sided("gains ", place.b, after, 1)
                                  : names_in(place.a, before) + " → " + names_in(place.b, after);
  return found;
}

// A glyph's own advance may have changed, and a mark's offset makes up for that of its base.
std::optional<ShapingDifference> ShapingComparer::compare_places(const Specimen& specimen,
                                                                 std::size_t location) {
  const FontLocation& place = fonts_.diff.locations[location];
  const double scale = fonts_.a_to_b();
  const auto is_slight = [&](Point p) {
    return std::max(std::abs(p.x), std::abs(p.y)) <= fonts_.options.max_deviation;
  };
  const hb_script_t script = specimen.script.empty()
                                 ? script_of_text(specimen.text)
                                 : hb_script_from_string(specimen.script.c_str(), -1);
  const bool is_reversed = specimen.direction.empty()
                               ? hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL
                               : specimen.direction == "rtl";
  const auto is_kerned_otherwise = [&](std::size_t left) {
    if (left + 1 >= shaped_[0].size()) return false;
    return kerning_differs(0, shaped_[0][left + (is_reversed ? 1 : 0)].id,
                           shaped_[0][left + (is_reversed ? 0 : 1)].id, script, location);
  };
  Point last_widening;
  for (std::size_t i = 0; i < shaped_[0].size(); ++i) {
    const ShapedGlyph& before = shaped_[0][i];
    const ShapedGlyph& after = shaped_[1][i];
    const Point moved = after.offset - before.offset * scale;
    const Point widened = after.advance - before.advance * scale;
    const Point own{text::ShapingFont::of(place.b).advance(after.id) -
                        text::ShapingFont::of(place.a).advance(before.id) * scale,
                    0};
    const bool has_moved = !is_slight(moved) && !is_slight(moved + last_widening);
    const bool has_widened = !is_slight(widened) && !is_slight(widened - own);
    if (after.advance != Point{}) last_widening = widened;
    if (!has_moved && !has_widened) continue;
    if (moved.y == 0 && widened.y == 0 &&
        (is_kerned_otherwise(i) ||
         (i > 0 && is_kerned_otherwise(i - 1) && after.advance != Point{})))
      continue;
    if (!has_ink_elsewhere(place, i) && !shows(place)) return std::nullopt;
    const Point change = has_moved ? moved : widened;
    return ShapingDifference{
        false, hash_of(has_moved, std::lround(change.x), std::lround(change.y)),
        place.b.glyph_name(after.id) +
            (has_moved ? " moves from " + point_text(before.offset * scale) + " to " +
                             point_text(after.offset)
                       : " advances by " +
                             from_to(advance_of({&before, 1}) * scale, advance_of({&after, 1})))};
  }
  return std::nullopt;
}

std::optional<ShapingDifference> ShapingComparer::compare(const Specimen& specimen,
                                                          std::size_t location) {
  const FontLocation& place = fonts_.diff.locations[location];
  shaper.shape(place.a, specimen, shaped_[0]);
  shaper.shape(place.b, specimen, shaped_[1]);
  const auto is_in_one_only = [&](char32_t character) {
    return text::ShapingFont::of(place.a).has(character) !=
           text::ShapingFont::of(place.b).has(character);
  };
  if (std::any_of(specimen.text.begin(), specimen.text.end(), is_in_one_only)) return std::nullopt;
  const auto is_same = [&](const ShapedGlyph& p, const ShapedGlyph& q) {
    const auto is_mapped_so = [&](char32_t character) {
      return place.a.glyph_for(character) == p.id && place.b.glyph_for(character) == q.id;
    };
    return counterparts_[0][p.id] == q.id ||
           (p.cluster == q.cluster && p.cluster < specimen.text.size() &&
            is_mapped_so(specimen.text[p.cluster]));
  };
  return std::equal(shaped_[0].begin(), shaped_[0].end(), shaped_[1].begin(), shaped_[1].end(),
                    is_same)
             ? compare_places(specimen, location)
             : compare_glyphs(place);
}

}  // namespace batten::diff

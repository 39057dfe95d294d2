#include "diff/fonts/font_pair.hpp"

namespace batten::diff {

FontPair::FontPair(const Font& first, const Font& second, const FontCompareOptions& how)
    : a(first), b(second), options(how), pairs(match_glyphs(a, b)), has_new_outline(pairs.size()) {
  colors[0].resize(a.glyph_count());
  colors[1].resize(b.glyph_count());
  Hash next = 1;
  for (const GlyphPair& pair : pairs) {
    if (pair.a && pair.b && colors[0][*pair.a] == 0 && colors[1][*pair.b] == 0)
      colors[0][*pair.a] = colors[1][*pair.b] = next++;
  }
  has_same_ids =
      colors[0] == colors[1] && std::all_of(pairs.begin(), pairs.end(),
                                            [](const GlyphPair& pair) { return pair.a == pair.b; });
  for (std::vector<Hash>& side : colors) {
    for (Hash& color : side) color = color != 0 ? color : next++;
  }
}

bool FontPair::share(std::initializer_list<const char*> tags) const {
  return std::all_of(tags.begin(), tags.end(), [&](const char* tag) {
    const auto first = FontFace::of(a).table(tag).bytes();
    const auto second = FontFace::of(b).table(tag).bytes();
    return std::equal(first.begin(), first.end(), second.begin(), second.end());
  });
}

std::vector<int> normalized_position(const Font& font) {
  std::vector<int> position = FontFace::of(font).position().normalized;
  while (!position.empty() && position.back() == 0) position.pop_back();
  return position;
}

bool FontPair::agree_at(std::size_t location) const {
  return normalized_position(diff.locations[location].a) ==
         normalized_position(diff.locations[location].b);
}

std::string FontPair::name_of(const GlyphPair& pair) const {
  const bool use_a =
      pair.a && (!pair.b || (!real_glyph_name(b, *pair.b) && real_glyph_name(a, *pair.a)));
  return use_a ? a.glyph_name(*pair.a) : b.glyph_name(pair.b.value_or(0));
}

bool FontPair::formats_differ() const {
  return FontFace::of(a).table("glyf").empty() != FontFace::of(b).table("glyf").empty();
}

std::string FontPair::unlike_builds() const {
  if (FontFace::of(a).has_tables() != FontFace::of(b).has_tables())
    return "an OpenType and an older font";
  if (a.axes().empty() != b.axes().empty()) return "a static and a variable build";
  return formats_differ() ? "a TrueType and a CFF build" : "";
}

std::size_t FontPair::index_of(const Cause& cause) {
  const auto [known, is_new] = cause_indices_.try_emplace(cause, causes.size());
  if (is_new) causes.push_back(cause);
  return known->second;
}

}  // namespace batten::diff

#include "text/atlas/atlas_kerning.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "text/shaping/pair_kerner.hpp"

namespace batten::text {

namespace {

// Pairs that no table lists by themselves kern as their classes do, so each two classes are
// shaped once.
void add_pairs(const Atlas& atlas, std::span<const AtlasGlyph> glyphs,
               std::vector<AtlasKerning>& pairs) {
  const Font& font = atlas.font_at(glyphs[0].font);
  const auto start = static_cast<std::size_t>(glyphs.data() - atlas.glyphs.data());
  std::vector<GlyphId> ids;
  for (const AtlasGlyph& glyph : glyphs) ids.push_back(glyph.id);
  const font::KerningStructure structure = kerning_structure_of(font, ids);
  const std::vector<hb_script_t> scripts = glyph_scripts(font);
  const auto& listed = structure.listed_pairs;
  const double scale = atlas.options.size / font.units_per_em();
  PairKerner kerner(font);

  std::map<std::pair<std::uint32_t, hb_script_t>, std::size_t> second_groups;
  std::vector<std::size_t> group_of;
  for (const AtlasGlyph& glyph : glyphs) {
    group_of.push_back(second_groups
                           .try_emplace({structure.second_classes[glyph.id], scripts[glyph.id]},
                                        second_groups.size())
                           .first->second);
  }

  std::map<std::pair<std::uint32_t, hb_script_t>, std::vector<std::optional<int>>> by_class;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const GlyphId first = glyphs[i].id;
    const auto own =
        std::span(std::lower_bound(listed.begin(), listed.end(), std::pair{first, GlyphId{0}}),
                  std::lower_bound(listed.begin(), listed.end(), std::pair{first + 1, GlyphId{0}}));
    const bool has_class = structure.first_classes[first] != 0;
    if (!has_class && own.empty()) continue;
    std::vector<std::optional<int>>& known =
        by_class[{structure.first_classes[first], scripts[first]}];
    known.resize(second_groups.size());
    for (std::size_t k = 0; k < glyphs.size(); ++k) {
      const GlyphId second = glyphs[k].id;
      const bool is_listed = std::binary_search(own.begin(), own.end(), std::pair{first, second});
      if ((!has_class && !is_listed) || !may_share_run(scripts[first], scripts[second])) continue;
      std::optional<int> alone;
      std::optional<int>& amount = is_listed ? alone : known[group_of[k]];
      if (!amount) amount = kerner.kerning(first, second, scripts[first], scripts[second]);
      if (*amount != 0) pairs.push_back({start + i, start + k, *amount * scale});
    }
  }
}

}  // namespace

std::vector<AtlasKerning> kerning_between(const Atlas& atlas) {
  std::vector<AtlasKerning> pairs;
  for (auto first = atlas.glyphs.begin(), end = first; first != atlas.glyphs.end(); first = end) {
    while (end != atlas.glyphs.end() && end->font == first->font) ++end;
    add_pairs(atlas, {first, end}, pairs);
  }
  return pairs;
}

}  // namespace batten::text

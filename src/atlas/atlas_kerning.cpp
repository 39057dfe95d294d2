#include "atlas/atlas_kerning.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "shaping/pair_kerner.hpp"

namespace batten {

// Pairs that no table lists by themselves kern as their classes do, so each two classes are
// shaped once.
std::vector<AtlasKerning> kerning_between(const Atlas& atlas) {
  std::vector<GlyphId> ids;
  for (const AtlasGlyph& glyph : atlas.glyphs) ids.push_back(glyph.id);
  const KerningStructure structure = kerning_structure_of(atlas.font, ids);
  const std::vector<hb_script_t> scripts = glyph_scripts(atlas.font);
  const auto& listed = structure.listed_pairs;
  const double scale = atlas.options.size / atlas.font.units_per_em();
  PairKerner kerner(atlas.font);

  std::map<std::pair<std::uint32_t, hb_script_t>, std::size_t> second_groups;
  std::vector<std::size_t> group_of;
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    group_of.push_back(second_groups
                           .try_emplace({structure.second_classes[glyph.id], scripts[glyph.id]},
                                        second_groups.size())
                           .first->second);
  }

  std::map<std::pair<std::uint32_t, hb_script_t>, std::vector<std::optional<int>>> by_class;
  std::vector<AtlasKerning> pairs;
  for (std::size_t i = 0; i < atlas.glyphs.size(); ++i) {
    const GlyphId first = atlas.glyphs[i].id;
    const auto own =
        std::span(std::lower_bound(listed.begin(), listed.end(), std::pair{first, GlyphId{0}}),
                  std::lower_bound(listed.begin(), listed.end(), std::pair{first + 1, GlyphId{0}}));
    const bool has_class = structure.first_classes[first] != 0;
    if (!has_class && own.empty()) continue;
    std::vector<std::optional<int>>& known =
        by_class[{structure.first_classes[first], scripts[first]}];
    known.resize(second_groups.size());
    for (std::size_t k = 0; k < atlas.glyphs.size(); ++k) {
      const GlyphId second = atlas.glyphs[k].id;
      const bool is_listed = std::binary_search(own.begin(), own.end(), std::pair{first, second});
      if ((!has_class && !is_listed) || !may_share_run(scripts[first], scripts[second])) continue;
      std::optional<int> alone;
      std::optional<int>& amount = is_listed ? alone : known[group_of[k]];
      if (!amount) amount = kerner.kerning(first, second, scripts[first], scripts[second]);
      if (*amount != 0) pairs.push_back({i, k, *amount * scale});
    }
  }
  return pairs;
}

}  // namespace batten

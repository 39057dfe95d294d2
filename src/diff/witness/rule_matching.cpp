#include "diff/witness/rule_matching.hpp"

#include <algorithm>

namespace batten::diff {
namespace {

bool has_match(const font::Rule& rule, const font::LayoutRules& rules,
               std::span<const GlyphId> glyphs, std::span<const GlyphId> joiners) {
  const std::span sets = rules.sets_of(rule);
  for (std::size_t start = 0; start < glyphs.size(); ++start) {
    std::size_t matched = 0;
    for (const GlyphId glyph : glyphs.subspan(start)) {
      if (rules.sets.contains(sets[matched], glyph)) {
        if (++matched == sets.size()) return true;
        continue;
      }
      const bool is_passed = rules.sets.contains(rules.lookups[rule.lookup].skipped, glyph) ||
                             std::count(joiners.begin(), joiners.end(), glyph) > 0 ||
                             (rule.is_anchor() && glyph < rules.classes.size() &&
                              rules.classes[glyph] == font::LayoutRules::mark_class);
      if (matched == 0 || !is_passed) break;
    }
  }
  return false;
}

}  // namespace

bool reaches_its_rules(const Witness& witness, const Font& font, const font::LayoutRules& rules,
                       SpecimenShaper& shaper) {
  const std::uint32_t lookup = rules.rules[witness.rules.back()].lookup;
  const bool positions = lookup >= rules.first_positioning;
  std::vector<GlyphId> joiners;
  for (const char32_t joiner : {0x200C, 0x200D, 0x034F}) {
    if (witness.specimen.text.find(joiner) != std::u32string::npos)
      joiners.push_back(font.glyph_for(positions ? U' ' : joiner).value_or(0));
  }
  for (const auto& glyphs : shaper.glyphs_before(
           font, witness.specimen, positions ? std::nullopt : std::optional(lookup))) {
    const auto is_there = [&](std::uint32_t rule) {
      return has_match(rules.rules[rule], rules, glyphs, joiners);
    };
    if (std::all_of(witness.rules.begin(), witness.rules.end(), is_there)) return true;
  }
  return false;
}

}  // namespace batten::diff

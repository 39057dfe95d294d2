#pragma once

#include "diff/witness/lookup_uses.hpp"

namespace batten::diff {

/// How text can lead to each glyph of a font, as far as can be told without shaping any. A cost is
/// about ten for each character that it takes, and more for whatever is unusual.
class GlyphOrigins {
 public:
  static constexpr int unreachable = 1 << 20;

  struct OfGlyph {
    int cost = unreachable;
    hb_script_t script = HB_SCRIPT_COMMON;
    std::uint8_t forms = 0;                     // That it can have once letters are joined.
    std::vector<std::u32string> mapped_from{};  // That the character map has.
    std::vector<std::uint32_t> makers{};        // Substitutions that give it.
    std::vector<GlyphId> ancestors{};           // The nearest glyphs that it comes from.
  };

  struct Caller {
    std::uint32_t rule = 0;
    std::uint32_t position = 0;  // Among the rule's sets.
  };

  struct OfLookup {
    std::vector<Use> uses{};  // At the first location that has each.
    SystemSet systems{};
    int cost = unreachable;  // Of turning it on, if a feature has it.
    std::uint8_t form = 0;
    bool precedes_joining = false;
    std::vector<Caller> callers{};

    [[nodiscard]] bool has(std::string_view feature) const {
      return std::any_of(uses.begin(), uses.end(),
                         [&](const Use& use) { return use.feature == table_tag(feature); });
    }
  };

  GlyphOrigins(const Font& font, const font::LayoutRules& layout_rules,
               std::span<const WritingSystem> writing_systems, LookupUses uses,
               font::WorkLimit& work);

  /// Whether every glyph that a rule needs can be had, and something applies its lookup to them.
  [[nodiscard]] bool is_within_reach(const font::Rule& rule) const {
    return cost_of(rule) < unreachable;
  }
  [[nodiscard]] int cost_of(font::SetId set) const {
    return set == rules.sets.none() ? unreachable : glyphs[cheapest_[set]].cost;
  }
  [[nodiscard]] GlyphId cheapest(font::SetId set) const { return cheapest_[set]; }
  /// Whether the glyph, or one that it comes from, is in the set.
  [[nodiscard]] bool descends_from(GlyphId glyph, font::SetId set) const;

  const font::LayoutRules& rules;
  std::span<const WritingSystem> systems;
  std::vector<OfGlyph> glyphs;
  std::vector<OfLookup> lookups;

 private:
  void read_characters(const Font& font);
  void read_lookups(LookupUses uses);
  [[nodiscard]] int cost_of(const font::Rule& rule) const;
  bool lower_costs(font::WorkLimit& work);
  void trace_lines();

  std::vector<GlyphId> cheapest_;   // By set.
  std::vector<int> context_costs_;  // By rule, for those with actions.
};

int cost_of_characters(std::u32string_view characters);

}  // namespace batten::diff

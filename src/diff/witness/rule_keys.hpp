#pragma once

#include "font/opentype/layout_rules.hpp"

namespace batten::diff {

/// Hashes of a font's sets and rules that do not depend on ids: equal in two fonts if they do the
/// same to glyphs of the same colours.
class RuleKeys {
 public:
  RuleKeys(const font::LayoutRules& rules, std::span<const Hash> glyph_colors,
           font::WorkLimit& work);

  [[nodiscard]] Hash of_set(font::SetId set) const { return sets_[set]; }
  [[nodiscard]] Hash of_rule(std::size_t rule) const { return keys_[rule]; }

 private:
  Hash key_of(std::uint32_t index, int depth);
  Hash effect_of(std::uint32_t lookup, font::SetId set, int depth);

  const font::LayoutRules& rules_;
  font::WorkLimit& work_;
  std::vector<Hash> sets_;
  std::vector<std::array<Hash, 2>> anchor_classes_;
  std::vector<Hash> keys_;
  std::unordered_map<std::uint64_t, Hash> effects_;
};

}  // namespace batten::diff

#pragma once

#include "diff/witness/rule_keys.hpp"
#include "diff/witness/witness_search.hpp"

namespace batten::diff {

/// A font's rules, with colours that it shares with another font.
struct KeyedRules {
  const font::LayoutRules& rules;
  std::span<const Hash> colors;
  RuleKeys keys;
  std::vector<LookupUses> uses;  // At each location where either font's are new.
};

struct RuleChanges {
  std::vector<Goal> goals;
  bool is_sample = false;  // Some rules of a changed lookup stand for others.
};

/// What to try of `own`'s rules, to meet every way in which `other` may shape differently. Two
/// fonts first part at a rule that only one has, or at a lookup that they apply differently.
RuleChanges find_rule_changes(const KeyedRules& own, const KeyedRules& other);

/// Adds to goals for a letter's anchor those with the marks that Unicode lists it with, but never
/// composes it with. Readers meet those.
void add_written_pairs(const Font& font, const font::LayoutRules& rules, std::vector<Goal>& goals);

}  // namespace batten::diff

// What the readers of each type of lookup share.
#pragma once

#include <unordered_map>

#include "font/opentype/layout_common.hpp"
#include "font/opentype/layout_rules.hpp"
#include "font/opentype/variation_store.hpp"

namespace batten::font {

class RuleWriter {
 public:
  RuleWriter(LayoutRules& made, WorkLimit& limit) : rules(made), work(limit) {}

  /// The coverage whose offset is at `at`.
  std::vector<GlyphId> covered(const TableReader& subtable, std::size_t at) {
    return covered_by(subtable.follow(subtable.u16(at)), work);
  }
  SetId set_of(const TableReader& coverage);
  /// The set of each class. Class 0 has every glyph that no other has.
  const std::vector<SetId>& sets_by_class(const TableReader& classes);
  /// The same, of only some glyphs.
  std::vector<SetId> sets_by_class(const TableReader& classes, const std::vector<GlyphId>& glyphs);

  /// Adds it to the last lookup, with `sets` and `results`, and clears those.
  void add(Rule rule);
  /// The same for a rule that is tried after the last one that `previous` was given with.
  void add_in_order(Rule rule, std::uint32_t& previous);

  LayoutRules& rules;
  WorkLimit& work;
  std::vector<SetId> sets;
  std::vector<std::uint32_t> results;
  std::uint32_t first_lookup = 0;  // Of the table in hand.
  std::uint32_t lookup_count = 0;
  std::uint32_t last_whole_subtable = 0;  // For rules that are a subtable each.

 private:
  std::unordered_map<const std::uint8_t*, SetId> coverages_;
  std::unordered_map<const std::uint8_t*, std::vector<SetId>> class_tables_;
};

/// Hashes lengths that may vary, by what they come to at each position.
class AmountHasher {
 public:
  AmountHasher(const TableReader& store, std::span<const std::vector<int>> positions,
               WorkLimit& work);

  /// 0 for a length that is always 0. A device table for hinting is of no account.
  Hash of(int value, const TableReader& device);

 private:
  std::vector<VariationDeltas> deltas_;
  std::unordered_map<std::uint32_t, std::pair<int, Hash>>
      known_;  // The first delta, and the rest from it.
  WorkLimit& work_;
};

void read_context_rules(const TableReader& subtable, bool chained, RuleWriter& writer);
void read_substitution_rules(unsigned type, const TableReader& subtable, RuleWriter& writer);
void read_positioning_rules(unsigned type, const TableReader& subtable, AmountHasher& amounts,
                            RuleWriter& writer);

}  // namespace batten::font

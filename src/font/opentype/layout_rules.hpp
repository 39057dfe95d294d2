// GSUB and GPOS as one plain list of rules, whatever formats they were stored in.
#pragma once

#include <array>

#include "font/opentype/glyph_sets.hpp"
#include "font/opentype/layout_features.hpp"

namespace batten::font {

enum class RuleKind : std::uint8_t {
  substitution,
  context,
  adjustment,  // Of one glyph's position.
  pair,
  // An anchor joins two glyphs, and belongs to one of them.
  first_anchor,
  second_anchor,
};

/// It matches a glyph of each of its sets in turn, of which the first `before` are only context.
struct Rule {
  Hash amounts = 0;  // Of its values or its anchor, at each position that was asked for.
  std::uint32_t first_item = 0;  // Its sets, and then its results.
  std::uint32_t lookup = 0;
  /// Of an anchor, its class among all of the font's. Of any other rule, 1 more than the index of
  /// the one that is tried just before it, if their order matters.
  std::uint32_t relative = 0;
  std::uint16_t before = 0;
  std::uint16_t inputs = 0;
  std::uint16_t after = 0;
  std::uint16_t results = 0;
  std::uint16_t choice =
      0;  // From 1: which alternate it gives, or which part of a ligature it is on.
  RuleKind kind = RuleKind::substitution;

  [[nodiscard]] bool is_anchor() const { return kind >= RuleKind::first_anchor; }
};

/// A context's result: a lookup to apply at one of its inputs.
struct Action {
  explicit Action(std::uint32_t result) : input(result >> 20), lookup(result & 0xF'FFFF) {}
  static std::uint32_t packed(std::uint32_t input, std::uint32_t lookup) {
    return input << 20 | lookup;
  }

  std::uint32_t input;
  std::uint32_t lookup;
};

struct Lookup {
  std::uint32_t first_rule = 0;
  std::uint32_t end_rule = 0;
  SetId skipped = 0;  // The glyphs that it looks past.
  bool joins_from_the_end = false;
};

struct LayoutRules {
  static constexpr std::uint8_t mark_class = 3;

  explicit LayoutRules(GlyphId glyph_count) : sets(glyph_count), classes(glyph_count) {}

  GlyphSets sets;
  std::vector<std::uint8_t> classes;  // By glyph, from GDEF.
  std::vector<Lookup> lookups;        // GSUB's, and then GPOS's.
  std::uint32_t first_positioning = 0;
  std::vector<Rule> rules;
  std::vector<std::uint32_t> items;
  std::uint32_t anchor_classes = 0;
  std::array<FeatureLists, 2> lists;  // GSUB's and GPOS's. Each counts its own lookups from 0.

  [[nodiscard]] std::span<const SetId> sets_of(const Rule& rule) const {
    return {items.data() + rule.first_item, std::size_t{rule.before} + rule.inputs + rule.after};
  }
  /// A substitution's glyphs, or a context's actions.
  [[nodiscard]] std::span<const std::uint32_t> results_of(const Rule& rule) const {
    return {items.data() + rule.first_item + sets_of(rule).size(), rule.results};
  }
};

struct LayoutTables {
  TableReader gsub;
  TableReader gpos;
  TableReader gdef;
};

/// Rules that can match nothing are left out. `positions` are normalised; with none, the amounts
/// are the default ones.
LayoutRules read_layout_rules(const LayoutTables& tables, GlyphId glyph_count,
                              std::span<const std::vector<int>> positions, WorkLimit& work);

}  // namespace batten::font

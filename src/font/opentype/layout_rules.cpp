#include <cmath>

#include "font/opentype/rule_writer.hpp"

namespace batten::font {
namespace {

// As in HarfBuzz, a longer rule never matches.
constexpr std::size_t most_inputs = 64;
constexpr std::size_t work_for_a_rule = 8;

class SkippedGlyphs {
 public:
  SkippedGlyphs(const TableReader& gdef, RuleWriter& writer)
      : writer_(writer),
        attachment_classes_(writer.rules.classes.size()),
        mark_sets_(gdef.u16(2) >= 2 ? gdef.follow(gdef.u16(12)) : TableReader()) {
    const auto read_into = [&](std::vector<std::uint8_t>& classes, std::size_t at) {
      for_each_classed(gdef.follow(gdef.u16(at)), writer.work, [&](GlyphId glyph, unsigned value) {
        if (glyph < classes.size()) classes[glyph] = static_cast<std::uint8_t>(value);
      });
    };
    read_into(writer.rules.classes, 4);
    read_into(attachment_classes_, 10);
  }

  SetId of(const TableReader& lookup) {
    constexpr std::uint32_t uses_mark_set = 0x10;
    const std::uint32_t flags = lookup.u16(2) & 0xFF1E;
    const std::size_t index =
        (flags & uses_mark_set) != 0 ? lookup.u16(6 + 2 * std::size_t{lookup.u16(4)}) : 0;
    LayoutRules& rules = writer_.rules;
    const auto [known, is_new] = known_.try_emplace({flags, index}, rules.sets.none());
    if (!is_new || flags == 0) return known->second;

    const SetId kept =
        writer_.set_of(index < mark_sets_.u16(2) ? mark_sets_.follow(mark_sets_.u32(4 + 4 * index))
                                                 : TableReader());
    const auto is_other_mark = [&](GlyphId glyph) {
      if ((flags & uses_mark_set) != 0) return !rules.sets.contains(kept, glyph);
      return flags >> 8 != 0 && flags >> 8 != attachment_classes_[glyph];
    };
    std::vector<GlyphId> skipped;
    writer_.work.spend(rules.classes.size() / 4);
    for (GlyphId glyph = 0; glyph < rules.classes.size(); ++glyph) {
      // The flags' bits 1 to 3 are for the classes of those numbers.
      const unsigned kind = rules.classes[glyph];
      if ((kind >= 1 && kind <= 3 && (flags >> kind & 1) != 0) ||
          (kind == LayoutRules::mark_class && is_other_mark(glyph)))
        skipped.push_back(glyph);
    }
    writer_.work.spend(skipped.size());
    return known->second = rules.sets.add(std::move(skipped));
  }

 private:
  RuleWriter& writer_;
  std::vector<std::uint8_t> attachment_classes_;
  TableReader mark_sets_;
  std::map<std::pair<std::uint32_t, std::size_t>, SetId> known_;
};

}  // namespace

SetId RuleWriter::set_of(const TableReader& coverage) {
  const auto [known, is_new] = coverages_.try_emplace(coverage.address());
  if (is_new) known->second = rules.sets.add(covered_by(coverage, work));
  return known->second;
}

std::vector<SetId> RuleWriter::sets_by_class(const TableReader& classes,
                                             const std::vector<GlyphId>& glyphs) {
  const GlyphId count = rules.sets.glyph_count();
  work.spend(count / 16 + glyphs.size());
  std::vector<std::uint16_t> class_of(count);
  for_each_classed(classes, work, [&](GlyphId glyph, unsigned value) {
    if (glyph < count) class_of[glyph] = static_cast<std::uint16_t>(value);
  });
  std::vector<std::vector<GlyphId>> members;
  for (const GlyphId glyph : glyphs) {
    if (glyph >= count) continue;
    if (class_of[glyph] >= members.size()) members.resize(class_of[glyph] + std::size_t{1});
    members[class_of[glyph]].push_back(glyph);
  }
  work.spend(members.size());
  std::vector<SetId> made;
  made.reserve(members.size());
  for (std::vector<GlyphId>& one : members) made.push_back(rules.sets.add(std::move(one)));
  return made;
}

const std::vector<SetId>& RuleWriter::sets_by_class(const TableReader& classes) {
  const auto [known, is_new] = class_tables_.try_emplace(classes.address());
  if (!is_new) return known->second;
  std::vector<GlyphId> all(rules.sets.glyph_count());
  std::iota(all.begin(), all.end(), 0);
  return known->second = sets_by_class(classes, all);
}

void RuleWriter::add(Rule rule) {
  work.spend(work_for_a_rule + sets.size() + results.size());
  const std::size_t inputs = sets.size() - rule.before - rule.after;
  const auto is_lacking = [&](GlyphId glyph) { return glyph >= rules.sets.glyph_count(); };
  const bool gives_glyphs = rule.kind == RuleKind::substitution;
  if (inputs > 0 && inputs <= most_inputs &&
      std::count(sets.begin(), sets.end(), rules.sets.none()) == 0) {
    // A glyph that the font lacks draws as nothing.
    if (gives_glyphs) std::erase_if(results, is_lacking);
    rule.first_item = static_cast<std::uint32_t>(rules.items.size());
    rule.lookup = static_cast<std::uint32_t>(rules.lookups.size() - 1);
    rule.inputs = static_cast<std::uint16_t>(inputs);
    rule.results = static_cast<std::uint16_t>(results.size());
    for (const SetId set : sets) rules.items.push_back(set);
    for (const std::uint32_t result : results) rules.items.push_back(result);
    rules.rules.push_back(rule);
  }
  sets.clear();
  results.clear();
}

void RuleWriter::add_in_order(Rule rule, std::uint32_t& previous) {
  const std::size_t count = rules.rules.size();
  rule.relative = previous;
  add(rule);
  if (rules.rules.size() > count) previous = static_cast<std::uint32_t>(count + 1);
}

AmountHasher::AmountHasher(const TableReader& store, std::span<const std::vector<int>> positions,
                           WorkLimit& work)
    : work_(work) {
  if (store.empty()) return;
  for (const std::vector<int>& position : positions)
    deltas_.emplace_back(store, TableReader(), position);
}

Hash AmountHasher::of(int value, const TableReader& device) {
  constexpr std::uint32_t variation_index = 0x8000;
  Hash changes = 0;
  if (!deltas_.empty() && device.u16(4) == variation_index) {
    const auto [known, is_new] = known_.try_emplace(device.u32(0));
    auto& [first, rest] = known->second;
    for (std::size_t i = 0; is_new && i < deltas_.size(); ++i) {
      work_.spend(1);
      const int delta =
          static_cast<int>(std::lround(std::clamp(deltas_[i].at(device.u32(0)), -1e8, 1e8)));
      if (i == 0) first = delta;
      if (delta != first) rest += hash_of(i, delta - first);
    }
    value += first;
    changes = rest;
  }
  return static_cast<Hash>(value) + changes;
}

LayoutRules read_layout_rules(const LayoutTables& tables, GlyphId glyph_count,
                              std::span<const std::vector<int>> positions, WorkLimit& work) {
  LayoutRules rules(glyph_count);
  RuleWriter writer(rules, work);
  const TableReader& gdef = tables.gdef;
  SkippedGlyphs skipped(gdef, writer);
  AmountHasher amounts(gdef.u16(2) >= 3 ? gdef.follow(gdef.u32(14)) : TableReader(), positions,
                       work);
  for (const bool positioning : {false, true}) {
    const TableReader& table = positioning ? tables.gpos : tables.gsub;
    const TableReader lookups = table.u16(0) == 1 ? table.follow(table.u16(8)) : TableReader();
    rules.lists[positioning ? 1 : 0] = read_feature_lists(table, work);
    rules.first_positioning = writer.first_lookup =
        static_cast<std::uint32_t>(rules.lookups.size());
    writer.lookup_count = lookups.u16(0);
    for (std::size_t i = 0; i < writer.lookup_count; ++i) {
      const TableReader lookup = lookups.follow(lookups.u16(2 + 2 * i));
      const auto first = static_cast<std::uint32_t>(rules.rules.size());
      rules.lookups.push_back(
          {first, first, skipped.of(lookup), positioning && (lookup.u16(2) & 1) != 0});
      writer.last_whole_subtable = 0;
      for_each_subtable(lookup, positioning ? 9 : 7, work,
                        [&](unsigned type, const TableReader& subtable) {
                          positioning ? read_positioning_rules(type, subtable, amounts, writer)
                                      : read_substitution_rules(type, subtable, writer);
                        });
      rules.lookups.back().end_rule = static_cast<std::uint32_t>(rules.rules.size());
    }
  }
  return rules;
}

}  // namespace batten::font

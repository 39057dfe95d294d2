#include "font/opentype/kerning_tables.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <optional>
#include <set>

#include "font/opentype/layout_common.hpp"

namespace batten::font {
namespace {

enum LookupType : unsigned {
  single_adjustment = 1,
  pair_adjustment = 2,
  context = 7,
  chained_context = 8,
  extension = 9,
};

// A contextual rule. Its items are glyphs, classes or offsets of coverages, by the format.
struct ContextRule {
  std::size_t before = 0;
  std::size_t length = 0;
  std::array<unsigned, 2> items{};  // In order, if `length` is at most 2.
  TableReader actions;
  std::size_t action_count = 0;
};

// In formats 1 and 2 the rule leaves out the first item of its input, which is `first`.
ContextRule context_rule(TableReader rule, bool chained, std::optional<unsigned> first) {
  ContextRule result;
  const auto add = [&](unsigned item) {
    if (result.length++ < 2) result.items[result.length - 1] = item;
  };
  const auto take = [&](std::size_t header, std::size_t count) {
    for (std::size_t i = 0; i < std::min<std::size_t>(count, 3); ++i) add(rule.u16(header + 2 * i));
    rule = rule.from(header + 2 * count);
  };
  if (chained) take(2, rule.u16(0));
  result.before = result.length;
  result.action_count = rule.u16(2);
  if (first) add(*first);
  take(chained ? 2 : 4, std::max(rule.u16(0), 1U) - (first ? 1 : 0));
  if (chained) {
    take(2, rule.u16(0));
    result.action_count = rule.u16(0);
    rule = rule.from(2);
  }
  result.actions = rule;
  return result;
}

class StructureReader {
 public:
  StructureReader(GlyphId glyph_count, const std::string& font_name)
      : work_(font_name, "its kerning"), glyph_count_(glyph_count) {
    structure_.first_classes.resize(glyph_count_);
    structure_.second_classes.resize(glyph_count_);
  }

  void read_gpos(const TableReader& gpos, const TableReader& gdef) {
    const TableReader lookups = gpos.follow(gpos.u16(8));
    std::set<const std::uint8_t*> seen;
    for (std::size_t i = 0; i < lookups.u16(0); ++i) {
      for_subtables(lookups, i, [&](unsigned type, const TableReader& subtable) {
        if (!seen.insert(subtable.address()).second) return;
        if (type == pair_adjustment && subtable.u16(0) == 1) read_pair_list(subtable);
        if (type == pair_adjustment && subtable.u16(0) == 2) read_pair_classes(subtable);
        if (type == context || type == chained_context) read_context(subtable, type != context);
      });
    }
    for (const std::size_t i : nested_lookups_) {
      for_subtables(lookups, i, [&](unsigned type, const TableReader& subtable) {
        if (type == single_adjustment) read_single_adjustment(subtable);
      });
    }
    // Lookups can skip glyphs by their GDEF class, so that is part of what tells pairs apart.
    split(structure_.second_classes, classes_in(gdef.follow(gdef.u16(4))));
  }

  // False if some subtable is not a plain list of pairs.
  bool read_kern(const TableReader& kern) {
    const bool apple = kern.u16(0) == 1;
    TableReader subtable = kern.from(apple ? 8 : 4);
    for (std::size_t left = apple ? kern.u32(4) : kern.u16(2); left > 0 && !subtable.empty();
         --left) {
      if (subtable.u8(apple ? 5 : 4) != 0) return false;
      const TableReader list = subtable.from(apple ? 8 : 6);
      const std::size_t count = list.fitting(list.u16(0), 8, 6);
      for (std::size_t i = 0; i < count; ++i) list_pair(list.u16(8 + 6 * i), list.u16(10 + 6 * i));
      subtable = list.from(8 + 6 * count);  // The length field overflows in large tables.
    }
    return true;
  }

  KerningStructure finish() {
    std::vector<std::uint32_t>& firsts = structure_.first_classes;
    if (starts_with_any_) std::replace(firsts.begin(), firsts.end(), 0U, last_class_ + 1);
    auto& pairs = structure_.listed_pairs;
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return std::move(structure_);
  }

 private:
  template <typename Visit>
  void for_subtables(const TableReader& lookups, std::size_t index, Visit visit) {
    for_each_subtable(lookups.follow(lookups.u16(2 + 2 * index)), extension, work_, visit);
  }

  void list_pair(GlyphId first, GlyphId second) {
    work_.spend(1);
    if (first < glyph_count_ && second < glyph_count_)
      structure_.listed_pairs.emplace_back(first, second);
  }

  std::map<GlyphId, unsigned> classes_in(const TableReader& table) {
    std::map<GlyphId, unsigned> classes;
    for_each_classed(table, work_, [&](GlyphId glyph, unsigned value) { classes[glyph] = value; });
    return classes;
  }

  // Glyphs stay in one class only if they have the same value here.
  void split(std::vector<std::uint32_t>& classes, const std::map<GlyphId, unsigned>& values) {
    std::map<std::pair<std::uint32_t, unsigned>, std::uint32_t> parts;
    for (const auto& [glyph, value] : values) {
      if (glyph >= glyph_count_ || value == 0) continue;
      const auto [part, is_new] = parts.try_emplace({classes[glyph], value}, last_class_ + 1);
      if (is_new) ++last_class_;
      classes[glyph] = part->second;
    }
  }

  void read_pair_list(const TableReader& subtable) {
    const std::size_t record_size = 2 + 2 * std::popcount(subtable.u32(4));
    const std::vector<GlyphId> firsts = covered_by(subtable.follow(subtable.u16(2)), work_);
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts.size(), subtable.u16(8)); ++i) {
      const TableReader set = subtable.follow(subtable.u16(10 + 2 * i));
      for (std::size_t k = 0; k < set.fitting(set.u16(0), 2, record_size); ++k)
        list_pair(firsts[i], set.u16(2 + k * record_size));
    }
  }

  void read_pair_classes(const TableReader& subtable) {
    std::map<GlyphId, unsigned> classes = classes_in(subtable.follow(subtable.u16(8)));
    std::map<GlyphId, unsigned> firsts;
    for (const GlyphId glyph : covered_by(subtable.follow(subtable.u16(2)), work_))
      firsts[glyph] = classes[glyph] + 1;
    split(structure_.first_classes, firsts);
    split(structure_.second_classes, classes_in(subtable.follow(subtable.u16(10))));
  }

  // `each` tells every glyph of the coverage from the others too.
  std::map<GlyphId, unsigned> members_of(const TableReader& coverage, bool each = false) {
    std::map<GlyphId, unsigned> members;
    for (const GlyphId glyph : covered_by(coverage, work_)) members[glyph] = each ? glyph + 1 : 1;
    return members;
  }

  // Outside a context it moves a glyph alike in every pair, so it matters only within one.
  void read_single_adjustment(const TableReader& subtable) {
    const auto members = members_of(subtable.follow(subtable.u16(2)), subtable.u16(0) == 2);
    split(structure_.first_classes, members);
    split(structure_.second_classes, members);
  }

  // Whether the rule can match a pair by itself.
  bool note_if_pair(const ContextRule& rule) {
    work_.spend(1);
    if (rule.length != 2) return false;
    for (std::size_t i = 0; i < rule.actions.fitting(rule.action_count, 0, 4); ++i) {
      work_.spend(1);
      nested_lookups_.insert(rule.actions.u16(4 * i + 2));
    }
    return true;
  }

  void read_context(const TableReader& subtable, bool chained) {
    if (subtable.u16(0) == 3) {
      const ContextRule rule = context_rule(subtable.from(2), chained, std::nullopt);
      if (!note_if_pair(rule)) return;
      split(structure_.first_classes, members_of(subtable.follow(rule.items[0])));
      split(structure_.second_classes, members_of(subtable.follow(rule.items[1])));
      return;
    }
    const bool by_class = subtable.u16(0) == 2;
    const std::size_t class_tables = !by_class ? 0 : chained ? 3 : 1;
    const TableReader sets = subtable.from(4 + 2 * class_tables);
    const std::vector<GlyphId> covered = covered_by(subtable.follow(subtable.u16(2)), work_);
    bool has_pairs = false;
    for (std::size_t i = 0; i < sets.u16(0) && (by_class || i < covered.size()); ++i) {
      const TableReader set = subtable.follow(sets.u16(2 + 2 * i));
      work_.spend(1);
      for (std::size_t k = 0; k < set.u16(0); ++k) {
        const ContextRule rule =
            context_rule(set.follow(set.u16(2 + 2 * k)), chained, by_class ? 0 : covered[i]);
        if (!note_if_pair(rule)) continue;
        has_pairs = true;
        if (!by_class) list_pair(rule.items[0], rule.items[1]);
        // Class 0 is every glyph that is not listed, so any glyph may then start a pair.
        starts_with_any_ = starts_with_any_ || (by_class && rule.before == 1 && rule.items[0] == 0);
      }
    }
    if (!by_class || !has_pairs) return;
    for (auto* classes : {&structure_.first_classes, &structure_.second_classes}) {
      split(*classes, members_of(subtable.follow(subtable.u16(2))));
      for (std::size_t i = 0; i < class_tables; ++i)
        split(*classes, classes_in(subtable.follow(subtable.u16(4 + 2 * i))));
    }
  }

  WorkLimit work_;
  GlyphId glyph_count_;
  KerningStructure structure_;
  std::set<std::size_t> nested_lookups_;
  bool starts_with_any_ = false;
  std::uint32_t last_class_ = 0;
};

}  // namespace

KerningStructure read_kerning_structure(const KerningTables& tables, GlyphId glyph_count,
                                        const std::string& font_name) {
  StructureReader reader(glyph_count, font_name);
  reader.read_gpos(tables.gpos, tables.gdef);
  const bool is_complete = reader.read_kern(tables.kern);
  KerningStructure structure = reader.finish();
  structure.is_complete = is_complete;
  return structure;
}

}  // namespace batten::font

// GSUB's lookups, and the contexts that GPOS has too.

#include <optional>

#include "font/opentype/rule_writer.hpp"

namespace batten::font {
namespace {

enum SubstitutionType : unsigned {
  single_substitution = 1,
  multiple_substitution = 2,
  alternate_substitution = 3,
  ligature_substitution = 4,
  substitution_context = 5,
  chained_substitution_context = 6,
  reverse_substitution = 8,
};

enum class Part { backtrack, input, lookahead };

// Takes `count` items off the front of `rule`, as sets. Returns their number.
template <typename SetFor>
std::uint16_t take_sets(TableReader& rule, std::size_t count, Part part, const SetFor& set_for,
                        RuleWriter& writer) {
  const std::size_t fitting = rule.fitting(count, 0, 2);
  for (std::size_t i = 0; i < fitting; ++i)
    writer.sets.push_back(
        set_for(part, rule.u16(2 * (part == Part::backtrack ? fitting - 1 - i : i))));
  rule = rule.from(2 * count);
  return static_cast<std::uint16_t>(fitting);
}

std::size_t take_count(TableReader& rule) {
  const std::size_t count = rule.u16(0);
  rule = rule.from(2);
  return count;
}

// In formats 1 and 2 the rule leaves out the first item of its input, which is `first`.
template <typename SetFor>
void read_context_rule(TableReader table, bool chained, std::optional<SetId> first,
                       const SetFor& set_for, std::uint32_t& previous, RuleWriter& writer) {
  Rule rule{.kind = RuleKind::context};
  if (chained) rule.before = take_sets(table, take_count(table), Part::backtrack, set_for, writer);
  const std::size_t inputs = std::max<std::size_t>(take_count(table), first ? 1 : 0);
  std::size_t actions = chained ? 0 : take_count(table);
  if (first) writer.sets.push_back(*first);
  take_sets(table, inputs - (first ? 1 : 0), Part::input, set_for, writer);
  const std::size_t taken = writer.sets.size() - rule.before;
  if (chained) {
    rule.after = take_sets(table, take_count(table), Part::lookahead, set_for, writer);
    actions = take_count(table);
  }
  writer.work.spend(table.fitting(actions, 0, 4));
  for (std::size_t i = 0; i < table.fitting(actions, 0, 4); ++i) {
    // An earlier action may have made the input longer.
    const auto input =
        static_cast<std::uint32_t>(std::min<std::size_t>(table.u16(4 * i), taken - 1));
    if (table.u16(4 * i + 2) < writer.lookup_count)
      writer.results.push_back(Action::packed(input, writer.first_lookup + table.u16(4 * i + 2)));
    rule.amounts = hash_of(rule.amounts, table.u16(4 * i));
  }
  writer.add_in_order(rule, previous);
}

void read_reverse_rules(const TableReader& subtable, RuleWriter& writer) {
  const auto coverage = [&](Part, std::size_t offset) {
    return writer.set_of(subtable.follow(offset));
  };
  const std::vector<GlyphId> glyphs = writer.covered(subtable, 2);
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    TableReader rest = subtable.from(4);
    Rule rule{.amounts = reverse_substitution};
    rule.before = take_sets(rest, take_count(rest), Part::backtrack, coverage, writer);
    writer.sets.push_back(writer.rules.sets.only(glyphs[i]));
    rule.after = take_sets(rest, take_count(rest), Part::lookahead, coverage, writer);
    writer.results.push_back(i < rest.u16(0) ? rest.u16(2 + 2 * i) : glyphs[i]);
    writer.add(rule);
  }
}

// `list` is one glyph's sequence, alternates or ligatures.
void read_list(unsigned type, SetId glyph, const TableReader& list, RuleWriter& writer) {
  const std::size_t count = list.fitting(list.u16(0), 2, 2);
  if (type == multiple_substitution) {
    writer.sets.push_back(glyph);
    for (std::size_t i = 0; i < count; ++i) writer.results.push_back(list.u16(2 + 2 * i));
    return writer.add({});
  }
  std::uint32_t previous = 0;
  for (std::size_t i = 0; i < count; ++i) {
    writer.sets.push_back(glyph);
    if (type == alternate_substitution) {
      writer.results.push_back(list.u16(2 + 2 * i));
      writer.add({.choice = static_cast<std::uint16_t>(i + 1)});
      continue;
    }
    const TableReader ligature = list.follow(list.u16(2 + 2 * i));
    for (std::size_t k = 0; k < ligature.fitting(std::max(ligature.u16(2), 1U) - 1, 4, 2); ++k)
      writer.sets.push_back(writer.rules.sets.only(ligature.u16(4 + 2 * k)));
    writer.results.push_back(ligature.u16(0));
    writer.add_in_order({}, previous);
  }
}

}  // namespace

void read_context_rules(const TableReader& subtable, bool chained, RuleWriter& writer) {
  const GlyphSets& sets = writer.rules.sets;
  const unsigned format = subtable.u16(0);
  if (format == 3) {
    const auto coverage = [&](Part, std::size_t offset) {
      return writer.set_of(subtable.follow(offset));
    };
    return read_context_rule(subtable.from(2), chained, std::nullopt, coverage,
                             writer.last_whole_subtable, writer);
  }
  if (format != 1 && format != 2) return;
  const auto classes = [&](Part part) {
    return subtable.follow(subtable.u16(chained ? 4 + 2 * static_cast<std::size_t>(part) : 4));
  };
  const auto set_for = [&](Part part, std::uint32_t item) {
    if (format == 1) return sets.only(item);
    const std::vector<SetId>& by_class = writer.sets_by_class(classes(part));
    return item < by_class.size() ? by_class[item] : sets.none();
  };
  std::vector<SetId> firsts = writer.covered(subtable, 2);
  if (format == 2) firsts = writer.sets_by_class(classes(Part::input), firsts);
  for_each_offset(
      subtable,
      format == 1 ? 4
      : chained   ? 10
                  : 6,
      writer.work, [&](std::size_t i, const TableReader& list) {
        if (i >= firsts.size()) return;
        std::uint32_t previous = 0;
        for_each_offset(list, 0, writer.work, [&](std::size_t, const TableReader& rule) {
          read_context_rule(rule, chained, format == 1 ? sets.only(firsts[i]) : firsts[i], set_for,
                            previous, writer);
        });
      });
}

void read_substitution_rules(unsigned type, const TableReader& subtable, RuleWriter& writer) {
  if (type == substitution_context || type == chained_substitution_context)
    return read_context_rules(subtable, type != substitution_context, writer);
  const unsigned format = subtable.u16(0);
  if (type == reverse_substitution && format == 1) return read_reverse_rules(subtable, writer);
  const bool is_single = type == single_substitution;
  if (type == 0 || type > ligature_substitution || format == 0 || format > (is_single ? 2 : 1))
    return;
  const std::vector<GlyphId> glyphs = writer.covered(subtable, 2);
  const bool by_distance = is_single && format == 1;
  for (std::size_t i = 0; i < glyphs.size() && (by_distance || i < subtable.u16(4)); ++i) {
    const SetId glyph = writer.rules.sets.only(glyphs[i]);
    const std::uint32_t item = subtable.u16(6 + 2 * i);
    if (!is_single) {
      read_list(type, glyph, subtable.follow(item), writer);
      continue;
    }
    writer.sets.push_back(glyph);
    writer.results.push_back(by_distance ? (glyphs[i] + subtable.u16(4)) & 0xFFFF : item);
    writer.add({});
  }
}

}  // namespace batten::font

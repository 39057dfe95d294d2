// GPOS's lookups. Each anchor is a rule, whose partner is the set of all that it can join.

#include <bit>

#include "font/opentype/rule_writer.hpp"

namespace batten::font {
namespace {

enum PositioningType : unsigned {
  single_position = 1,
  pair_position = 2,
  cursive_join = 3,
  mark_on_base = 4,
  mark_on_ligature = 5,
  mark_on_mark = 6,
  position_context = 7,
  chained_position_context = 8,
};

std::size_t size_of_values(unsigned format) {
  return 2 * static_cast<std::size_t>(std::popcount(format));
}

class PositionReader {
 public:
  PositionReader(const TableReader& subtable, AmountHasher& amounts, RuleWriter& writer)
      : subtable_(subtable),
        amounts_(amounts),
        writer_(writer),
        sets_(writer.rules.sets),
        firsts_(writer.covered(subtable, 2)) {}

  void read_singles(bool one_each) {
    const unsigned format = subtable_.u16(4);
    for (std::size_t i = 0; i < firsts_.size() && (!one_each || i < subtable_.u16(6)); ++i) {
      writer_.sets.push_back(sets_.only(firsts_[i]));
      writer_.add(
          {.amounts = values_at(subtable_, one_each ? 8 + i * size_of_values(format) : 6, format),
           .kind = RuleKind::adjustment});
    }
  }

  void read_listed_pairs() {
    const std::size_t size = 2 + size_of_values(subtable_.u32(4));
    for_each_offset(subtable_, 8, writer_.work, [&](std::size_t i, const TableReader& list) {
      for (std::size_t k = 0; i < firsts_.size() && k < list.fitting(list.u16(0), 2, size); ++k)
        add_pair(sets_.only(firsts_[i]), sets_.only(list.u16(2 + k * size)),
                 pair_values_at(list, 4 + k * size));
    });
  }

  // A pair of classes that does nothing is no rule.
  void read_class_pairs() {
    const std::vector<SetId> firsts =
        writer_.sets_by_class(subtable_.follow(subtable_.u16(8)), firsts_);
    const std::vector<SetId>& seconds = writer_.sets_by_class(subtable_.follow(subtable_.u16(10)));
    const std::size_t size = size_of_values(subtable_.u32(4));
    const std::size_t columns = subtable_.u16(14);
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts.size(), subtable_.u16(12)); ++i) {
      writer_.work.spend(std::min(seconds.size(), columns));
      for (std::size_t k = 0; k < std::min(seconds.size(), columns); ++k) {
        if (const Hash values = pair_values_at(subtable_, 16 + (i * columns + k) * size);
            values != 0)
          add_pair(firsts[i], seconds[k], values);
      }
    }
  }

  void read_joins() {
    std::vector<Anchor> exits;
    std::vector<Anchor> entries;
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts_.size(), subtable_.u16(4)); ++i) {
      note_anchor(subtable_, 6 + 4 * i, firsts_[i], 0, entries);
      note_anchor(subtable_, 8 + 4 * i, firsts_[i], 0, exits);
    }
    add_anchors(exits, entries);
  }

  void read_marks(bool on_ligatures) {
    const std::vector<GlyphId> bases = writer_.covered(subtable_, 4);
    const std::size_t classes = subtable_.u16(6);
    const TableReader mark_list = subtable_.follow(subtable_.u16(8));
    const TableReader base_list = subtable_.follow(subtable_.u16(10));
    writer_.work.spend(classes);
    std::vector<std::vector<Anchor>> on_marks(classes);
    std::vector<std::vector<Anchor>> on_bases(classes);
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts_.size(), mark_list.u16(0)); ++i) {
      if (const std::size_t kind = mark_list.u16(2 + 4 * i); kind < classes)
        note_anchor(mark_list, 4 + 4 * i, firsts_[i], 0, on_marks[kind]);
    }
    const auto read_row = [&](const TableReader& rows, std::size_t row, GlyphId base,
                              std::size_t part) {
      writer_.work.spend(classes + 1);
      for (std::size_t kind = 0; kind < classes; ++kind)
        note_anchor(rows, 2 + 2 * (row * classes + kind), base, part, on_bases[kind]);
    };
    for (std::size_t i = 0; i < std::min<std::size_t>(bases.size(), base_list.u16(0)); ++i) {
      if (!on_ligatures) read_row(base_list, i, bases[i], 0);
      const TableReader parts =
          on_ligatures ? base_list.follow(base_list.u16(2 + 2 * i)) : TableReader();
      for (std::size_t part = 0; part < parts.u16(0); ++part)
        read_row(parts, part, bases[i], part + 1);
    }
    for (std::size_t kind = 0; kind < classes; ++kind) add_anchors(on_bases[kind], on_marks[kind]);
  }

 private:
  struct Anchor {
    GlyphId glyph = 0;
    std::uint16_t part = 0;
    Hash place = 0;
  };

  // A record has up to four lengths, and then a device for each. It is 0 if it does nothing.
  Hash values_at(const TableReader& parent, std::size_t at, unsigned format) {
    const auto field = [&](unsigned bit) {
      return (format >> bit & 1) != 0 ? parent.u16(at + size_of_values(format & ((1U << bit) - 1)))
                                      : 0;
    };
    Hash all = 0;
    for (unsigned i = 0; i < 4; ++i) {
      if ((format >> i & 0x11) == 0) continue;
      const Hash one =
          amounts_.of(static_cast<std::int16_t>(field(i)), parent.follow(field(4 + i)));
      if (one != 0) all += hash_of(i, one);
    }
    return all;
  }

  Hash pair_values_at(const TableReader& parent, std::size_t at) {
    const unsigned first = subtable_.u16(4);
    const unsigned second = subtable_.u16(6);
    return values_at(parent, at, first) +
           (second != 0 ? 3 * values_at(parent, at + size_of_values(first), second) : 0);
  }

  void add_pair(SetId first, SetId second, Hash values) {
    writer_.sets.push_back(first);
    writer_.sets.push_back(second);
    // With values of its own, the second glyph cannot start the next pair.
    writer_.add({.amounts = values + (subtable_.u16(6) != 0 ? 1 : 0), .kind = RuleKind::pair});
  }

  void note_anchor(const TableReader& parent, std::size_t at, GlyphId glyph, std::size_t part,
                   std::vector<Anchor>& anchors) {
    const TableReader anchor = parent.follow(parent.u16(at));
    if (anchor.empty()) return;
    writer_.work.spend(2);
    const auto length = [&](std::size_t i) {
      return amounts_.of(anchor.i16(2 + 2 * i),
                         anchor.follow(anchor.u16(0) == 3 ? anchor.u16(6 + 2 * i) : 0));
    };
    anchors.push_back({glyph, static_cast<std::uint16_t>(part), hash_of(length(0), length(1))});
  }

  void add_anchors(const std::vector<Anchor>& firsts, const std::vector<Anchor>& seconds) {
    const auto set_of = [&](const std::vector<Anchor>& anchors) {
      std::vector<GlyphId> glyphs;
      glyphs.reserve(anchors.size());
      for (const Anchor& anchor : anchors) glyphs.push_back(anchor.glyph);
      return sets_.add(std::move(glyphs));
    };
    if (firsts.empty() || seconds.empty()) return;
    const std::array partners{set_of(firsts), set_of(seconds)};
    const std::uint32_t anchor_class = writer_.rules.anchor_classes++;
    for (const bool is_first : {true, false}) {
      for (const Anchor& anchor : is_first ? firsts : seconds) {
        writer_.sets.assign(partners.begin(), partners.end());
        writer_.sets[is_first ? 0 : 1] = sets_.only(anchor.glyph);
        writer_.add({.amounts = anchor.place,
                     .relative = anchor_class,
                     .choice = anchor.part,
                     .kind = is_first ? RuleKind::first_anchor : RuleKind::second_anchor});
      }
    }
  }

  TableReader subtable_;
  AmountHasher& amounts_;
  RuleWriter& writer_;
  GlyphSets& sets_;
  std::vector<GlyphId> firsts_;
};

}  // namespace

void read_positioning_rules(unsigned type, const TableReader& subtable, AmountHasher& amounts,
                            RuleWriter& writer) {
  if (type == position_context || type == chained_position_context)
    return read_context_rules(subtable, type != position_context, writer);
  const unsigned format = subtable.u16(0);
  if (type == 0 || type > mark_on_mark || format == 0 || format > (type <= pair_position ? 2 : 1))
    return;
  PositionReader reader(subtable, amounts, writer);
  if (type == single_position) reader.read_singles(format == 2);
  if (type == pair_position) format == 1 ? reader.read_listed_pairs() : reader.read_class_pairs();
  if (type == cursive_join) reader.read_joins();
  if (type >= mark_on_base) reader.read_marks(type == mark_on_ligature);
}

}  // namespace batten::font

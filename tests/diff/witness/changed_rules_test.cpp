// Changes one rule or anchor of a real font at a time, in place, and asks whether the diff finds
// it. BATTEN_RULE_CHANGES sets how many for each font.

#include <bit>
#include <cstring>
#include <iostream>
#include <utility>

#include "diff/witness/harfbuzz_witness.hpp"
#include "font/opentype/table_directory.hpp"
#include "support/fixtures.hpp"
#include "support/harfbuzz_peer.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

// A number of two bytes, its new value, and glyphs that meet the rule, if they are known.
struct Patch {
  const std::uint8_t* at = nullptr;
  unsigned value = 0;
  std::vector<unsigned> glyphs{};
};

class Patcher {
 public:
  explicit Patcher(Random& random) : random_(random) {}

  Patch in_substitution(unsigned type, const TableReader& table) {
    if (type == 5 || type == 6) return in_context(table, type == 6);
    const auto [index, glyph] = covered(table, 2);
    if (type == 1 && table.u16(0) == 1) return {table.from(4).address(), table.u16(4) + 1, {glyph}};
    if (type == 1) return new_glyph(table.from(6 + 2 * index), {glyph});
    const TableReader list = table.follow(table.u16(6 + 2 * index));
    if (type > 4 || list.u16(0) == 0) return {};
    const std::size_t item = 2 + 2 * below(list.u16(0));
    if (type != 4) return new_glyph(list.from(item), {glyph});
    const TableReader ligature = list.follow(list.u16(item));
    std::vector<unsigned> glyphs{glyph};
    for (std::size_t i = 1; i < ligature.u16(2); ++i) glyphs.push_back(ligature.u16(2 + 2 * i));
    return new_glyph(ligature, glyphs);
  }

  Patch in_position(unsigned type, const TableReader& table) {
    if (type >= 7) {
      Patch patch = in_context(table, type == 8);
      for (std::size_t part = 0, at = 2; type == 8 && table.u16(0) == 3 && part < 3;
           ++part, at += 2) {
        for (std::size_t left = table.u16(at); left > 0; --left)
          patch.glyphs.push_back(covered(table, at += 2).second);
      }
      return patch;
    }
    const auto [index, glyph] = covered(table, 2);
    const std::size_t size =
        2 * static_cast<std::size_t>(std::popcount(type == 1 ? table.u16(4) : table.u32(4)));
    if (type <= 2 && size == 0) return {};
    if (type == 1)
      return table.u16(0) == 1 ? moved(table.from(6), {glyph})
                               : moved(table.from(8 + index * size), {glyph});
    if (type == 2 && table.u16(0) == 2)
      return moved(table.from(16 + below(table.u16(12)) * table.u16(14) * size +
                              below(table.u16(14)) * size),
                   {}, true);
    if (type == 2) {
      const TableReader pairs = table.follow(table.u16(10 + 2 * index));
      const TableReader pair = pairs.from(2 + below(pairs.u16(0)) * (2 + size));
      return moved(pair.from(2), {glyph, pair.u16(0)});
    }
    if (type == 3) return anchor(table, 6 + 4 * index + 2 * below(2), glyph);
    if (below(4) == 0) return anchor(table.follow(table.u16(8)), 4 + 4 * index, glyph);
    const auto [row, base] = covered(table, 4);
    const TableReader bases = table.follow(table.u16(10));
    const TableReader rows = type == 5 ? bases.follow(bases.u16(2 + 2 * row)) : bases;
    const unsigned mark_class = table.follow(table.u16(8)).u16(2 + 4 * index);
    Patch patch = anchor(
        rows, 2 + 2 * ((type == 5 ? below(rows.u16(0)) : row) * table.u16(6) + mark_class), base);
    patch.glyphs.push_back(glyph);
    return patch;
  }

  std::size_t below(std::size_t end) {
    return static_cast<std::size_t>(random_.integer(0, std::max(static_cast<int>(end), 1) - 1));
  }

 private:
  std::pair<std::size_t, unsigned> covered(const TableReader& table, std::size_t at) {
    const std::vector<unsigned> glyphs = glyphs_of_coverage(table.follow(table.u16(at)));
    const std::size_t index = below(glyphs.size());
    return {index, glyphs.empty() ? 0 : glyphs[index]};
  }

  // It is .notdef, which looks like no other.
  static Patch new_glyph(const TableReader& at, std::vector<unsigned> glyphs) {
    return {at.address(), 0, std::move(glyphs)};
  }

  static Patch moved(const TableReader& at, std::vector<unsigned> glyphs,
                     bool only_if_set = false) {
    return at.empty() || (only_if_set && at.u16(0) == 0)
               ? Patch{}
               : Patch{at.address(), at.u16(0) + 50, std::move(glyphs)};
  }

  Patch anchor(const TableReader& parent, std::size_t at, unsigned glyph) {
    const TableReader point = parent.follow(parent.u16(at));
    return moved(point.from(2 + 2 * below(2)), {glyph});
  }

  // The rule loses its actions.
  Patch in_context(const TableReader& table, bool chained) {
    TableReader rule = table.from(2);
    const bool is_whole = table.u16(0) == 3;
    if (!is_whole) {
      const std::size_t at = table.u16(0) == 1 ? 4 : chained ? 10 : 6;
      const TableReader set = table.follow(table.u16(at + 2 + 2 * below(table.u16(at))));
      rule = set.follow(set.u16(2 + 2 * below(set.u16(0))));
      if (set.u16(0) == 0) return {};
    }
    for (int part = 0; chained && part < 3; ++part)
      rule = rule.from(2 + 2 * std::size_t{rule.u16(0)} - (part == 1 && !is_whole ? 2 : 0));
    if (!chained) rule = rule.from(2);
    return rule.u16(0) > 0 ? Patch{rule.address(), 0, {}} : Patch{};
  }

  Random& random_;
};

// Returns how many of `count` changes were missed.
int misses_in(const char* file, int count) {
  const std::string bytes = contents_of(find_font(file));
  const Font font = Font::from_memory(system::bytes_of(bytes));
  const HarfBuzzPeer before(bytes);
  Witness witness(before, font, system::bytes_of(bytes));
  int without_effect = 0;
  Random random(17);
  Patcher patcher(random);
  std::vector<std::string> missed;
  for (int done = 0; done < count;) {
    const bool positions = patcher.below(2) == 0;
    const TableReader table =
        font::find_table(system::bytes_of(bytes), 0, table_tag(positions ? "GPOS" : "GSUB"));
    const TableReader lookups = table.follow(table.u16(8));
    const auto index = static_cast<unsigned>(patcher.below(lookups.u16(0)));
    const TableReader lookup = lookups.follow(lookups.u16(2 + 2 * index));
    const LookupBytes parts(lookup, positions);
    const RulePlace place{positions, index, patcher.below(parts.subtables.size())};
    const TableReader& subtable = parts.subtables.at(place.subtable);
    const unsigned type = parts.type;
    const Patch patch =
        positions ? patcher.in_position(type, subtable) : patcher.in_substitution(type, subtable);
    if (patch.at == nullptr || !witness.can_have(patch.glyphs)) continue;
    ++done;
    std::string changed = bytes;
    const auto offset = static_cast<std::size_t>(patch.at - system::bytes_of(bytes).data());
    changed[offset] = static_cast<char>(patch.value >> 8);
    changed[offset + 1] = static_cast<char>(patch.value);
    const FontDiff diff = compare_fonts(font, Font::from_memory(system::bytes_of(changed)),
                                        {.skip = {FontAspect::glyphs, FontAspect::hinting}});
    const HarfBuzzPeer after(changed);
    for (const LayoutChange& change : diff.layout)
      EXPECT_NE(before.shape(change), after.shape(change)) << change.text << ": " << change.detail;
    const bool is_dead = witness.never_applies(place, patch.glyphs);
    EXPECT_TRUE(diff.equal() || !is_dead) << "the rule at " << offset << " is not dead";
    if (!diff.equal()) continue;
    if (is_dead || (!positions && witness.is_blind_to(lookup, patch.glyphs)) ||
        witness.shows_nothing(after, patch.glyphs)) {
      --done;
      ++without_effect;
      continue;
    }
    missed.push_back((positions ? "GPOS " : "GSUB ") + std::to_string(index) + " type " +
                     std::to_string(type) + " at " + std::to_string(offset) + " to " +
                     std::to_string(patch.value));
    for (const unsigned glyph : patch.glyphs) missed.back() += " " + font.glyph_name(glyph);
  }
  std::cout << file << ": " << count - std::ssize(missed) << " of " << count << " found, beside "
            << without_effect << " without effect\n"
            << join(missed, "\n") << '\n';
  return static_cast<int>(missed.size());
}

class ChangedRules : public testing::TestWithParam<const char*> {};

TEST_P(ChangedRules, AreFoundWithStringsThatHarfBuzzConfirms) {
  const char* asked = std::getenv("BATTEN_RULE_CHANGES");  // NOLINT(concurrency-mt-unsafe)
  const int count = asked != nullptr ? std::stoi(asked) : sanitized ? 4 : 20;
  EXPECT_LE(misses_in(GetParam(), count), count / 20) << "fewer than 95% were found";
}

INSTANTIATE_TEST_SUITE_P(EachFont, ChangedRules,
                         testing::Values("NotoSans-Regular.ttf", "NotoNaskhArabic-Regular.ttf",
                                         "NotoSansDevanagari-Regular.ttf", amiri,
                                         "FiraCode-Regular.ttf"),
                         [](const auto& font) {
                           return std::string(font.param, std::strcspn(font.param, "-"));
                         });

}  // namespace
}  // namespace batten::test

// As much of GSUB and GPOS as the tests of changed rules read, apart from Batten's own reader.
#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "font/opentype/table_directory.hpp"

namespace batten::test {

inline std::vector<unsigned> glyphs_of_coverage(const TableReader& coverage) {
  std::vector<unsigned> glyphs;
  for (std::size_t i = 0; i < coverage.u16(2); ++i) {
    if (coverage.u16(0) == 1) glyphs.push_back(coverage.u16(4 + 2 * i));
    for (unsigned glyph = coverage.u16(4 + 6 * i);
         coverage.u16(0) == 2 && glyph <= coverage.u16(6 + 6 * i); ++glyph)
      glyphs.push_back(glyph);
  }
  return glyphs;
}

/// What a counted list of offsets leads to.
inline std::vector<TableReader> tables_listed(const TableReader& parent, std::size_t at) {
  std::vector<TableReader> tables;
  tables.reserve(parent.u16(at));
  for (std::size_t i = 0; i < parent.u16(at); ++i)
    tables.push_back(parent.follow(parent.u16(at + 2 + 2 * i)));
  return tables;
}

/// With extensions followed.
struct LookupBytes {
  LookupBytes(const TableReader& lookup, bool positions)
      : type(lookup.u16(0)), flags(lookup.u16(2)), subtables(tables_listed(lookup, 4)) {
    if (type != (positions ? 9 : 7)) return;
    for (TableReader& subtable : subtables) {
      type = subtable.u16(2);
      subtable = subtable.follow(subtable.u32(4));
    }
  }

  unsigned type;
  unsigned flags;
  std::vector<TableReader> subtables;
};

/// A chained context in format 3: the glyphs for each place, from the first input outwards.
struct ChainBytes {
  explicit ChainBytes(const TableReader& subtable) {
    std::size_t at = 2;
    for (auto* part : {&before, &inputs, &after}) {
      for (const TableReader& coverage : tables_listed(subtable, at))
        part->push_back(glyphs_of_coverage(coverage));
      at += 2 + 2 * part->size();
    }
  }

  std::vector<std::vector<unsigned>> before, inputs, after;
};

/// The lookups that the contexts of a lookup of GSUB call.
inline std::set<unsigned> lookups_called_by(const LookupBytes& lookup) {
  std::set<unsigned> called;
  if (lookup.type != 5 && lookup.type != 6) return called;
  const bool chained = lookup.type == 6;
  const auto read = [&](TableReader rule, std::size_t implied_inputs) {
    for (int part = 0; chained && part < 3; ++part)
      rule = rule.from(2 + 2 * (rule.u16(0) - (part == 1 ? implied_inputs : 0)));
    const TableReader actions = rule.from(chained ? 2 : 4 + 2 * (rule.u16(0) - implied_inputs));
    for (std::size_t i = 0; i < rule.u16(chained ? 0 : 2); ++i)
      called.insert(actions.u16(2 + 4 * i));
  };
  for (const TableReader& subtable : lookup.subtables) {
    if (subtable.u16(0) == 3) {
      read(subtable.from(2), 0);
      continue;
    }
    for (const TableReader& set :
         tables_listed(subtable, subtable.u16(0) == 1 ? 4 : (chained ? 10 : 6))) {
      for (const TableReader& rule : tables_listed(set, 0)) read(rule, 1);
    }
  }
  return called;
}

struct LigatureBytes {
  std::vector<unsigned> parts;
  unsigned glyph = 0;
};

inline std::vector<LigatureBytes> ligatures_of(const LookupBytes& lookup) {
  std::vector<LigatureBytes> ligatures;
  for (const TableReader& subtable : lookup.subtables) {
    const std::vector<unsigned> firsts = glyphs_of_coverage(subtable.follow(subtable.u16(2)));
    const std::vector<TableReader> sets = tables_listed(subtable, 4);
    for (std::size_t i = 0; i < std::min(firsts.size(), sets.size()); ++i) {
      for (const TableReader& ligature : tables_listed(sets[i], 0)) {
        ligatures.push_back({{firsts[i]}, ligature.u16(0)});
        for (std::size_t part = 1; part < ligature.u16(2); ++part)
          ligatures.back().parts.push_back(ligature.u16(2 + 2 * part));
      }
    }
  }
  return ligatures;
}

}  // namespace batten::test

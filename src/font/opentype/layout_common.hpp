// What GSUB, GPOS and GDEF have in common.
#pragma once

#include <vector>

#include "base/table_reader.hpp"
#include "batten/font.hpp"
#include "font/opentype/work_limit.hpp"

namespace batten::font {

/// Coverage and class tables share this layout: a first glyph, a last glyph and a value.
template <typename Visit>
void for_each_in_ranges(const TableReader& table, WorkLimit& work, const Visit& visit) {
  for (std::size_t at = 4; at < 4 + 6 * table.fitting(table.u16(2), 4, 6); at += 6) {
    const GlyphId first = table.u16(at);
    const GlyphId last = table.u16(at + 2);
    work.spend(last >= first ? last - first + 1 : 1);
    for (GlyphId glyph = first; glyph <= last; ++glyph) visit(glyph, table.u16(at + 4));
  }
}

/// In the order of their indices.
inline std::vector<GlyphId> covered_by(const TableReader& coverage, WorkLimit& work) {
  std::vector<GlyphId> glyphs;
  if (coverage.u16(0) == 2)
    for_each_in_ranges(coverage, work, [&](GlyphId glyph, unsigned) { glyphs.push_back(glyph); });
  const std::size_t listed = coverage.u16(0) == 1 ? coverage.fitting(coverage.u16(2), 4, 2) : 0;
  work.spend(listed + 1);
  for (std::size_t i = 0; i < listed; ++i) glyphs.push_back(coverage.u16(4 + 2 * i));
  return glyphs;
}

/// Calls `visit` with each glyph that a class table lists, and its class.
template <typename Visit>
void for_each_classed(const TableReader& table, WorkLimit& work, const Visit& visit) {
  if (table.u16(0) == 2) for_each_in_ranges(table, work, visit);
  const std::size_t listed = table.u16(0) == 1 ? table.fitting(table.u16(4), 6, 2) : 0;
  work.spend(listed + 1);
  for (std::size_t i = 0; i < listed; ++i)
    visit(static_cast<GlyphId>(table.u16(2) + i), table.u16(6 + 2 * i));
}

/// Calls `visit` with the type of each of a lookup's subtables and the subtable, past any
/// extension.
template <typename Visit>
void for_each_subtable(const TableReader& lookup, unsigned extension_type, WorkLimit& work,
                       const Visit& visit) {
  for (std::size_t k = 0; k < lookup.fitting(lookup.u16(4), 6, 2); ++k) {
    work.spend(1);
    const TableReader subtable = lookup.follow(lookup.u16(6 + 2 * k));
    lookup.u16(0) == extension_type ? visit(subtable.u16(2), subtable.follow(subtable.u32(4)))
                                    : visit(lookup.u16(0), subtable);
  }
}

/// Calls `visit` with the index of each offset in the list that has its count at `at`, and what it
/// leads to from the start of the table.
template <typename Visit>
void for_each_offset(const TableReader& table, std::size_t at, WorkLimit& work,
                     const Visit& visit) {
  for (std::size_t i = 0; i < table.fitting(table.u16(at), at + 2, 2); ++i) {
    work.spend(1);
    visit(i, table.follow(table.u16(at + 2 + 2 * i)));
  }
}

}  // namespace batten::font

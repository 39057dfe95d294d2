#pragma once

#include <vector>

#include "base/hash.hpp"
#include "base/table_reader.hpp"
#include "batten/font.hpp"

namespace batten::font {

/// One glyph of a glyf table, without its points.
struct GlyphRecord {
  std::vector<GlyphId> components;
  /// Neither depends on the components' ids.
  Hash bytes = 0;
  Hash hints = 0;  // Of its instructions, and of what numbers and rounds its points.
};

GlyphRecord read_glyph_record(const TableReader& glyf, const TableReader& loca,
                              const TableReader& head, GlyphId glyph);

/// A glyph's part of a gvar table.
TableReader variation_record(const TableReader& gvar, GlyphId glyph);
TableReader shared_peaks(const TableReader& gvar);

}  // namespace batten::font

#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/table_reader.hpp"
#include "batten/font.hpp"

namespace batten::font {

/// Which pairs of glyphs a font's GPOS and kern tables tell apart. It holds no amounts: those are
/// the shaper's to say. Two pairs kern alike if neither is listed and their glyphs' classes agree.
struct KerningStructure {
  std::vector<std::uint32_t> first_classes;  // By glyph. Class 0 starts no pair that is not listed.
  std::vector<std::uint32_t> second_classes;
  std::vector<std::pair<GlyphId, GlyphId>> listed_pairs;  // Sorted.
  bool is_complete = true;  // Else the font also kerns in a form that is not read here.
};

struct KerningTables {
  TableReader gpos;
  TableReader gdef;
  TableReader kern;
};

KerningStructure read_kerning_structure(const KerningTables& tables, GlyphId glyph_count,
                                        const std::string& font_name);

}  // namespace batten::font

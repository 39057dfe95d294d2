#pragma once

#include "opentype/table_reader.hpp"

namespace batten {

inline bool has_svg_document(const TableReader& svg, std::uint32_t glyph) {
  const TableReader list = svg.follow(svg.u32(2));
  for (std::size_t at = 2; at < 2 + 12 * list.fitting(list.u16(0), 2, 12); at += 12) {
    if (glyph >= list.u16(at) && glyph <= list.u16(at + 2)) return true;
  }
  return false;
}

}  // namespace batten

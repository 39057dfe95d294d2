#pragma once

#include "base/table_reader.hpp"

namespace batten::font {

/// The document that has a glyph, perhaps compressed with gzip; empty if there is none.
inline TableReader svg_document_of(const TableReader& svg, std::uint32_t glyph) {
  const TableReader list = svg.follow(svg.u32(2));
  for (std::size_t at = 2; at < 2 + 12 * list.fitting(list.u16(0), 2, 12); at += 12) {
    if (glyph >= list.u16(at) && glyph <= list.u16(at + 2))
      return list.follow(list.u32(at + 4)).first(list.u32(at + 8));
  }
  return {};
}

}  // namespace batten::font

#pragma once

#include "support/font_builder.hpp"

namespace batten::test {

/// 'A' is glyph 1, a square em; glyph 2 is its left half. The palettes are red, blue and green,
/// blue.
inline FontBuilder color_font(const std::string& tag, const Packer& table) {
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 1000, 1000)}, 1000}).add({"half", 0, {box(0, 0, 500, 1000)}});
  builder.extra_tables[tag] = table.bytes;
  builder.extra_tables["CPAL"] = Packer()
                                     .u16({0, 2, 2, 4})
                                     .u32({16})
                                     .u16({0, 2})
                                     .u32({0x0000FFFF, 0xFF0000FF, 0x00FF00FF, 0xFF0000FF})
                                     .bytes;
  return builder;
}

/// 'A' is the square in the first colour, under its half in the given one.
inline FontBuilder colr_0_font(int top_color) {
  return color_font(
      "COLR", Packer().u16({0, 1}).u32({14, 20}).u16({2}).u16({1, 0, 2}).u16({1, 0, 2, top_color}));
}

}  // namespace batten::test

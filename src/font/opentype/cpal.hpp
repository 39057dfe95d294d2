#pragma once

#include <algorithm>
#include <optional>

#include "base/table_reader.hpp"
#include "batten/color.hpp"

namespace batten::font {

/// At least 1.
inline int count_palettes(const TableReader& cpal) {
  return std::max(static_cast<int>(cpal.u16(4)), 1);
}

/// Nothing for an index past the palette, such as the one that stands for the text's own colour.
inline std::optional<Color> palette_entry(const TableReader& cpal, std::size_t palette,
                                          unsigned index) {
  if (index >= cpal.u16(2)) return std::nullopt;
  const TableReader bgra =
      cpal.follow(cpal.u32(8)).from(4 * std::size_t{cpal.u16(12 + 2 * palette) + index});
  const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bgra.u8(at)); };
  return Color{byte(2), byte(1), byte(0), byte(3)};
}

}  // namespace batten::font

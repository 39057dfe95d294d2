#pragma once

#include <cstdint>

namespace batten::canvas {

inline constexpr int lcd_samples = 3;
inline constexpr int lcd_border = 2;

/// The weights are FreeType's default LCD filter. Any three that fall on one colour's samples sum
/// to about a third, so that an edge has no net colour.
inline int lcd_filtered(const std::uint8_t* s) {
  return (8 * (s[-2] + s[2]) + 77 * (s[-1] + s[1]) + 86 * s[0] + 128) >> 8;
}

}  // namespace batten::canvas

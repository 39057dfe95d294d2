#pragma once

#include "batten/image.hpp"

namespace batten {

inline Color color_at(const std::uint8_t* row, int x, PixelFormat format) {
  const std::uint8_t* p = row + std::ptrdiff_t{x} * bytes_per_pixel(format);
  if (format == PixelFormat::gray) return {p[0], p[0], p[0]};
  return {p[0], p[1], p[2], format == PixelFormat::rgb ? std::uint8_t{255} : p[3]};
}

/// A grey pixel takes the colour's green.
inline void set_color_at(std::uint8_t* row, int x, PixelFormat format, Color color) {
  std::uint8_t* p = row + std::ptrdiff_t{x} * bytes_per_pixel(format);
  if (format == PixelFormat::gray) {
    p[0] = color.green;
    return;
  }
  p[0] = color.red;
  p[1] = color.green;
  p[2] = color.blue;
  if (format != PixelFormat::rgb) p[3] = color.alpha;
}

}  // namespace batten

#pragma once

#include <bit>
#include <cstdint>

#include "base/bits.hpp"

namespace batten::raster {

/// Overlaps are resolved, and long edges summed, on a grid this many times finer than the pixels.
inline constexpr int grid_bits = 20;
inline constexpr double grid_per_pixel = 1 << grid_bits;

/// The nearest grid line to a coordinate of less than 2³⁰ pixels.
inline std::int64_t to_grid(double pixels) {
  // Adding this leaves no bits below the units, so the sum's low bits are the rounded value.
  constexpr double rounder = 0x1.8p52;
  return bit_cast<std::int64_t>(pixels * grid_per_pixel + rounder) -
         bit_cast<std::int64_t>(rounder);
}

constexpr double from_grid(std::int64_t units) {
  return static_cast<double>(units) / grid_per_pixel;
}

}  // namespace batten::raster

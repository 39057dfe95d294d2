// How finely a curve is cut into edges whose vertices are moved to keep its area.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

#include "base/bits.hpp"
#include "batten/error.hpp"

namespace batten::raster {

/// With bend κ and edges of length h, a pixel's error is near κh³/40 while edges are shorter than
/// a few pixels, and near κh²/8 beyond. These are the products allowed.
inline constexpr double max_bend_cubed_step = 0.03;
inline constexpr double max_bend_squared_step = 0.008;

/// Within 4%, from the bits alone, so the same on every machine as std::cbrt is not.
inline double rough_cube_root(double value) {
  return bit_cast<double>(bit_cast<std::uint64_t>(value) / 3 + 0x2A9F'7893'782D'A1CEU);
}

inline constexpr std::size_t max_edges = std::size_t{1} << 25;

inline void check_edge_count(std::size_t count) {
  if (count <= max_edges) return;
  throw Error(ErrorCode::limit_exceeded, "outline",
              "it takes more than " + std::to_string(max_edges) + " edges at this size");
}

}  // namespace batten::raster

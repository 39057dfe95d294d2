#pragma once

#include <cstdint>
#include <vector>

#include "raster/outline/polylines.hpp"

namespace batten::raster {

struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;
};

/// Edges in a row that all run right or all run left, stored from left to right.
struct MonotoneChain {
  std::uint32_t first_point = 0;
  std::uint32_t last_point = 0;
  int direction = 1;  // 1 if the source ran right, -1 if left.
};

/// Polylines rounded to the grid and cut wherever x stops rising or falling.
struct MonotoneChains {
  std::vector<GridPoint> points;
  std::vector<MonotoneChain> chains;  // In the order of their left ends.

  void assign(const Polylines& shape);
};

/// The stretch of a monotone chain over which it is the top or the bottom of the ink.
struct BoundaryPiece {
  std::uint32_t first_edge = 0;  // Edges go by their left point.
  std::int64_t left = 0;
  std::int64_t right = 0;
  bool ink_below = true;
};

/// Joins pieces by vertical edges into closed chains, which it adds to `out`.
void link_boundary(const MonotoneChains& source, const std::vector<BoundaryPiece>& pieces,
                   Polylines& out);

}  // namespace batten::raster

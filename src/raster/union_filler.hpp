#pragma once

#include <cstdint>
#include <vector>

#include "batten/path.hpp"
#include "batten/rect.hpp"
#include "outline/winding_proof.hpp"
#include "raster/kernel/kernels.hpp"
#include "raster/polylines.hpp"

namespace batten {

/// Finds the exact coverage of the union of any shapes in a small window. Edges may have any
/// length and number; it is the general way, of which stamps are the fast special case.
class UnionFiller {
 public:
  /// Starts on a window with no shapes.
  void begin(const PixelRect& window);

  /// `rule` matters only if `winding` is unknown.
  void add(const Polylines& shape, Winding winding, FillRule rule);

  /// Writes the window's areas.
  void finish(Area* out, std::ptrdiff_t stride);

 private:
  void add_edge(Point from, Point to);
  void add_to_column(std::int64_t column, std::int64_t width, double from_y, double to_y);

  PixelRect window_{};
  int shape_count_ = 0;
  Polylines shapes_;
  Polylines scratch_;
  std::vector<std::int32_t> cells_;
};

}  // namespace batten

#pragma once

#include <optional>

#include "batten/rect.hpp"
#include "batten/transform.hpp"
#include "raster/outline/polylines.hpp"
#include "raster/outline/spline_outline.hpp"

namespace batten::raster {

struct FlattenOptions {
  Transform to_pixels{};
  /// Keep the edges of curves to about a pixel, as stamps need. Lines stay whole.
  bool short_edges = false;
  /// If not 0, keep within this distance of the curve instead, whatever that does to areas.
  double tolerance = 0;
  /// Pieces that lie wholly outside this rectangle become one edge each.
  std::optional<Rect> visible{};
};

/// Replaces `out` with one closed chain for each contour. In any pixel, the area between one curve
/// and its edges is about a thousandth of the pixel at most.
void flatten(const SplineOutline& outline, const FlattenOptions& options, Polylines& out);
void append_flattened(const SplineOutline& outline, const FlattenOptions& options, Polylines& out);

}  // namespace batten::raster

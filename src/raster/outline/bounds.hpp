#pragma once

#include "base/geometry.hpp"
#include "batten/path.hpp"
#include "raster/outline/spline_outline.hpp"

namespace batten::raster {

/// The bounds of a segment's four points, which hold the curve.
constexpr Rect control_bounds(const Segment& segment) {
  return united(bounds_of(segment.start, segment.end),
                bounds_of(segment.control1, segment.control2));
}

/// The bounds of all points of a path; `no_bounds` if it has none.
Rect control_bounds(const Path& path);

/// The tight bounds of a transformed outline; `no_bounds` if it is empty.
Rect tight_bounds(const Path& path, const Transform& transform);
Rect tight_bounds(const SplineOutline& outline, const Transform& transform);

}  // namespace batten::raster

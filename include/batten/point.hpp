#pragma once

#include "batten/export.h"

namespace batten {

/// A position or a displacement. In images, x runs right and y runs down.
struct BATTEN_API Point {
  double x = 0;  ///< Along the horizontal axis.
  double y = 0;  ///< Along the vertical axis.

  /// Whether both coordinates are exactly the same.
  friend constexpr bool operator==(Point, Point) = default;
  /// Adds the coordinates.
  friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  /// The displacement from `b` to `a`.
  friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  /// Multiplies both coordinates.
  friend constexpr Point operator*(Point p, double factor) { return {p.x * factor, p.y * factor}; }
};

}  // namespace batten

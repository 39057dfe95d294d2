#pragma once

#include "batten/export.h"

namespace batten {

/// A position or a displacement. In images, x runs right and y runs down.
struct BATTEN_API Point {
  double x = 0;
  double y = 0;

  friend constexpr bool operator==(Point, Point) = default;
  friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Point operator*(Point p, double factor) { return {p.x * factor, p.y * factor}; }
};

}  // namespace batten

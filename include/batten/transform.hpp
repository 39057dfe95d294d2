#pragma once

#include "batten/export.h"
#include "batten/point.hpp"

namespace batten {

/// An affine map, laid out as SVG's `matrix(a b c d e f)`:
/// x' = a x + c y + e, and y' = b x + d y + f.
struct Transform {
  double a = 1;  ///< What x' gains for each unit of x.
  double b = 0;  ///< What y' gains for each unit of x.
  double c = 0;  ///< What x' gains for each unit of y.
  double d = 1;  ///< What y' gains for each unit of y.
  double e = 0;  ///< The shift along x.
  double f = 0;  ///< The shift along y.

  /// Moves by (x, y).
  static constexpr Transform translate(double x, double y) { return {1, 0, 0, 1, x, y}; }
  /// Stretches about (0, 0).
  static constexpr Transform scale(double x, double y) { return {x, 0, 0, y, 0, 0}; }
  /// Turns clockwise in an image. The result is the same on every machine, and exact at
  /// multiples of 90 degrees.
  BATTEN_CXX_API static Transform rotate(double degrees);

  /// The image of a point.
  constexpr Point operator()(Point p) const {
    return {a * p.x + c * p.y + e, b * p.x + d * p.y + f};
  }

  /// The map that applies `inner` first and `outer` second.
  friend constexpr Transform operator*(const Transform& outer, const Transform& inner) {
    const Point shift = outer({inner.e, inner.f});
    return {outer.a * inner.a + outer.c * inner.b,
            outer.b * inner.a + outer.d * inner.b,
            outer.a * inner.c + outer.c * inner.d,
            outer.b * inner.c + outer.d * inner.d,
            shift.x,
            shift.y};
  }
  /// Whether all six numbers are exactly the same.
  friend constexpr bool operator==(const Transform&, const Transform&) = default;
};

}  // namespace batten

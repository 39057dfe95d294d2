#pragma once

#include "batten/point.hpp"

namespace batten::spline {

/// The curve c0 + c1 u + c2 u² + c3 u³, for u from 0 to 1.
struct Cubic {
  Point c0{};
  Point c1{};
  Point c2{};
  Point c3{};

  static constexpr Cubic from_bezier(Point p0, Point p1, Point p2, Point p3) {
    return {p0, (p1 - p0) * 3, ((p2 - p1) - (p1 - p0)) * 3, (p3 - p0) - (p2 - p1) * 3};
  }

  [[nodiscard]] constexpr Point at(double u) const { return c0 + (c1 + (c2 + c3 * u) * u) * u; }

  [[nodiscard]] constexpr Point velocity(double u) const {
    return c1 + (c2 * 2 + c3 * (3 * u)) * u;
  }

  [[nodiscard]] constexpr Point acceleration(double u) const { return c2 * 2 + c3 * (6 * u); }

  /// The stretch from `from` to `to`, as a curve over 0 to 1.
  [[nodiscard]] constexpr Cubic part(double from, double to) const {
    const double span = to - from;
    return {at(from), velocity(from) * span, acceleration(from) * (span * span / 2),
            c3 * (span * span * span)};
  }
};

}  // namespace batten::spline

#pragma once

#include "batten/point.hpp"
#include "spline/cubic.hpp"

namespace batten::spline {

/// A point that a spline passes through. Two neighbouring knots define the piece between them.
struct Knot {
  double parameter = 0;
  Point point{};
  Point second_derivative{};
};

/// The piece between two knots, over 0 to 1 rather than over their parameters.
constexpr Cubic piece_between(const Knot& from, const Knot& to) {
  const double step = to.parameter - from.parameter;
  const double square = step * step;
  const Point quadratic = from.second_derivative * (square / 2);
  const Point cubic = (to.second_derivative - from.second_derivative) * (square * (1.0 / 6));
  return {from.point, to.point - from.point - quadratic - cubic, quadratic, cubic};
}

}  // namespace batten::spline

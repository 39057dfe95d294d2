#pragma once

#include "batten/rect.hpp"
#include "batten/segment.hpp"
#include "spline/cubic.hpp"

namespace batten::spline {

/// The tight bounds of a curve, leaving out its very end, which is the next one's start.
Rect bounds_before_end(const Cubic& curve);

/// To about twelve digits.
double arc_length_of(const Cubic& curve);

/// The end is given, so that rounding cannot part it from the next curve's start.
constexpr Segment to_segment(const Cubic& curve, Point end) {
  return {curve.c0, curve.c0 + curve.c1 * (1.0 / 3), end - curve.velocity(1) * (1.0 / 3), end};
}

constexpr Cubic to_cubic(const Segment& s) {
  return Cubic::from_bezier(s.start, s.control1, s.control2, s.end);
}

}  // namespace batten::spline

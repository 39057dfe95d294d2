#pragma once

#include <array>
#include <span>

#include "base/geometry.hpp"
#include "batten/segment.hpp"

namespace batten::raster {

/// Towards the first of the other points that differs from the end.
constexpr Point start_tangent(const Segment& s) {
  return (s.control1 != s.start   ? s.control1
          : s.control2 != s.start ? s.control2
                                  : s.end) -
         s.start;
}

constexpr Point end_tangent(const Segment& s) {
  return s.end - (s.control2 != s.end ? s.control2 : s.control1 != s.end ? s.control1 : s.start);
}

constexpr std::array<Segment, 2> halves(const Segment& s) {
  const Point a = (s.start + s.control1) * 0.5;
  const Point b = (s.control1 + s.control2) * 0.5;
  const Point c = (s.control2 + s.end) * 0.5;
  const Point ab = (a + b) * 0.5;
  const Point bc = (b + c) * 0.5;
  const Point middle = (ab + bc) * 0.5;
  return {{{s.start, a, ab, middle}, {middle, bc, c, s.end}}};
}

/// Of closed contours, by Green's theorem. Positive if they turn from +x towards +y.
constexpr double signed_area(std::span<const Segment> contours) {
  double area = 0;
  for (const Segment& s : contours) {
    const Point a = s.control1 - s.start;
    const Point b = s.control2 - s.start;
    const Point c = s.end - s.start;
    area += 10 * cross(s.start - contours[0].start, c) +
            3 * (cross(a, b) + cross(a, c) + 2 * cross(b, c));
  }
  return area / 20;
}

}  // namespace batten::raster

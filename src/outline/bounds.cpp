#include "outline/bounds.hpp"

namespace batten {
namespace {

// Adds the points of `curve` where a u² + b u + c, one coordinate of its velocity, is zero.
Rect with_turning_points(Rect bounds, const Cubic& curve, double a, double b, double c) {
  const double discriminant = b * b - 4 * a * c;
  if (discriminant <= 0) return bounds;
  // This form of the roots does not cancel, and serves when a is zero.
  const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
  for (const double root : {a == 0 ? 0 : q / a, c / q}) {
    if (root > 0 && root < 1) bounds = united(bounds, curve.at(root));
  }
  return bounds;
}

// Leaves out the curve's end, which is the next one's start.
Rect with_curve(Rect bounds, const Cubic& source, const Transform& transform) {
  const Transform linear = linear_part(transform);
  const Cubic curve{transform(source.c0), linear(source.c1), linear(source.c2), linear(source.c3)};
  bounds = with_turning_points(bounds, curve, 3 * curve.c3.x, 2 * curve.c2.x, curve.c1.x);
  bounds = with_turning_points(bounds, curve, 3 * curve.c3.y, 2 * curve.c2.y, curve.c1.y);
  return united(bounds, curve.c0);
}

}  // namespace

Rect control_bounds(const Path& path) {
  Rect bounds = no_bounds;
  for (const Segment& segment : path.segments()) bounds = united(bounds, control_bounds(segment));
  return bounds;
}

Rect tight_bounds(const Path& path, const Transform& transform) {
  Rect bounds = no_bounds;
  for (const Segment& s : path.segments()) {
    bounds = s.is_line()
                 ? united(bounds, transform(s.start))
                 : with_curve(bounds, Cubic::from_bezier(s.start, s.control1, s.control2, s.end),
                              transform);
  }
  return bounds;
}

Rect tight_bounds(const SplineOutline& outline, const Transform& transform) {
  Rect bounds = no_bounds;
  for (const Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      bounds = with_curve(bounds, piece_between(knots[i], knots[i + 1]), transform);
    }
  }
  return bounds;
}

}  // namespace batten

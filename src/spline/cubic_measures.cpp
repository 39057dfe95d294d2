#include "spline/cubic_measures.hpp"

#include "base/geometry.hpp"

namespace batten::spline {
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

// Five-point Gauss-Lobatto quadrature of the speed. It samples the ends too, so halving cannot
// hide a cusp from both levels at once.
double quadrature(const Cubic& curve, double from, double to) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  const double inner = half * std::sqrt(3.0 / 7);
  const auto speed = [&](double u) { return length(curve.velocity(u)); };
  return half *
         (9 * (speed(from) + speed(to)) + 49 * (speed(middle - inner) + speed(middle + inner)) +
          64 * speed(middle)) /
         90;
}

double refined_length(const Cubic& curve, double from, double to, double estimate,
                      double tolerance) {
  const double middle = (from + to) / 2;
  const double first = quadrature(curve, from, middle);
  const double second = quadrature(curve, middle, to);
  if (!(std::abs(first + second - estimate) > tolerance) || to - from < 0x1p-30)
    return first + second;
  return refined_length(curve, from, middle, first, tolerance) +
         refined_length(curve, middle, to, second, tolerance);
}

}  // namespace

Rect bounds_before_end(const Cubic& curve) {
  const Rect in_x = with_turning_points(bounds_of(curve.c0, curve.c0), curve, 3 * curve.c3.x,
                                        2 * curve.c2.x, curve.c1.x);
  return with_turning_points(in_x, curve, 3 * curve.c3.y, 2 * curve.c2.y, curve.c1.y);
}

double arc_length_of(const Cubic& curve) {
  const double estimate = quadrature(curve, 0, 1);
  return refined_length(curve, 0, 1, estimate, estimate * 1e-13);
}

}  // namespace batten::spline

#include "raster/outline/bounds.hpp"

#include "spline/cubic_measures.hpp"

namespace batten::raster {
namespace {

Rect with_curve(const Rect& bounds, const spline::Cubic& source, const Transform& transform) {
  const Transform linear = linear_part(transform);
  return united(bounds, spline::bounds_before_end({transform(source.c0), linear(source.c1),
                                                   linear(source.c2), linear(source.c3)}));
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
    bounds = s.is_line() ? united(bounds, transform(s.start))
                         : with_curve(bounds, spline::to_cubic(s), transform);
  }
  return bounds;
}

Rect tight_bounds(const SplineOutline& outline, const Transform& transform) {
  Rect bounds = no_bounds;
  for (const Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      bounds = with_curve(bounds, spline::piece_between(knots[i], knots[i + 1]), transform);
    }
  }
  return bounds;
}

}  // namespace batten::raster

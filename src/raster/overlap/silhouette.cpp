#include "raster/overlap/silhouette.hpp"

#include "raster/outline/flatten.hpp"
#include "raster/overlap/overlap.hpp"

namespace batten::raster {

void SilhouetteTracer::trace(const Path& path, const Transform& transform, double tolerance,
                             Polylines& out, Fit fit) {
  const SplineOutline& outline = fitter_.fit(path, fit, tolerance / 3 / largest_stretch(transform));
  const Winding winding = fit == Fit::faithful
                              ? transformed(prover_.prove(path), determinant(transform))
                              : Winding::unknown;
  flatten(outline, {.to_pixels = transform, .tolerance = tolerance * 2 / 3},
          winding == Winding::unknown ? edges_ : out);
  if (winding == Winding::unknown) find_boundary(edges_, FillRule::non_zero, out);
  if (winding == Winding::negative) out.reverse_from(0);
}

void find_boundary(Polylines& shape, FillRule rule, Polylines& out) {
  out.clear();
  if (shape.empty()) return;
  const Rect bounds = shape.bounds();
  const Point corner{std::floor(bounds.left), std::floor(bounds.top)};
  double shrink = 1;
  while (std::max(bounds.width(), bounds.height()) * shrink > 0x1p19) shrink /= 2;
  for (Point& point : shape.points) point = (point - corner) * shrink;
  append_boundary(shape, rule, out);
  for (Point& point : out.points) point = point * (1 / shrink) + corner;
}

double signed_area(std::span<const Point> chain) {
  double twice = 0;
  for (std::size_t i = 2; i < chain.size(); ++i)
    twice += cross(chain[i - 1] - chain[0], chain[i] - chain[0]);
  return twice / 2;
}

bool is_crack(std::span<const Point> chain, double width) {
  double perimeter = 0;
  for (std::size_t i = 1; i < chain.size(); ++i) perimeter += length(chain[i] - chain[i - 1]);
  return 2 * std::abs(signed_area(chain)) < width * perimeter;
}

}  // namespace batten::raster

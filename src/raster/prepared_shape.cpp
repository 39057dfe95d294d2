#include "raster/prepared_shape.hpp"

#include "outline/bounds.hpp"
#include "raster/flatten.hpp"
#include "raster/silhouette.hpp"

namespace batten {
namespace {

// Segments times extent, which bounds the edges of a stamp to within a small factor.
constexpr double max_stamp_complexity = 1 << 21;

template <typename T>
std::size_t memory_of(const std::vector<T>& items) {
  return items.capacity() * sizeof(T);
}

}  // namespace

std::size_t PreparedShape::memory_size() const {
  std::size_t size =
      sizeof *this + memory_of(stamp.vertices) + memory_of(stamp.ledges) + memory_of(stamp.walls);
  if (large)
    size += sizeof *large + memory_of(large->outline.knots) + memory_of(large->outline.runs);
  return size;
}

void PreparedShape::add_to(Scene& scene, const Transform& placement,
                           const PixelRect& target) const {
  if (!overlaps(transformed(large ? large->bounds : stamp.bounds, placement), to_rect(target)))
    return;
  if (large) {
    const Transform to_pixels = placement * large->to_class;
    Polylines edges;
    flatten(large->outline, {.to_pixels = to_pixels, .visible = to_rect(target)}, edges);
    scene.add(std::move(edges), transformed(large->winding, determinant(to_pixels)));
  } else if (!stamp.empty()) {
    scene.stamps.push_back({&stamp, placement});
  }
}

PreparedShape ShapePreparer::prepare(const Path& path, const Transform& to_class, Fit fit,
                                     StampKind kind) {
  const SplineOutline& outline = fitter_.fit(path, fit, fit_tolerance_under(to_class));
  if (outline.runs.empty()) return {};

  // What is proved of the path holds for a faithful fit, up to slivers within its tolerance.
  const bool faithful = fit == Fit::faithful;
  const Winding winding = faithful ? prover_.prove(path) : Winding::unknown;
  const Rect bounds =
      faithful ? transformed(control_bounds(path), to_class) : tight_bounds(outline, to_class);
  const double extent = std::max(bounds.width(), bounds.height());
  if (extent > max_stamp_extent ||
      extent * static_cast<double>(path.segments().size()) > max_stamp_complexity) {
    return {{},
            std::make_unique<LargeShape>(
                LargeShape{outline, to_class, inflated(bounds, 0.01), winding})};
  }

  flatten(outline, {.to_pixels = to_class, .short_edges = true}, edges_);
  if (winding != Winding::unknown) {
    return {builder_.build(edges_, transformed(winding, determinant(to_class)), kind), nullptr};
  }
  find_boundary(edges_, FillRule::non_zero, boundary_);
  return {builder_.build(boundary_, Winding::positive, kind), nullptr};
}

}  // namespace batten

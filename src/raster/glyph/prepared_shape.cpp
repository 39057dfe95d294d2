#include "raster/glyph/prepared_shape.hpp"

#include "raster/outline/bounds.hpp"
#include "raster/outline/flatten.hpp"
#include "raster/overlap/silhouette.hpp"

namespace batten::raster {
namespace {

// Segments times extent, which bounds the edges of a stamp to within a small factor.
constexpr double max_stamp_complexity = 1 << 21;

template <typename T>
std::size_t memory_of(const std::vector<T>& items) {
  return items.capacity() * sizeof(T);
}

}  // namespace

std::size_t PreparedShape::memory_size() const {
  std::size_t size = sizeof *this + stamp.memory_size;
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
    scene.place(scene.add_form({&stamp, linear_part(placement)}), {placement.e, placement.f},
                to_rect(target));
  }
}

bool ShapePreparer::fit_finely(const Path& path, const Preparation& how) {
  return how.is_text_size && how.fit == Fit::faithful &&
         fine_fitter_.fit(path, how.to_class, how.kind == StampKind::upright, edges_);
}

Stamp ShapePreparer::stamp_without_overlaps(StampKind kind) {
  if (const auto boundary = trimmer_.trim(edges_, {}))
    return builder_.build(*boundary->edges, boundary->winding, kind);
  edges_.copy_to(flattened_);
  return stamp_of(flattened_, kind);
}

Stamp ShapePreparer::stamp_of(Polylines& edges, StampKind kind) {
  find_boundary(edges, FillRule::non_zero, boundary_);
  if (boundary_.empty()) return {};
  edges_.assign(boundary_);
  return builder_.build(edges_, Winding::positive, kind);
}

ToleratedSpline ShapePreparer::spline_of(const Path& path, const Preparation& how) {
  if (fit_finely(path, how))
    return {fine_fitter_.spline(path), fine_fit_tolerance / largest_stretch(how.to_class)};
  const double tolerance = fit_tolerance_under(how.to_class);
  return {fitter_.fit(path, how.fit, tolerance), tolerance};
}

PreparedShape ShapePreparer::prepare(const Path& path, const Preparation& how) {
  if (fit_finely(path, how)) return {stamp_without_overlaps(how.kind), nullptr};
  const Transform& to_class = how.to_class;
  const SplineOutline& outline = fitter_.fit(path, how.fit, fit_tolerance_under(to_class));
  if (outline.runs.empty()) return {};

  // What is proved of the path holds for a faithful fit, up to slivers within its tolerance.
  const bool faithful = how.fit == Fit::faithful;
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

  flatten(outline, {.to_pixels = to_class, .short_edges = true}, flattened_);
  edges_.assign(flattened_);
  if (winding == Winding::unknown) return {stamp_without_overlaps(how.kind), nullptr};
  return {builder_.build(edges_, transformed(winding, determinant(to_class)), how.kind), nullptr};
}

}  // namespace batten::raster

#include "raster/outline/outliner.hpp"

#include "base/messages.hpp"
#include "batten/error.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/flatten.hpp"

namespace batten::raster {
namespace {

// Doubles still resolve a few millionths of a pixel at this distance.
constexpr double max_path_reach = 1e10;

void check_reach(const Rect& bounds) {
  if (!is_finite(Point{bounds.left * 0 + bounds.right, bounds.top * 0 + bounds.bottom}))
    throw Error(ErrorCode::invalid_argument, "path", "a coordinate is infinite or not a number");
  if (std::max({-bounds.left, -bounds.top, bounds.right, bounds.bottom}) > max_path_reach) {
    throw Error(ErrorCode::limit_exceeded, "path",
                "it reaches over " + format_number(max_path_reach) + " pixels from the image");
  }
}

// Whether a shape within these bounds can show. It throws if it can but reaches too far.
bool may_show(const Rect& bounds, const Rect& visible) {
  if (bounds.left >= visible.right || bounds.right <= visible.left ||
      bounds.top >= visible.bottom || bounds.bottom <= visible.top)
    return false;
  check_reach(bounds);
  return true;
}

std::optional<Rect> if_it_cuts(const Rect& visible, const Rect& bounds) {
  return united(visible, bounds) == visible ? std::nullopt : std::optional(visible);
}

}  // namespace

// Fitting in pixels gives the tolerance one meaning, however uneven the transform.
Polylines& Outliner::of_fill(const Path& path, const Transform& to_pixels, const PixelRect& visible,
                             Fit fit) {
  if (!is_finite(to_pixels))
    throw Error(ErrorCode::invalid_argument, "transform", "its numbers must be finite");
  edges_.clear();
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    placed_.clear();
    Double2 low = to_lanes(to_pixels(path.contour(i)[0].start));
    Double2 high = low;
    bool has_curves = fit == Fit::smooth;
    for (const Segment& s : path.contour(i)) {
      const Segment placed{to_pixels(s.start), to_pixels(s.control1), to_pixels(s.control2),
                           to_pixels(s.end)};
      for (const Point point : {placed.control1, placed.control2, placed.end}) {
        low = lane_min(low, to_lanes(point));
        high = lane_max(high, to_lanes(point));
      }
      has_curves = has_curves || !s.is_line();
      if (!placed.is_line() || placed.start != placed.end) placed_.push_back(placed);
    }
    const Rect bounds{low[0], low[1], high[0], high[1]};
    if (fit == Fit::smooth) check_reach(bounds);
    if (placed_.empty() || (fit != Fit::smooth && !may_show(bounds, to_rect(visible)))) continue;
    if (has_curves) {
      append_flattened(
          fitter_.fit_contour(placed_, fit, fit_tolerance_in_pixels),
          {.visible = fit == Fit::smooth ? to_rect(visible) : if_it_cuts(to_rect(visible), bounds)},
          edges_);
    } else {
      edges_.points.push_back(placed_[0].start);
      for (const Segment& line : placed_) edges_.points.push_back(line.end);
      edges_.end_chain();
    }
  }
  return edges_;
}

Polylines& Outliner::of_stroke(const Path& path, const StrokeStyle& style,
                               const Transform& to_pixels, const PixelRect& visible,
                               std::size_t most_edges_of_dashes) {
  check_stroke_style(style);
  edges_.clear();
  Rect bounds = control_bounds(path);
  for (const Point dot : path.dots()) bounds = united(bounds, dot);
  const double stretch = largest_stretch(to_pixels);
  if (!has_points(bounds) || stretch < 1e-90) return edges_;
  const Rect reached = transformed(inflated(bounds, reach_of(style)), to_pixels);
  if (!overlaps(reached, to_rect(visible))) return edges_;
  check_reach(transformed(inflated(bounds, style.width / 2), to_pixels));

  stroker_.stroke(path, style,
                  {.tolerance = fit_tolerance_in_pixels / stretch,
                   .pixels_per_unit = stretch,
                   .to_pixels = to_pixels,
                   .visible = if_it_cuts(to_rect(visible), reached),
                   .most_edges_of_dashes = most_edges_of_dashes},
                  edges_);
  if (to_pixels != Transform{}) {
    for (Point& point : edges_.points) point = to_pixels(point);
  }
  return edges_;
}

}  // namespace batten::raster

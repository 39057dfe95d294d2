#include "canvas/paint/shape.hpp"

#include <tuple>

#include "base/halves.hpp"
#include "batten/error.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/edge_changes.hpp"

namespace batten::canvas {
namespace {

// Making an edge takes about as long as blending this many pixels.
constexpr double work_for_an_edge = 64;

constexpr std::size_t most_segments_in_a_marker = 64;
constexpr double most_marker_reach = 256;  // In pixels from its origin.

// Filling takes some 160 bytes for an edge, so a stroke of more dashes than this is drawn by parts.
constexpr std::size_t most_edges_in_a_part = 1 << 20;
constexpr double least_part_of_a_stroke = 32;
// About as much as the limits on one shape allow it.
constexpr double max_work_for_parts = 8e9;

bool are_alike(const StrokeStyle& a, const StrokeStyle& b) {
  return std::tie(a.width, a.cap, a.join, a.miter_limit, a.dashes, a.dash_offset) ==
         std::tie(b.width, b.cap, b.join, b.miter_limit, b.dashes, b.dash_offset);
}

}  // namespace

raster::Polylines& ShapeRasterizer::outline(const Shape& shape, const Transform& to_pixels,
                                            const PixelRect& visible) {
  if (shape.stroke == nullptr) return outliner_.of_fill(*shape.path, to_pixels, visible);
  // Halves that are small beside the pen would each need nearly all the dashes.
  const bool can_halve =
      std::max(visible.width, visible.height) >
      least_part_of_a_stroke + raster::reach_of(*shape.stroke) * largest_stretch(to_pixels);
  return outliner_.of_stroke(*shape.path, *shape.stroke, to_pixels, visible,
                             can_halve ? most_edges_in_a_part : SIZE_MAX);
}

// Its edges are made about its origin whether or not they are used again, so reuse changes no
// pixel.
raster::Polylines* ShapeRasterizer::outline_as_marker(const Shape& shape,
                                                      const Transform& to_pixels,
                                                      const PixelRect& visible) {
  const Path& path = *shape.path;
  const StrokeStyle* const stroke = shape.stroke;
  if (shape.shared == nullptr || path.segments().size() > most_segments_in_a_marker ||
      path.segments().empty() || !path.dots().empty() ||
      (stroke != nullptr && raster::is_dashed(*stroke)))
    return nullptr;
  Marker& marker = last_markers_[stroke != nullptr ? 1 : 0];
  const Transform linear = linear_part(to_pixels);
  const bool is_known = marker.path == *shape.shared && marker.linear == linear &&
                        (stroke == nullptr || are_alike(*stroke, marker.stroke));
  const Rect reach = is_known
                         ? marker.reach
                         : transformed(inflated(raster::control_bounds(path),
                                                stroke != nullptr ? raster::reach_of(*stroke) : 0),
                                       linear);
  const Point offset{to_pixels.e, to_pixels.f};
  if (!(std::max({-reach.left, -reach.top, reach.right, reach.bottom}) < most_marker_reach) ||
      !overlaps(transformed(reach, Transform::translate(offset.x, offset.y)), to_rect(visible)))
    return nullptr;
  if (!is_known) {
    marker.edges = outline(shape, linear, pixels_touched(inflated(reach, 1)));
    marker.path = *shape.shared;
    marker.linear = linear;
    marker.reach = reach;
    if (stroke != nullptr) marker.stroke = *stroke;
  }
  placed_marker_ = marker.edges;
  for (Point& point : placed_marker_.points) point = point + offset;
  return &placed_marker_;
}

PixelRect pixels_reached(const Shape& shape, const Placement& placement) {
  Rect bounds = raster::control_bounds(*shape.path);
  for (const Point dot : shape.path->dots()) bounds = united(bounds, dot);
  if (!has_points(bounds)) return {};
  const double reach = shape.stroke != nullptr ? raster::reach_of(*shape.stroke) : 0;
  // A spline may stray a little past the controls.
  return pixels_touched(inflated(transformed(inflated(bounds, reach), placement.transform), 1),
                        placement.clip_box);
}

PixelRect ShapeRasterizer::prepare(const Shape& shape, const Placement& placement) try {
  too_many_dashes_.reset();
  return find_edges(shape, placement);
} catch (const raster::TooManyDashes&) {
  too_many_dashes_ = {shape, placement};
  return too_many_dashes_->second.clip_box = pixels_reached(shape, placement);
}

double ShapeRasterizer::draw(const raster::RunSink& take, int threads) {
  if (!too_many_dashes_) return draw_edges(take, threads);
  double work = 0;
  draw_by_parts(too_many_dashes_->first, too_many_dashes_->second, take, threads, work);
  return work;
}

// The stroker passes over the dashes that cannot show in a part.
void ShapeRasterizer::draw_by_parts(const Shape& shape, const Placement& placement,
                                    const raster::RunSink& take, int threads, double& work) {
  for (const PixelRect& half : halves_of(placement.clip_box)) {
    const Placement part{placement.transform, half, placement.crop};
    if (work > max_work_for_parts)
      throw Error(ErrorCode::limit_exceeded, "stroke",
                  "its dashes have too many edges; draw it smaller");
    try {
      find_edges(shape, part);
      // A dash near a border is made for each part that it touches, and so counts for less.
      work += draw_edges(take, threads) -
              0.75 * work_for_an_edge * static_cast<double>(edges_->points.size());
    } catch (const raster::TooManyDashes&) {
      work += work_for_an_edge / 4 * most_edges_in_a_part;
      draw_by_parts(shape, part, take, threads, work);
    }
  }
}

PixelRect ShapeRasterizer::find_edges(const Shape& shape, const Placement& placement) {
  const PixelRect& visible = placement.clip_box;
  raster::Polylines* const marker = outline_as_marker(shape, placement.transform, visible);
  raster::Polylines& edges =
      marker != nullptr ? *marker : outline(shape, placement.transform, visible);
  if (placement.crop) raster::crop_edges(edges, *placement.crop);
  if (!shape.antialiased) raster::snap_to_pixels(edges, visible);
  edges_ = &edges;
  rule_ = shape.rule;
  segments_ = shape.path->segments().size();
  return box_ = pixels_touched(edges.bounds(), visible);
}

double ShapeRasterizer::draw_edges(const raster::RunSink& take, int threads) {
  return filler_.fill(*edges_, rule_, box_, take, threads) +
         work_for_an_edge * static_cast<double>(segments_ + edges_->points.size());
}

}  // namespace batten::canvas

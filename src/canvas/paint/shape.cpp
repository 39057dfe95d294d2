#include "canvas/paint/shape.hpp"

#include <tuple>

#include "raster/outline/bounds.hpp"
#include "raster/outline/edge_changes.hpp"

namespace batten::canvas {
namespace {

// Making an edge takes about as long as blending this many pixels.
constexpr double work_for_an_edge = 64;

constexpr std::size_t most_segments_in_a_marker = 64;
constexpr double most_marker_reach = 256;  // In pixels from its origin.

bool are_alike(const StrokeStyle& a, const StrokeStyle& b) {
  return std::tie(a.width, a.cap, a.join, a.miter_limit, a.dashes, a.dash_offset) ==
         std::tie(b.width, b.cap, b.join, b.miter_limit, b.dashes, b.dash_offset);
}

}  // namespace

raster::Polylines& ShapeRasterizer::outline(const Shape& shape, const Transform& to_pixels,
                                            const PixelRect& visible) {
  return shape.stroke != nullptr
             ? outliner_.of_stroke(*shape.path, *shape.stroke, to_pixels, visible)
             : outliner_.of_fill(*shape.path, to_pixels, visible);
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

PixelRect ShapeRasterizer::prepare(const Shape& shape, const Placement& placement) {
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

double ShapeRasterizer::draw(const raster::RunSink& take, int threads) {
  return filler_.fill(*edges_, rule_, box_, take, threads) +
         work_for_an_edge * static_cast<double>(segments_ + edges_->points.size());
}

}  // namespace batten::canvas

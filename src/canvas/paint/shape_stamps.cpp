#include "canvas/paint/shape_stamps.hpp"

#include <tuple>

#include "canvas/paint/shape.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::canvas {
namespace {

bool are_alike(const StrokeStyle& a, const StrokeStyle& b) {
  return std::tie(a.width, a.cap, a.join, a.miter_limit, a.dashes, a.dash_offset) ==
         std::tie(b.width, b.cap, b.join, b.miter_limit, b.dashes, b.dash_offset);
}

}  // namespace

ShapeStamps::Made ShapeStamps::make_fill(const Shape& shape, const Transform& to_pixels,
                                         const Rect& visible, Kept& kept) {
  if (!stamper_.take_fill(*shape.path, to_pixels, shape.rule, visible)) return {};
  kept.bounds = stamper_.bounds();
  if (stamper_.stamp(shape.rule, kept.stamp)) return {&kept.stamp, nullptr, stamper_.edge_count()};
  return {nullptr, &stamper_.chains({to_pixels.e, to_pixels.f}), stamper_.edge_count()};
}

ShapeStamps::Made ShapeStamps::make_stroke(const Shape& shape, const Transform& to_pixels,
                                           const Rect& visible, raster::Outliner& outliner,
                                           Kept& kept) {
  const Path& path = *shape.path;
  if (path.segments().empty() || path.segments().size() > raster::ShapeStamper::most_segments ||
      !path.dots().empty() || raster::is_dashed(*shape.stroke))
    return {};
  const Transform linear = linear_part(to_pixels);
  const Point translation{to_pixels.e, to_pixels.f};
  kept.bounds =
      transformed(inflated(raster::control_bounds(path), raster::reach_of(*shape.stroke)), linear);
  if (!raster::ShapeStamper::suits(kept.bounds, translation, visible)) return {};
  raster::Polylines& edges =
      outliner.of_stroke(path, *shape.stroke, linear, pixels_touched(inflated(kept.bounds, 1)));
  const bool is_taken = stamper_.take_chains(edges);
  if (is_taken && stamper_.stamp(FillRule::non_zero, kept.stamp))
    return {&kept.stamp, nullptr, stamper_.edge_count()};
  for (Point& point : edges.points) point = point + translation;
  return {nullptr, &edges, is_taken ? stamper_.edge_count() : 0};
}

ShapeStamps::Made ShapeStamps::make(const Shape& shape, const Transform& to_pixels,
                                    const Rect& visible, raster::Outliner& outliner) {
  const StrokeStyle* const stroke = shape.stroke;
  Kept& kept = kept_[stroke != nullptr ? 1 : 0];
  const Transform linear = linear_part(to_pixels);
  if (shape.shared != nullptr && kept.path == *shape.shared && kept.linear == linear &&
      (stroke != nullptr ? are_alike(*stroke, kept.stroke) : shape.rule == kept.rule)) {
    return {raster::ShapeStamper::suits(kept.bounds, {to_pixels.e, to_pixels.f}, visible)
                ? &kept.stamp
                : nullptr};
  }
  kept.path = nullptr;
  const Made made = stroke != nullptr ? make_stroke(shape, to_pixels, visible, outliner, kept)
                                      : make_fill(shape, to_pixels, visible, kept);
  if (made.stamp == nullptr || shape.shared == nullptr) return made;
  kept.linear = linear;
  kept.rule = shape.rule;
  if (stroke != nullptr) kept.stroke = *stroke;
  kept.path = *shape.shared;
  return made;
}

}  // namespace batten::canvas

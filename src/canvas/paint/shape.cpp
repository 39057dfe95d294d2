#include "canvas/paint/shape.hpp"

#include "base/halves.hpp"
#include "batten/error.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/edge_changes.hpp"

namespace batten::canvas {
namespace {

// Making an edge takes about as long as blending this many pixels.
constexpr double work_for_an_edge = 64;
constexpr double work_to_place_an_edge_of_a_stamp = 16;

// Filling takes some 160 bytes for an edge, so a stroke of more dashes than this is drawn by parts.
constexpr std::size_t most_edges_in_a_part = 1 << 20;
constexpr double least_part_of_a_stroke = 32;
// About as much as the limits on one shape allow it.
constexpr double max_work_for_parts = 8e9;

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
  const Transform& to_pixels = placement.transform;
  rule_ = shape.rule;
  const ShapeStamps::Made made = shape.antialiased
                                     ? stamps_.make(shape, to_pixels, to_rect(visible), outliner_)
                                     : ShapeStamps::Made{};
  work_to_prepare_ =
      work_for_an_edge * (static_cast<double>(shape.path->segments().size()) + made.new_edges);
  edges_ = made.edges;
  if (made.stamp != nullptr) {
    stamp_ = {made.stamp, Transform::translate(to_pixels.e, to_pixels.f)};
    const Rect crop = placement.crop.value_or(to_rect(visible));
    if (!raster::cuts_a_pixel(crop, stamp_.bounds())) {
      box_ = intersection(stamp_.box(), pixels_touched(crop, visible));
      return box_ = box_.empty() ? PixelRect{} : box_;
    }
  }
  if (edges_ == nullptr) edges_ = &outline(shape, to_pixels, visible);
  if (placement.crop) raster::crop_edges(*edges_, *placement.crop);
  if (!shape.antialiased) raster::snap_to_pixels(*edges_, visible);
  return box_ = pixels_touched(edges_->bounds(), visible);
}

double ShapeRasterizer::draw_edges(const raster::RunSink& take, int threads) {
  if (edges_ != nullptr) {
    return work_to_prepare_ + work_for_an_edge * static_cast<double>(edges_->points.size()) +
           filler_.fill(*edges_, rule_, box_, take, threads);
  }
  double work = work_to_prepare_ + work_to_place_an_edge_of_a_stamp * stamp_.stamp->edge_count;
  if (box_.empty()) return work;
  const std::span<const raster::CoverageRun> runs =
      stamp_drawer_.draw_runs(stamp_, stamp_.box(), box_);
  take(runs);
  work += 1.0 * box_.width * box_.height / raster::block_width;
  for (const raster::CoverageRun& run : runs) work += run.box.width * run.box.height;
  return work;
}

}  // namespace batten::canvas

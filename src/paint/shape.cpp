#include "paint/shape.hpp"

#include "raster/edge_changes.hpp"

namespace batten {
namespace {

// Making an edge takes about as long as blending this many pixels.
constexpr double work_for_an_edge = 64;

}  // namespace

PixelRect ShapeRasterizer::prepare(const Shape& shape, const Placement& placement) {
  const PixelRect& visible = placement.clip_box;
  Polylines& edges =
      shape.stroke != nullptr
          ? outliner_.of_stroke(*shape.path, *shape.stroke, placement.transform, visible)
          : outliner_.of_fill(*shape.path, placement.transform, visible);
  if (placement.crop) crop_edges(edges, *placement.crop);
  if (!shape.antialiased) snap_to_pixels(edges, visible);
  edges_ = &edges;
  rule_ = shape.rule;
  segments_ = shape.path->segments().size();
  return box_ = pixels_touched(edges.bounds(), visible);
}

double ShapeRasterizer::draw(const RunSink& take, int threads) {
  return filler_.fill(*edges_, rule_, box_, take, threads) +
         work_for_an_edge * static_cast<double>(segments_ + edges_->points.size());
}

}  // namespace batten

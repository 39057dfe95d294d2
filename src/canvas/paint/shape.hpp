#pragma once

#include <optional>

#include "canvas/paint/shape_stamps.hpp"
#include "raster/fill/edge_filler.hpp"
#include "raster/glyph/stamp_drawer.hpp"
#include "raster/outline/outliner.hpp"

namespace batten::canvas {

/// What is drawn: the inside of a path, or its stroke.
struct Shape {
  const Path* path = nullptr;
  const StrokeStyle* stroke = nullptr;
  FillRule rule = FillRule::non_zero;
  bool antialiased = true;  // Or else it covers just the pixels whose centres it covers.
  /// The path's owner, if it may be drawn again, as a plot's marker or clip is.
  const std::shared_ptr<const Path>* shared = nullptr;
};

/// Where it goes.
struct Placement {
  Transform transform{};
  PixelRect clip_box{};  // Nothing outside this can be painted.
  /// Shapes are cut off outside this, in the canvas's pixels, where its sides run through pixels.
  std::optional<Rect> crop{};
};

/// The pixels within the clip that a shape may cover, by its controls alone.
PixelRect pixels_reached(const Shape& shape, const Placement& placement);

/// Turns shapes into coverage. It keeps its memory between them, and serves one thread.
class alignas(128) ShapeRasterizer {
 public:
  /// Finds the shape's edges, and returns the pixels that they may cover.
  PixelRect prepare(const Shape& shape, const Placement& placement);

  /// Draws what was last prepared, which must still exist. Returns a measure of the work for both
  /// steps, in pixels.
  double draw(const raster::RunSink& take, int threads);

 private:
  raster::Polylines& outline(const Shape& shape, const Transform& to_pixels,
                             const PixelRect& visible);
  PixelRect find_edges(const Shape& shape, const Placement& placement);
  double draw_edges(const raster::RunSink& take, int threads);
  void draw_by_parts(const Shape& shape, const Placement& placement, const raster::RunSink& take,
                     int threads, double& work);

  std::optional<std::pair<Shape, Placement>> too_many_dashes_;  // What was prepared, if it had.
  ShapeStamps stamps_;
  raster::StampDrawer stamp_drawer_{raster::active_kernels()};
  raster::Outliner outliner_;
  raster::EdgeFiller filler_;
  // What was prepared is one of these.
  raster::PlacedStamp stamp_{};
  raster::Polylines* edges_ = nullptr;
  FillRule rule_ = FillRule::non_zero;
  PixelRect box_{};
  double work_to_prepare_ = 0;
};

}  // namespace batten::canvas

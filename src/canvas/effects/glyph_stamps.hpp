#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "canvas/effects/glyph_run.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "raster/glyph/prepared_shape.hpp"
#include "raster/glyph/scene_drawer.hpp"

namespace batten::canvas {

/// Paints the glyph runs of a picture as text is painted: each glyph, or its stroke, becomes a
/// stamp once, and is then placed. The runs must outlive it.
class GlyphStamps {
 public:
  /// `stroke` is null for a fill, and has no dashes. Returns false, having painted nothing, if the
  /// run must be drawn as a path: it is large, or is cropped within a pixel, or distorts the pen.
  bool paint(const GlyphRun& run, const StrokeStyle* stroke, const Paint& paint,
             CanvasState& state);

 private:
  struct Key {
    const GlyphOutline* outline = nullptr;
    int size_class = 0;
    raster::StampKind kind = raster::StampKind::upright;
    float pen_width = 0;  // In ems; 0 for a fill.
    LineJoin join = LineJoin::miter;
    double miter_limit = 0;

    friend auto operator<=>(const Key&, const Key&) = default;
  };

  static std::optional<Key> key_for(const GlyphRun::Glyph& glyph, const Transform& linear,
                                    const StrokeStyle* stroke);
  const raster::Stamp& stamp_for(const Key& key, CanvasState& state);

  std::map<Key, raster::Stamp> stamps_;
  std::size_t bytes_ = 0;
  raster::Outliner outliner_;
  raster::ShapePreparer preparer_;
  std::optional<raster::SceneDrawer> drawer_;
};

}  // namespace batten::canvas

#pragma once

#include "raster/outline/fit.hpp"
#include "raster/outline/stroker.hpp"

namespace batten::raster {

/// Takes paths to closed chains of edges in pixels, which are right within `visible` and may be
/// coarse elsewhere. It keeps its memory between calls, and a result lasts until the next one.
class Outliner {
 public:
  Polylines& of_fill(const Path& path, const Transform& to_pixels, const PixelRect& visible,
                     Fit fit = Fit::faithful);
  /// To fill by the non-zero rule.
  Polylines& of_stroke(const Path& path, const StrokeStyle& style, const Transform& to_pixels,
                       const PixelRect& visible, std::size_t most_edges_of_dashes = SIZE_MAX);

 private:
  Fitter fitter_;
  Stroker stroker_;
  std::vector<Segment> placed_;
  Polylines edges_;
};

}  // namespace batten::raster

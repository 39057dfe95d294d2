#pragma once

#include "raster/glyph/stamp.hpp"
#include "raster/outline/fine_fitter.hpp"
#include "raster/overlap/overlap_trimmer.hpp"

namespace batten::raster {

/// Makes a stamp of a small shape, which is drawn so several times sooner than by an EdgeFiller.
/// Each function returns false if the shape is better left to that: it is large or intricate, or it
/// is an upright rectangle. It keeps its memory between calls, as does the stamp.
class ShapeStamper {
 public:
  /// No stamp of a shape is wider or higher, in pixels.
  static constexpr double most_extent = 768;
  static constexpr std::size_t most_segments = 512;

  explicit ShapeStamper(const Kernels& kernels = active_kernels())
      : fitter_(kernels), trimmer_(kernels), builder_(kernels) {}

  /// The stamp leaves out the transform's translation. It also returns false, sooner, if it sees
  /// that the shape misses what is `visible`.
  bool stamp_fill(const Path& path, const Transform& to_pixels, FillRule rule, const Rect& visible,
                  Stamp& stamp);
  /// Closed chains, by the non-zero rule.
  bool stamp_chains(const Polylines& chains, Stamp& stamp);

 private:
  bool stamp_edges(FillRule rule, Stamp& stamp);

  FineFitter fitter_;
  OverlapTrimmer trimmer_;
  StampBuilder builder_;
  EdgeBuffer edges_;
  Path split_;
};

}  // namespace batten::raster

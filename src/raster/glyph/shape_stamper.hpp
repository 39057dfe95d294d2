#pragma once

#include "raster/glyph/stamp.hpp"
#include "raster/outline/fine_fitter.hpp"
#include "raster/overlap/overlap_trimmer.hpp"

namespace batten::raster {

/// Makes a stamp of a small shape, which is then drawn in a fraction of an EdgeFiller's time. It
/// takes the shape's edges first, and stamps them next. Either step returns false for a shape that
/// is better left to the filler. Edges and stamps leave out the translation of the shape's
/// transform.
class ShapeStamper {
 public:
  static constexpr std::size_t most_segments = 512;

  explicit ShapeStamper(const Kernels& kernels = active_kernels())
      : fitter_(kernels), trimmer_(kernels), builder_(kernels) {}

  /// Whether a shape within these bounds is small, and for the most part in sight once it is moved.
  static bool suits(const Rect& bounds, Point translation, const Rect& visible);

  bool take_fill(const Path& path, const Transform& to_pixels, FillRule rule, const Rect& visible);
  /// Closed chains, whose bounds must suit it.
  bool take_chains(const Polylines& chains);

  /// Of the path that was taken: the bounds that suited it.
  [[nodiscard]] const Rect& bounds() const { return bounds_; }
  [[nodiscard]] int edge_count() const { return edges_.list().count; }

  /// It reuses the stamp's memory, and may spoil the stamp even if it returns false.
  bool stamp(FillRule rule, Stamp& stamp);
  /// The edges that were taken, moved into place for the filler.
  Polylines& chains(Point translation);

 private:
  FineFitter fitter_;
  OverlapTrimmer trimmer_;
  StampBuilder builder_;
  EdgeBuffer edges_;
  Rect bounds_{};
  Path split_;
  Polylines chains_;
};

}  // namespace batten::raster

#pragma once

#include <memory>

#include "raster/glyph/scene.hpp"
#include "raster/outline/fine_fitter.hpp"
#include "raster/outline/fit.hpp"
#include "raster/overlap/overlap_trimmer.hpp"

namespace batten::raster {

/// A shape that is too large for a stamp. Only its visible part is flattened, at each draw.
struct LargeShape {
  SplineOutline outline;
  Transform to_class{};
  Rect bounds{};  // In the class's pixels.
  Winding winding = Winding::unknown;
};

/// A shape in the pixels of its size class, ready to draw at that size or a little smaller.
struct PreparedShape {
  Stamp stamp;
  std::unique_ptr<const LargeShape> large;  // If set, the stamp is empty.

  [[nodiscard]] std::size_t memory_size() const;

  /// Adds the shape to a scene that is drawn on `target`, unless it would miss that. The scene may
  /// point into this object.
  void add_to(Scene& scene, const Transform& placement, const PixelRect& target) const;
};

/// How a path in font units is prepared.
struct Preparation {
  Transform to_class{};  // It scales evenly, and may flip.
  Fit fit = Fit::faithful;
  StampKind kind = StampKind::upright;
  bool is_text_size = true;  // If so, a faithful fit is a fine one where that can be had.
};

struct ToleratedSpline {
  SplineOutline spline;
  double tolerance = 0;  // In font units.
};

/// Takes paths in font units through the stages: fit, flatten, resolve overlaps, cut into a stamp.
class ShapePreparer {
 public:
  explicit ShapePreparer(const Kernels& kernels = active_kernels())
      : fine_fitter_(kernels), fitter_(kernels), trimmer_(kernels), builder_(kernels) {}

  PreparedShape prepare(const Path& path, const Preparation& how);

  /// From closed chains in pixels, which may overlap, as a stroke's do. It changes them.
  Stamp stamp_of(Polylines& edges, StampKind kind);

  /// The spline that `prepare` flattens.
  ToleratedSpline spline_of(const Path& path, const Preparation& how);

 private:
  bool fit_finely(const Path& path, const Preparation& how);
  Stamp stamp_without_overlaps(StampKind kind);

  FineFitter fine_fitter_;
  Fitter fitter_;
  WindingProver prover_;
  OverlapTrimmer trimmer_;
  StampBuilder builder_;
  EdgeBuffer edges_;
  Polylines flattened_;
  Polylines boundary_;
};

}  // namespace batten::raster

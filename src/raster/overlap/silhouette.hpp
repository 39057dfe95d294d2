#pragma once

#include "raster/outline/fit.hpp"
#include "raster/outline/polylines.hpp"
#include "raster/overlap/winding_proof.hpp"

namespace batten::raster {

/// Finds the boundary of what a glyph covers, for uses other than drawing it.
class SilhouetteTracer {
 public:
  /// Replaces `out` with closed chains that wind once, positively, around the ink and stay within
  /// `tolerance` of its true boundary. Both are in the units that `transform` leads to.
  void trace(const Path& path, const Transform& transform, double tolerance, Polylines& out,
             Fit fit = Fit::faithful);

 private:
  Fitter fitter_;
  WindingProver prover_;
  Polylines edges_;
};

/// As `append_boundary`, for a shape of any size and position. Its grid is a millionth of a unit,
/// or coarser for a shape over 2¹⁹ units across. `shape` is used up.
void find_boundary(Polylines& shape, FillRule rule, Polylines& out);

/// Positive for a closed chain that turns from +x towards +y.
double signed_area(std::span<const Point> chain);

/// Whether a closed chain is on average thinner than `width`. Where two contours share a curve,
/// their flattened edges leave such cracks, which are no boundary.
bool is_crack(std::span<const Point> chain, double width);

}  // namespace batten::raster

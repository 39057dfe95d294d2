#pragma once

#include <optional>

#include "batten/compare_fonts.hpp"
#include "raster/outline/edge_tree.hpp"
#include "raster/overlap/silhouette.hpp"

namespace batten::diff {

struct ShapeDifference {
  std::optional<ChangeKind> kind;  // Moved, shape or topology; or none.
  double deviation = 0;
  double area = 0;
};

/// Compares outlines as the regions that they fill.
class ShapeComparer {
 public:
  /// `a_to_b` scales A's font units to B's, in which `tolerance` and all results are.
  ShapeComparer(double a_to_b, int units_per_em, double tolerance);

  ShapeDifference compare(const Path& a, const Path& b);
  /// Whether that would find a difference, which is quicker to tell.
  bool differ(const Path& a, const Path& b);

 private:
  [[nodiscard]] std::optional<Point> exact_shift(const Path& a, const Path& b) const;
  void trace(const Path& a, const Path& b);
  double distance(Point shift_of_a, double give_up_at);
  double area_of_one_only();
  const raster::Polylines& without_cracks(const raster::Polylines& shape);
  [[nodiscard]] std::pair<int, int> islands_and_holes(const raster::Polylines& shape) const;

  double a_to_b_;
  double accuracy_;
  double tolerance_;
  double threshold_;  // The tolerance plus what tracing may add.
  double sliver_width_;
  raster::SilhouetteTracer tracer_;
  raster::Polylines a_;
  raster::Polylines b_;
  raster::Polylines both_;
  raster::Polylines one_only_;
  raster::EdgeTree tree_a_;
  raster::EdgeTree tree_b_;
};

}  // namespace batten::diff

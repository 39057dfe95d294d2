#pragma once

#include <cstdint>
#include <vector>

#include "raster/kernel/edge.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

inline double squared_distance(Point point, const Edge& edge) {
  const Point along = edge.to - edge.from;
  const Point offset = point - edge.from;
  const double share = std::min(std::max(dot(offset, along) / dot(along, along), 0.0), 1.0);
  const Point gap = offset - along * share;
  return dot(gap, gap);
}

/// A shape's edges under a tree of boxes, for distances and for what lies inside. Edges that follow
/// each other lie close together, so halving their list makes a good tree without any sorting.
class EdgeTree {
 public:
  void assign(const Polylines& shape);

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

  struct Nearest {
    double squared_distance = 0;
    std::size_t edge = 0;
  };

  /// The nearest edge, or the first found within the root of `good_enough`. `guess` is tried
  /// first. There is at least one edge.
  [[nodiscard]] Nearest nearest(Point point, std::size_t guess, double good_enough) const;

  /// Whether the shape, which has no overlap, covers the point.
  [[nodiscard]] bool contains(Point point) const { return crossings_above(1, point) % 2 != 0; }

 private:
  static constexpr std::size_t leaf_size = 4;

  [[nodiscard]] std::span<const Edge> edges_of(std::size_t leaf) const;
  void approach(std::size_t node, Point point, double good_enough, Nearest& nearest) const;
  [[nodiscard]] int crossings_above(std::size_t node, Point point) const;

  std::vector<Edge> edges_;
  std::vector<Rect> boxes_;  // Node n has the children 2n and 2n + 1.
  std::size_t first_leaf_ = 1;
};

}  // namespace batten::raster

#include "raster/outline/edge_tree.hpp"

#include <bit>

namespace batten::raster {
namespace {

double squared_distance_to_box(Point p, const Rect& box) {
  const Double2 point = to_lanes(p);
  const Double2 gap =
      lane_max(lane_max(Double2{box.left, box.top} - point, point - Double2{box.right, box.bottom}),
               Double2{});
  return gap[0] * gap[0] + gap[1] * gap[1];
}

}  // namespace

void EdgeTree::assign(const Polylines& shape) {
  edges_.clear();
  for (std::size_t chain = 0; chain < shape.size(); ++chain) {
    const auto points = shape[chain];
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (points[i - 1] != points[i]) edges_.push_back({points[i - 1], points[i]});
    }
  }
  first_leaf_ = std::bit_ceil(edges_.size() / leaf_size + 1);
  boxes_.assign(2 * first_leaf_, no_bounds);
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    Rect& box = boxes_[first_leaf_ + i / leaf_size];
    box = united(box, bounds_of(edges_[i].from, edges_[i].to));
  }
  for (std::size_t node = first_leaf_ - 1; node > 0; --node)
    boxes_[node] = united(boxes_[2 * node], boxes_[2 * node + 1]);
}

std::span<const Edge> EdgeTree::edges_of(std::size_t leaf) const {
  const auto rest =
      std::span(edges_).subspan(std::min((leaf - first_leaf_) * leaf_size, edges_.size()));
  return rest.first(std::min(leaf_size, rest.size()));
}

// Works outwards from the guess: its leaf, then each ancestor's other child.
EdgeTree::Nearest EdgeTree::nearest(Point point, std::size_t guess, double good_enough) const {
  Nearest nearest{squared_distance(point, edges_[guess]), guess};
  std::size_t node = first_leaf_ + guess / leaf_size;
  approach(node, point, good_enough, nearest);
  for (; node > 1 && nearest.squared_distance > good_enough; node /= 2) {
    if (squared_distance_to_box(point, boxes_[node ^ 1]) < nearest.squared_distance)
      approach(node ^ 1, point, good_enough, nearest);
  }
  return nearest;
}

void EdgeTree::approach(std::size_t node, Point point, double good_enough, Nearest& nearest) const {
  if (nearest.squared_distance <= good_enough) return;
  if (node >= first_leaf_) {
    for (const Edge& edge : edges_of(node)) {
      const double distance = squared_distance(point, edge);
      if (distance < nearest.squared_distance)
        nearest = {distance, static_cast<std::size_t>(&edge - edges_.data())};
    }
    return;
  }
  const double first = squared_distance_to_box(point, boxes_[2 * node]);
  const double second = squared_distance_to_box(point, boxes_[2 * node + 1]);
  const std::size_t closer = 2 * node + (second < first ? 1 : 0);
  if (std::min(first, second) < nearest.squared_distance)
    approach(closer, point, good_enough, nearest);
  if (std::max(first, second) < nearest.squared_distance)
    approach(closer ^ 1, point, good_enough, nearest);
}

int EdgeTree::crossings_above(std::size_t node, Point point) const {
  const Rect& box = boxes_[node];
  if (point.x < box.left || point.x >= box.right || point.y < box.top) return 0;
  if (node < first_leaf_)
    return crossings_above(2 * node, point) + crossings_above(2 * node + 1, point);
  int count = 0;
  for (const auto& [from, to] : edges_of(node)) {
    const bool spans = (from.x > point.x) != (to.x > point.x);
    count += spans && cross(to - from, point - from) * (to.x - from.x) > 0 ? 1 : 0;
  }
  return count;
}

}  // namespace batten::raster

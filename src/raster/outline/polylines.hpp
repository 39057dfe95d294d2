#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/geometry.hpp"
#include "base/lanes.hpp"

namespace batten::raster {

/// Chains of straight edges that bound a shape. The winding number at a point is the number of
/// edges above it that run right, less those that run left. A chain need not be closed by itself,
/// so long as others close it.
struct Polylines {
  std::vector<Point> points;
  std::vector<std::size_t> ends;  // One past each chain's last point.

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] bool empty() const { return ends.empty(); }

  [[nodiscard]] std::span<const Point> operator[](std::size_t index) const {
    const std::size_t first = index == 0 ? 0 : ends[index - 1];
    return std::span(points).subspan(first, ends[index] - first);
  }

  [[nodiscard]] Rect bounds() const {
    Double2 low{no_bounds.left, no_bounds.top};
    Double2 high = -low;
    for (const Point point : points) {
      low = lane_min(low, to_lanes(point));
      high = lane_max(high, to_lanes(point));
    }
    return {low[0], low[1], high[0], high[1]};
  }

  /// The number of points added since the last chain ended.
  [[nodiscard]] std::size_t open_points() const {
    return points.size() - (ends.empty() ? 0 : ends.back());
  }

  /// Makes a chain of the open points, or drops them if they make no edge.
  void end_chain() {
    if (open_points() == 1) points.pop_back();
    if (open_points() > 0) ends.push_back(points.size());
  }

  void append(const Polylines& more) {
    for (const std::size_t end : more.ends) ends.push_back(points.size() + end);
    points.insert(points.end(), more.points.begin(), more.points.end());
  }

  /// Makes the chains from `first` on run the other way.
  void reverse_from(std::size_t first) {
    for (std::size_t i = first; i < size(); ++i) {
      const auto end = points.begin() + static_cast<std::ptrdiff_t>(ends[i]);
      std::reverse(end - std::ssize((*this)[i]), end);
    }
  }

  void clear() {
    points.clear();
    ends.clear();
  }
};

}  // namespace batten::raster

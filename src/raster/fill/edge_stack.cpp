#include "raster/fill/edge_stack.hpp"

namespace batten::raster {
namespace {

// Gives each side its part of an edge, if it has one. One that lies on the line goes to the second.
template <double Point::*Axis, typename First, typename Second>
inline void part_at(const Edge& edge, double at, First first, Second second) {
  constexpr double Point::*other = Axis == &Point::x ? &Point::y : &Point::x;
  const double from = edge.from.*Axis;
  const double to = edge.to.*Axis;
  if (std::min(from, to) >= at) return second(edge);
  if (std::max(from, to) <= at) return first(edge);
  const auto [low, high] = std::minmax(edge.from.*other, edge.to.*other);
  Point middle;
  middle.*Axis = at;
  middle.*other = std::clamp(
      edge.from.*other + (edge.to.*other - edge.from.*other) * ((at - from) / (to - from)), low,
      high);
  const Edge before{edge.from, middle};
  const Edge after{middle, edge.to};
  first(from < at ? before : after);
  second(from < at ? after : before);
}

int step_along(const Edge& edge, double top) {
  return static_cast<int>(edge.to.y == top) - static_cast<int>(edge.from.y == top);
}

bool copy_if_inside(std::span<const Point> chain, const Rect& box, Edge* out) {
  Double2 from = to_lanes(chain[0]);
  Double2 low = from;
  Double2 high = from;
  for (const Point& point : chain.subspan(1)) {
    const Double2 to = to_lanes(point);
    store(from, out->from);
    store(to, out++->to);
    low = lane_min(low, to);
    high = lane_max(high, to);
    from = to;
  }
  return low[0] >= box.left && high[0] < box.right && low[1] >= box.top && high[1] < box.bottom;
}

}  // namespace

EdgeCell EdgeStack::clip(const Polylines& shape, const Rect& box) {
  Edge* const begin = reserve(shape.points.size());
  Edge* end = begin;
  int winding = 0;
  const auto drop = [](const Edge& /*edge*/) {};
  const auto keep = [&](const Edge& edge) { *end++ = edge; };
  const auto add_in_rows = [&](const Edge& edge) {
    part_at<&Point::x>(
        edge, box.left, [&](const Edge& part) { winding += step_along(part, box.top); },
        [&](const Edge& part) { part_at<&Point::x>(part, box.right, keep, drop); });
  };
  const auto is_inside = [&](Point p) {
    return p.x >= box.left && p.x < box.right && p.y >= box.top && p.y < box.bottom;
  };
  for (std::size_t chain = 0; chain < shape.size(); ++chain) {
    const std::span<const Point> points = shape[chain];
    if (copy_if_inside(points, box, end)) {
      end += points.size() - 1;
      continue;
    }
    bool was_inside = is_inside(points[0]);
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Edge edge{points[i - 1], points[i]};
      const bool inside = is_inside(edge.to);
      if (inside && was_inside) {
        keep(edge);
      } else {
        part_at<&Point::y>(edge, box.top, drop, [&](const Edge& part) {
          part_at<&Point::y>(part, box.bottom, add_in_rows, drop);
        });
      }
      was_inside = inside;
    }
  }
  return {box, winding, 0, static_cast<std::size_t>(end - begin)};
}

std::pair<EdgeCell, EdgeCell> EdgeStack::split(const EdgeCell& cell, double Point::*axis,
                                               double at) {
  Edge* const edges = reserve(cell.end + cell.size());
  const Rect& box = cell.box;
  EdgeCell first{box, cell.winding, cell.begin, cell.begin};
  EdgeCell second{box, cell.winding, cell.end, cell.end};
  if (axis == &Point::x) {
    first.box.right = second.box.left = at;
    for (std::size_t i = cell.begin; i < cell.end; ++i) {
      part_at<&Point::x>(
          Edge(edges[i]), at,
          [&](const Edge& part) {
            second.winding += step_along(edges[first.end++] = part, box.top);
          },
          [&](const Edge& part) { edges[second.end++] = part; });
    }
    return {first, second};
  }
  // The number changes down the left side with each edge that starts or ends on it.
  const auto at_left = [&](Point p, bool counts) {
    return static_cast<int>(p.x == box.left && counts);
  };
  first.box.bottom = second.box.top = at;
  for (std::size_t i = cell.begin; i < cell.end; ++i) {
    part_at<&Point::y>(
        Edge(edges[i]), at,
        [&](const Edge& part) {
          edges[first.end++] = part;
          second.winding +=
              at_left(part.from, part.from.y > box.top) - at_left(part.to, part.to.y > box.top);
        },
        [&](const Edge& part) {
          edges[second.end++] = part;
          second.winding +=
              at_left(part.from, part.from.y == at) - at_left(part.to, part.to.y == at);
        });
  }
  return {first, second};
}

Point total_extent(std::span<const Edge> edges) {
  Point sum;
  for (const Edge& edge : edges) {
    sum.x += std::abs(edge.to.x - edge.from.x);
    sum.y += std::abs(edge.to.y - edge.from.y);
  }
  return sum;
}

}  // namespace batten::raster

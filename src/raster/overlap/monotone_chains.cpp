#include "raster/overlap/monotone_chains.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "raster/kernel/grid.hpp"

namespace batten::raster {
namespace {

Point point_on_edge(const GridPoint* edge, std::int64_t x) {
  const double share =
      static_cast<double>(x - edge[0].x) / static_cast<double>(edge[1].x - edge[0].x);
  return {from_grid(x), from_grid(edge[0].y) + from_grid(edge[1].y - edge[0].y) * share};
}

// Each piece as a chain of its own, running right above ink and left below it.
Polylines trace_pieces(const MonotoneChains& source, const std::vector<BoundaryPiece>& pieces) {
  Polylines traced;
  traced.points.reserve(source.points.size());
  traced.ends.reserve(pieces.size());
  for (const BoundaryPiece& piece : pieces) {
    const auto first = static_cast<std::ptrdiff_t>(traced.points.size());
    const GridPoint* edge = &source.points[piece.first_edge];
    traced.points.push_back(point_on_edge(edge, piece.left));
    while (edge[1].x < piece.right) {
      ++edge;
      traced.points.push_back({from_grid(edge->x), from_grid(edge->y)});
    }
    traced.points.push_back(point_on_edge(edge, piece.right));
    if (!piece.ink_below) std::reverse(traced.points.begin() + first, traced.points.end());
    traced.end_chain();
  }
  return traced;
}

template <typename PointOf>
std::vector<std::size_t> sorted_by_position(std::size_t count, PointOf point_of) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    const Point p = point_of(a);
    const Point q = point_of(b);
    return std::tie(p.x, p.y, a) < std::tie(q.x, q.y, b);
  });
  return order;
}

}  // namespace

void MonotoneChains::assign(const Polylines& shape) {
  points.clear();
  chains.clear();
  const auto next_index = [&] { return static_cast<std::uint32_t>(points.size()); };
  for (std::size_t line = 0; line < shape.size(); ++line) {
    GridPoint previous{to_grid(shape[line][0].x), to_grid(shape[line][0].y)};
    int direction = 0;
    for (const Point point : shape[line].subspan(1)) {
      const GridPoint next{to_grid(point.x), to_grid(point.y)};
      const int heading =
          static_cast<int>(next.x > previous.x) - static_cast<int>(next.x < previous.x);
      if (heading != 0) {
        if (heading != direction) {
          chains.push_back({next_index(), 0, heading});
          points.push_back(previous);
        }
        chains.back().last_point = next_index();
        points.push_back(next);
      }
      direction = heading;
      previous = next;
    }
  }
  for (const MonotoneChain& chain : chains) {
    if (chain.direction < 0) {
      std::reverse(points.begin() + chain.first_point, points.begin() + chain.last_point + 1);
    }
  }
  std::sort(chains.begin(), chains.end(), [&](const MonotoneChain& a, const MonotoneChain& b) {
    return std::tie(points[a.first_point].x, a.first_point) <
           std::tie(points[b.first_point].x, b.first_point);
  });
}

// Every column has as many tops as bottoms, so on each vertical line as many pieces end as start.
// Pairing them in order from the top gives the vertical parts of the boundary.
void link_boundary(const MonotoneChains& source, const std::vector<BoundaryPiece>& pieces,
                   Polylines& out) {
  const Polylines traced = trace_pieces(source, pieces);
  const std::size_t count = traced.size();
  const auto by_start = sorted_by_position(count, [&](std::size_t i) { return traced[i].front(); });
  const auto by_end = sorted_by_position(count, [&](std::size_t i) { return traced[i].back(); });
  std::vector<std::size_t> successor(count);
  for (std::size_t rank = 0; rank < count; ++rank) successor[by_end[rank]] = by_start[rank];

  const std::size_t visited = count;
  for (const std::size_t first : by_start) {
    if (successor[first] == visited) continue;
    for (std::size_t i = first; successor[i] != visited; i = std::exchange(successor[i], visited)) {
      const bool joined = out.open_points() > 0 && out.points.back() == traced[i].front();
      out.points.insert(out.points.end(), traced[i].begin() + (joined ? 1 : 0), traced[i].end());
    }
    if (out.points.back() != traced[first].front()) out.points.push_back(traced[first].front());
    out.end_chain();
  }
}

}  // namespace batten::raster

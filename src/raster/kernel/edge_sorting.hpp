// One pass finds how many short edges each edge becomes, and a second makes them.
#pragma once

#include <cstring>
#include <limits>

#include "base/bits.hpp"
#include "raster/kernel/owners.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

inline constexpr float shortest_horizontal = 6;

HWY_INLINE Floats without_jump_bit(Floats x) {
  return hn::AndNot(hn::BitCast(floats, whole(1)), x);
}

inline void survey_edges(EdgeSorting& shared_job) {
  const EdgeSorting job = shared_job;
  const EdgeList& edges = job.edges;
  Points low{splat(edges.vertices.x[0]), splat(edges.vertices.y[0])};
  Points high = low;
  Ints cuts = whole(0);
  int horizontals = 0;
  int cut_edges = 0;
  for (int i = 0; i < edges.count; i += float_lanes) {
    const Points from = load_points(edges.vertices, i);
    const Points step = load_points(edges.vertices, i + 1) - from;
    low = {hn::Min(low.x, from.x), hn::Min(low.y, from.y)};
    high = {hn::Max(high.x, from.x), hn::Max(high.y, from.y)};
    const auto is_edge = hn::RebindMask(floats, hn::LoadU(ints, edges.ends + i) == whole(0));
    Floats extent;
    if (job.upright) {
      const Floats width = hn::IfThenElseZero(is_edge, hn::Abs(step.x));
      const auto is_horizontal = hn::And(step.y == splat(0), width >= splat(shortest_horizontal));
      extent = hn::IfThenZeroElse(hn::Or(is_horizontal, width == splat(0)),
                                  hn::Max(width, hn::Abs(step.y)));
      horizontals += append_where(hn::RebindMask(ints, is_horizontal), counting_from(i),
                                  job.horizontal_starts + horizontals);
    } else {
      extent = hn::IfThenElseZero(is_edge, hn::Sqrt(dot(step, step)));
    }
    const Ints own_cuts = truncated(extent * splat(1 / EdgeSorting::longest_edge));
    cuts += own_cuts;
    hn::StoreU(own_cuts, ints, job.cuts + i);
    hn::StoreU(whole(std::numeric_limits<std::int32_t>::max()), ints, job.firsts + i);
    cut_edges += append_where(own_cuts > whole(0), counting_from(i), job.cut_edges + cut_edges);
    store_points(step * (splat(1) / hn::ConvertTo(floats, own_cuts + whole(1))), job.steps, i);
    const Ints starts_chain = hn::Min(hn::LoadU(ints, edges.ends + i - 1), whole(1));
    hn::StoreU(hn::Or(without_jump_bit(from.x), hn::BitCast(floats, starts_chain)), floats,
               job.marked_x + i);
  }
  shared_job.path_count = edges.count + hn::GetLane(hn::SumOfLanes(ints, cuts));
  shared_job.cut_edge_count = cut_edges;
  shared_job.horizontal_count = horizontals;
  shared_job.left = hn::GetLane(hn::MinOfLanes(floats, low.x));
  shared_job.top = hn::GetLane(hn::MinOfLanes(floats, low.y));
  shared_job.right = hn::GetLane(hn::MaxOfLanes(floats, high.x));
  shared_job.bottom = hn::GetLane(hn::MaxOfLanes(floats, high.y));
}

inline void sort_edges(const EdgeSorting& shared_job) {
  const EdgeSorting job = shared_job;
  const auto with_jump_bit = [](float x, std::uint32_t bit) {
    return bit_cast<float>((bit_cast<std::uint32_t>(x) & ~1U) | bit);
  };
  const PointColumns at = job.edges.vertices;
  for (int i = 0; i < job.horizontal_count; ++i) {
    const int start = job.horizontal_starts[i];
    job.horizontals[i] = {with_jump_bit(at.x[start], 0), with_jump_bit(at.x[start + 1], 0),
                          at.y[start]};
    job.marked_x[start + 1] = with_jump_bit(at.x[start + 1], 1);
  }
  std::memset(job.ranks, 1, static_cast<std::size_t>(job.path_count) + edge_lanes);
  for (int i = 0, added = 0; i < job.cut_edge_count; ++i) {
    const int edge = job.cut_edges[i];
    const int cuts = job.cuts[edge];
    job.firsts[edge] = edge + added;
    std::uint8_t* const marks = job.ranks + edge + added + 1;
    std::memset(marks, 0, edge_lanes);
    if (cuts > edge_lanes) std::memset(marks, 0, static_cast<std::size_t>(cuts));
    std::memset(marks + cuts, 1, edge_lanes);
    added += cuts;
  }
  Owners edges(job.firsts, job.ranks, job.path_count);
  for (int i = 0; i < job.path_count; i += float_lanes) {
    const Ints part = edges.move_to(i);
    const Points from{edges.of(job.marked_x), edges.of(at.y)};
    const Points cut = from + edges.of(job.steps) * hn::ConvertTo(floats, part);
    store_points(
        {hn::IfThenElse(hn::RebindMask(floats, part == whole(0)), from.x, without_jump_bit(cut.x)),
         cut.y},
        job.path, i);
  }
  const int last = job.edges.count - 1;
  const Points end{without_jump_bit(splat(at.x[last])), splat(at.y[last])};
  for (int i = 0; i < edge_lanes; i += float_lanes) store_points(end, job.path, job.path_count + i);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// Most of a stamp's edges are short already, so one pass lists the others, and a second copies what
// lies between those.
#pragma once

#include <bit>

#include "base/bits.hpp"
#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

inline constexpr float shortest_horizontal = 6;

HWY_INLINE Points load_without_jump_bit(const PointColumns& list, int index) {
  const Points points = load_points(list, index);
  return {hn::AndNot(hn::BitCast(floats, whole(1)), points.x), points.y};
}

inline void survey_edges(EdgeSorting& job) {
  const EdgeList edges = job.edges;
  const bool upright = job.upright;
  Points low{splat(edges.vertices.x[0]), splat(edges.vertices.y[0])};
  Points high = low;
  Ints all_parts = whole(0);
  int count = 0;
  for (int i = 0; i < edges.count; i += float_lanes) {
    const Points from = load_points(edges.vertices, i);
    const Points step = load_points(edges.vertices, i + 1) - from;
    low = {hn::Min(low.x, from.x), hn::Min(low.y, from.y)};
    high = {hn::Max(high.x, from.x), hn::Max(high.y, from.y)};
    const Floats extent =
        upright ? hn::Max(hn::Abs(step.x), hn::Abs(step.y)) : hn::Sqrt(dot(step, step));
    const auto is_straight = hn::Or(
        step.x == splat(0), hn::And(step.y == splat(0), extent >= splat(shortest_horizontal)));
    auto jumps = hn::LoadU(ints, edges.ends + i) > whole(0);
    if (upright) jumps = hn::Or(jumps, hn::RebindMask(ints, is_straight));
    const Ints parts = hn::IfThenZeroElse(
        jumps, hn::ConvertTo(ints, extent * splat(1 / EdgeSorting::longest_edge)) + whole(1));
    const Ints index = counting_from(i);
    const auto is_other = hn::AndNot(parts == whole(1), index < whole(edges.count));
    all_parts += hn::IfThenElseZero(is_other, parts);
    append_where(is_other, parts, job.parts + count);
    count += append_where(is_other, index, job.others + count);
  }
  job.other_count = count;
  job.most_in_path = edges.count + hn::GetLane(hn::SumOfLanes(ints, all_parts));
  job.left = hn::GetLane(hn::MinOfLanes(floats, low.x));
  job.top = hn::GetLane(hn::MinOfLanes(floats, low.y));
  job.right = hn::GetLane(hn::MaxOfLanes(floats, high.x));
  job.bottom = hn::GetLane(hn::MaxOfLanes(floats, high.y));
}

HWY_INLINE float with_jump_bit(float x, bool jump) {
  return bit_cast<float>((bit_cast<std::uint32_t>(x) & ~1U) | (jump ? 1U : 0U));
}

// It has few branches, as the kinds of edges come in no order.
inline void sort_edges(EdgeSorting& job) {
  const EdgeList edges = job.edges;
  const PointColumns at = edges.vertices;
  const PointColumns path = job.path;
  HorizontalEdge* horizontal = job.horizontals;
  VerticalEdge* vertical = job.verticals;
  int count = 0;
  int next = 0;
  bool jumps = true;
  for (int k = 0; k < job.other_count; ++k) {
    const int other = job.others[k];
    const int parts = job.parts[k];
    int copied = 0;
    do {
      store_points(load_without_jump_bit(at, next + copied), path, count + copied);
    } while ((copied += float_lanes) <= other - next);
    path.x[count] = with_jump_bit(at.x[next], jumps);
    // A vertex that is reached by a jump and left by one is not needed.
    count += other - next + 1 -
             (static_cast<int>(jumps) & static_cast<int>(parts == 0 && other == next));
    jumps = parts == 0;
    next = other + 1;

    const float from_x = with_jump_bit(at.x[other], false);
    const float to_x = with_jump_bit(at.x[next], false);
    if (parts > 0) {
      const Points from{splat(from_x), splat(at.y[other])};
      const Points step =
          (Points{splat(to_x), splat(at.y[next])} - from) * splat(1.0F / static_cast<float>(parts));
      for (int i = 1; i < parts; i += float_lanes) {
        const Points cut = from + step * hn::ConvertTo(floats, counting_from(i));
        store_points({hn::AndNot(hn::BitCast(floats, whole(1)), cut.x), cut.y}, path,
                     count + i - 1);
      }
      count += parts - 1;
    }
    *horizontal = {from_x, to_x, at.y[other]};
    *vertical = {from_x, at.y[other], at.y[next]};
    const int is_straight = static_cast<int>(jumps) & static_cast<int>(edges.ends[other] == 0);
    const int is_vertical = static_cast<int>(at.x[other] == at.x[next]);
    vertical += is_straight & is_vertical;
    horizontal += is_straight & ~is_vertical;
  }
  job.path_count = count;
  job.horizontal_count = static_cast<int>(horizontal - job.horizontals);
  job.vertical_count = static_cast<int>(vertical - job.verticals);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// A strand that passes above a point does so once, so only those whose boxes hold the point need be
// taken edge by edge.
#pragma once

#include <bit>

#include "raster/kernel/strands.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// 1 for what passes a vertical line rightwards, and -1 for what passes it leftwards.
HWY_INLINE Ints passes_over(Floats x, Floats from, Floats to) {
  return hn::VecFromMask(ints, hn::RebindMask(ints, from > x)) -
         hn::VecFromMask(ints, hn::RebindMask(ints, to > x));
}

inline RayCrossings cast_ray(const ContactSearch& job, float x, float y) {
  // One sum holds the winding number, and above it the number of near edges.
  constexpr int near_bit = 16;
  const Points point{splat(x), splat(y)};
  const Floats margin = splat(job.margin);
  const Ints coarse = on_grid(job, point);
  Ints sums = whole(0);
  const auto add_edges = [&](int i, int end) HWY_ATTR {
    const Points from = load_points(job.edges.vertices, i);
    const Points to = load_points(job.edges.vertices, i + 1);
    const Points step = to - from;
    const Floats side = cross(step, point - from);
    const Points sizes{hn::Abs(step.x), hn::Abs(step.y)};
    const Points off_middle = (point - from) + (point - to);
    const Floats off_box =
        hn::Max(hn::Abs(off_middle.x) - sizes.x, hn::Abs(off_middle.y) - sizes.y);
    const auto is_near = hn::RebindMask(
        ints, hn::And(off_box <= margin + margin, hn::Abs(side) <= (sizes.x + sizes.y) * margin));
    const Ints if_clear = hn::IfThenElseZero(hn::RebindMask(ints, side * step.x > splat(0)),
                                             passes_over(point.x, from.x, to.x));
    sums += hn::IfThenElseZero(counting_from(i) < whole(end),
                               hn::IfThenElse(is_near, whole(1 << near_bit), if_clear));
  };
  for (int i = 0; i < job.strand_count; i += float_lanes) {
    const Boxes boxes = load_boxes(job, i);
    sums += hn::IfThenElseZero(boxes.high < hn::And(coarse, whole(0x7FFF'0000)),
                               passes_over(point.x, hn::LoadU(floats, job.start_xs + i),
                                           hn::LoadU(floats, job.start_xs + i + 1)));
    for (unsigned bits = bits_of(meet({coarse, coarse}, boxes)); bits != 0; bits &= bits - 1) {
      const std::int32_t* first = job.firsts + i + std::countr_zero(bits);
      for (int edge = first[0]; edge < first[1]; edge += float_lanes) add_edges(edge, first[1]);
    }
  }
  const int sum = hn::GetLane(hn::SumOfLanes(ints, sums));
  const auto winding = static_cast<std::int16_t>(sum);
  return {winding, (sum - winding) >> near_bit};
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

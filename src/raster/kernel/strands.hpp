// Edges in a row that keep their heading along both axes make a strand. It cannot cross itself, its
// box is that of its ends, and it can cross the next one only if that heads straight back.
#pragma once

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

inline constexpr std::int32_t no_heading = 16;

// Far-off points keep their order, which is all that a test of boxes needs.
HWY_INLINE Ints on_grid(const ContactSearch& job, Points points) {
  const auto steps = [&](Floats place) HWY_ATTR {
    const Floats own = place * splat(job.to_grid) + splat(ContactSearch::grid_side / 2.0F);
    return truncated(hn::Min(hn::Max(own, splat(1)), splat(ContactSearch::grid_side)));
  };
  return steps(points.x) + hn::ShiftLeft<16>(steps(points.y));
}

// On the grid.
struct Boxes {
  Ints low;
  Ints high;
};

HWY_INLINE Boxes boxes_between(Ints a, Ints b) {
  return {on_halves([](auto first, auto second) HWY_ATTR { return hn::Min(first, second); }, a, b),
          on_halves([](auto first, auto second) HWY_ATTR { return hn::Max(first, second); }, a, b)};
}

HWY_INLINE Boxes load_boxes(const ContactSearch& job, int strand) {
  return {hn::LoadU(ints, job.low + strand), hn::LoadU(ints, job.high + strand)};
}

HWY_INLINE Boxes splat_box(const ContactSearch& job, std::ptrdiff_t strand) {
  return {whole(job.low[strand]), whole(job.high[strand])};
}

HWY_INLINE hn::Mask<IntTag> meet(const Boxes& a, const Boxes& b) {
  const Ints gaps = hn::Or(pair_difference(b.high, a.low), pair_difference(a.high, b.low));
  return hn::And(gaps, whole(static_cast<std::int32_t>(0x8000'8000))) == whole(0);
}

// Opposite headings have opposite numbers.
HWY_INLINE Ints heading_of(const EdgeList& edges, int i) {
  const Points from = load_points(edges.vertices, i);
  const Points to = load_points(edges.vertices, i + 1);
  const auto sign = [](Floats a, Floats b) HWY_ATTR {
    return hn::VecFromMask(ints, hn::RebindMask(ints, b < a)) -
           hn::VecFromMask(ints, hn::RebindMask(ints, a < b));
  };
  return hn::IfThenElse(hn::LoadU(ints, edges.ends + i) == whole(0),
                        hn::ShiftLeft<2>(sign(from.x, to.x)) + sign(from.y, to.y),
                        whole(no_heading));
}

// From their starts, which are in `low`. One step of the grid is more than the margin. A jump has a
// box that meets none and is above nothing, and so has what pads the lists.
HWY_INLINE void bound_strands(const ContactSearch& job, int count) {
  const Ints step = whole(0x1'0001);
  for (int i = 0; i < count; i += float_lanes) {
    const Boxes boxes =
        boxes_between(hn::LoadU(ints, job.low + i), hn::LoadU(ints, job.low + i + 1));
    const auto is_real = hn::And(hn::LoadU(ints, job.headings + i) < whole(no_heading),
                                 counting_from(i) < whole(count));
    hn::StoreU(hn::IfThenElse(is_real, boxes.low - step, whole(0x7FFF'7FFF)), ints, job.low + i);
    hn::StoreU(hn::IfThenElse(is_real, boxes.high + step, whole(0x7FFF'0000)), ints, job.high + i);
  }
}

// They are also cut at every `edge_lanes` edges, which keeps their boxes tight.
inline int find_strands(const ContactSearch& shared_job) {
  const ContactSearch job = shared_job;
  int count = 0;
  for (int i = 0; i < job.edges.count; i += float_lanes) {
    const Ints index = counting_from(i);
    const Ints heading = heading_of(job.edges, i);
    const auto goes_on = hn::And(heading == heading_of(job.edges, i - 1),
                                 hn::And(index, whole(edge_lanes - 1)) > whole(0));
    const Selection starts(hn::AndNot(goes_on, index < whole(job.edges.count)));
    const Points vertices = load_points(job.edges.vertices, i);
    starts.store(heading, job.headings + count);
    starts.store(index, job.firsts + count);
    starts.store(vertices.x, job.start_xs + count);
    const Ints coarse = on_grid(job, vertices);
    hn::StoreU(coarse, ints, job.grid_vertices + i);
    starts.store(coarse, job.low + count);
    count += starts.count();
  }
  job.firsts[count] = job.edges.count;
  bound_strands(job, count);
  return count;
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

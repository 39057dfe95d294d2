// Edges in a row that keep their heading along both axes make a sloped. It cannot cross itself, its
// box is that of its ends, and it can cross the next one only if that heads straight back. So boxes
// rule out most pairs of strands, and the edges of the others are compared a vector at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

inline constexpr std::int32_t no_heading = 16;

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

// Returns their number. They are also cut at every `edge_lanes` edges, which keeps boxes tight.
HWY_INLINE int find_strands(const ContactSearch& job) {
  int count = 0;
  for (int i = 0; i < job.edges.count; i += float_lanes) {
    const Ints index = counting_from(i);
    const Ints heading = heading_of(job.edges, i);
    const auto goes_on = hn::And(heading == heading_of(job.edges, i - 1),
                                 hn::And(index, whole(edge_lanes - 1)) > whole(0));
    const auto starts = hn::AndNot(goes_on, index < whole(job.edges.count));
    append_where(starts, heading, job.headings + count);
    count += append_where(starts, index, job.firsts + count);
  }
  job.firsts[count] = job.edges.count;
  return count;
}

struct Boxes {
  Points low;
  Points high;
};

HWY_INLINE Boxes boxes_between(Points a, Points b) {
  return {{hn::Min(a.x, b.x), hn::Min(a.y, b.y)}, {hn::Max(a.x, b.x), hn::Max(a.y, b.y)}};
}

// Negative where they are apart.
HWY_INLINE Ints gap_sign(const Boxes& a, const Boxes& b) {
  const Points ahead = b.high - a.low;
  const Points behind = a.high - b.low;
  return hn::BitCast(ints, hn::Or(hn::Or(ahead.x, ahead.y), hn::Or(behind.x, behind.y)));
}

// For each of `boxes`, a bit for each of `count` others that it meets. There are 31 at most.
template <typename BoxAt>
HWY_INLINE Ints meetings(const Boxes& boxes, int count, const BoxAt& box_at) {
  Ints apart = whole(-1);
  for (int i = count - 1; i >= 0; --i)
    apart = hn::ShiftLeft<1>(apart) - hn::ShiftRight<31>(gap_sign(boxes, box_at(i)));
  return hn::Not(apart);
}

// Calls `visit` with the number of each set bit, and of its lane.
template <typename Visit>
HWY_INLINE void for_each_bit(Ints bits, const Visit& visit) {
  const auto has_any = bits > whole(0);
  if (hn::AllFalse(ints, has_any)) return;
  // NOLINTNEXTLINE(*-member-init): only what is filled is read.
  std::array<std::int32_t, float_lanes> lanes, sets;
  append_where(has_any, counting_from(0), lanes.data());
  const int count = append_where(has_any, bits, sets.data());
  for (int i = 0; i < count;) {
    const std::int32_t set = sets[i];
    visit(std::countr_zero(static_cast<unsigned>(set)), lanes[i]);
    sets[i] = set & (set - 1);
    i += (set & (set - 1)) == 0 ? 1 : 0;
  }
}

// A jump has no box, and nor has what pads the lists.
HWY_INLINE void bound_strands(const ContactSearch& job, int count) {
  const PointColumns at = job.edges.vertices;
  for (int i = 0; i <= count; ++i) {
    job.high.x[i] = at.x[job.firsts[i]];
    job.high.y[i] = at.y[job.firsts[i]];
  }
  const Points margin{splat(job.margin / 2), splat(job.margin / 2)};
  const Points nowhere{splat(0x1p100F), splat(0x1p100F)};
  for (int i = 0; i < count; i += float_lanes) {
    const Boxes boxes = boxes_between(load_points(job.high, i), load_points(job.high, i + 1));
    const auto is_real = hn::And(hn::LoadU(ints, job.headings + i) < whole(no_heading),
                                 counting_from(i) < whole(count));
    store_points(choose(hn::RebindMask(floats, is_real), boxes.low - margin, nowhere), job.low, i);
    store_points(boxes.high + margin, job.high, i);
  }
}

// Adds the contacts between two strands. Returns their new number, or more than there is room for.
HWY_INLINE int compare_strands(const ContactSearch& job, int a, int b, int found) {
  const std::int32_t* firsts = job.firsts;
  const bool a_is_shorter = firsts[a + 1] - firsts[a] <= firsts[b + 1] - firsts[b];
  const int shorter = a_is_shorter ? a : b;
  const int longer = a + b - shorter;
  const PointColumns at = job.edges.vertices;
  if (found + edge_lanes * edge_lanes > job.most_contacts) return job.most_contacts + 1;
  for (int k = firsts[longer]; k < firsts[longer + 1]; k += float_lanes) {
    const Points margin{splat(job.margin), splat(job.margin)};
    const Boxes boxes = boxes_between(load_points(at, k), load_points(at, k + 1));
    const int first = firsts[shorter];
    const Ints bits =
        meetings({boxes.low - margin, boxes.high + margin}, firsts[shorter + 1] - first,
                 [&](int i) HWY_ATTR {
                   return boxes_between(splat_point(at, first + i), splat_point(at, first + i + 1));
                 });
    for_each_bit(hn::IfThenElseZero(counting_from(k) < whole(firsts[longer + 1]), bits),
                 [&](int bit, int lane) {
                   job.contacts[found++] = (first + bit) << ContactSearch::index_bits | (k + lane);
                 });
  }
  return found;
}

// For each sloped from `first` on, a bit for each of `count` strands from `earlier` on that may
// cross it.
HWY_INLINE Ints meeting_strands(const ContactSearch& job, int first, int earlier, int count) {
  const Boxes boxes{load_points(job.low, first), load_points(job.high, first)};
  const auto turns_back =
      hn::LoadU(ints, job.headings + first) + hn::LoadU(ints, job.headings + first - 1) == whole(0);
  const Ints index = counting_from(first);
  const Ints end = hn::IfThenElse(turns_back, index, index - whole(1));
  const Ints wanted = hn::Min(hn::Max(end - whole(earlier), whole(0)), whole(count));
  return hn::AndNot(
      whole(-1) << wanted, meetings(boxes, count, [&](int i) HWY_ATTR {
        return Boxes{splat_point(job.low, earlier + i), splat_point(job.high, earlier + i)};
      }));
}

inline int find_contacts(const ContactSearch& shared_job) {
  constexpr int bits_in_a_lane = 31;
  const ContactSearch job = shared_job;
  const int strands = find_strands(job);
  bound_strands(job, strands);
  int found = 0;
  for (int first = 0; first < strands && found <= job.most_contacts; first += float_lanes) {
    const int end = std::min(first + float_lanes, strands) - 1;
    for (int earlier = 0; earlier < end; earlier += bits_in_a_lane) {
      const Ints bits =
          meeting_strands(job, first, earlier, std::min(end - earlier, bits_in_a_lane));
      for_each_bit(bits, [&](int bit, int lane) HWY_ATTR {
        found = compare_strands(job, earlier + bit, first + lane, found);
      });
    }
  }
  return found;
}

inline RayCrossings cast_ray(const EdgeList& edges, float x, float y, float margin) {
  const Points point{splat(x), splat(y)};
  const Boxes around = {{splat(x - margin), splat(y - margin)},
                        {splat(x + margin), splat(y + margin)}};
  Ints winding = whole(0);
  Ints near = whole(0);
  for (int i = 0; i < edges.count; i += float_lanes) {
    const Points from = load_points(edges.vertices, i);
    const Points to = load_points(edges.vertices, i + 1);
    const Points step = to - from;
    const Floats side = cross(step, point - from);
    const auto is_edge = hn::LoadU(ints, edges.ends + i) == whole(0);
    const auto is_near = hn::And(
        gap_sign(around, boxes_between(from, to)) > whole(-1),
        hn::RebindMask(ints, hn::Abs(side) <= (hn::Abs(step.x) + hn::Abs(step.y)) * splat(margin)));
    const auto passed = [&](Floats end) HWY_ATTR {
      return hn::VecFromMask(ints, hn::RebindMask(ints, end > point.x));
    };
    const auto is_above = hn::RebindMask(ints, side * step.x > splat(0));
    winding += hn::IfThenElseZero(hn::AndNot(is_near, hn::And(is_edge, is_above)),
                                  passed(from.x) - passed(to.x));
    near -= hn::VecFromMask(ints, hn::And(is_edge, is_near));
  }
  return {hn::GetLane(hn::SumOfLanes(ints, winding)), hn::GetLane(hn::SumOfLanes(ints, near))};
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// Boxes rule out most pairs of strands. Of the others, the edges that lie in each other's boxes are
// compared a vector at a time. Among a few long edges boxes rule out little, so all are compared.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "raster/kernel/strands.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

struct EdgeLanes {
  Points from;
  Points step;
  Floats slack;  // Twice the cross product of the step and a vector as long as the margin, or more.

  HWY_INLINE EdgeLanes(Points start, Points end, float margin)
      : from(start),
        step(end - start),
        slack((hn::Abs(step.x) + hn::Abs(step.y)) * splat(2 * margin)) {}
};

HWY_INLINE EdgeLanes load_edges(const ContactSearch& job, int i) {
  return {load_points(job.edges.vertices, i), load_points(job.edges.vertices, i + 1), job.margin};
}

HWY_INLINE EdgeLanes splat_edge(const ContactSearch& job, int i) {
  return {splat_point(job.edges.vertices, i), splat_point(job.edges.vertices, i + 1), job.margin};
}

// Whether neither lies to one side of the other's line. Two numbers have one sign if their sum is
// larger than their difference.
HWY_INLINE hn::Mask<IntTag> may_cross(const EdgeLanes& a, const EdgeLanes& b) {
  const Points between = b.from - a.from;
  const Floats turn = cross(a.step, b.step);
  const Floats b_side = cross(a.step, between);
  const Floats a_side = cross(between, b.step);
  return hn::RebindMask(ints, hn::And(hn::Abs(b_side + b_side + turn) <= hn::Abs(turn) + a.slack,
                                      hn::Abs(a_side + a_side - turn) <= hn::Abs(turn) + b.slack));
}

HWY_INLINE int add_contacts(const ContactSearch& job, hn::Mask<IntTag> chosen, int edge, int first,
                            int found) {
  return found + append_where(chosen, counting_from(edge << ContactSearch::index_bits | first),
                              job.contacts + found);
}

HWY_INLINE int compare_all_edges(const ContactSearch& job) {
  int found = 0;
  for (int first = 0; first < job.edges.count; first += float_lanes) {
    const EdgeLanes later = load_edges(job, first);
    const Ints last_rival = hn::IfThenElse(hn::LoadU(ints, job.edges.ends + first) == whole(0),
                                           counting_from(first - 2), whole(-1));
    const int end = std::min(first + float_lanes, job.edges.count) - 2;
    for (int edge = 0; edge < end && found <= job.most_contacts; ++edge) {
      const auto is_rival = last_rival > whole(job.edges.ends[edge] == 0 ? edge - 1 : end);
      found = add_contacts(job, hn::And(is_rival, may_cross(splat_edge(job, edge), later)), edge,
                           first, found);
    }
  }
  return found;
}

// A bit for each edge of a strand that meets another's box. Those edges follow each other.
HWY_INLINE unsigned edges_in_box(const ContactSearch& job, int strand, int other) {
  const Boxes box = splat_box(job, other);
  const int first = job.firsts[strand];
  const int count = job.firsts[strand + 1] - first;
  unsigned bits = 0;
  for (int i = 0; i < (float_lanes < 8 ? count : edge_lanes); i += float_lanes) {
    const std::int32_t* vertices = job.grid_vertices + first + i;
    bits |=
        bits_of(meet(box, boxes_between(hn::LoadU(ints, vertices), hn::LoadU(ints, vertices + 1))))
        << i;
  }
  return bits & ((1U << count) - 1);
}

// Adds the contacts between two strands, and returns their new number.
HWY_INLINE int compare_strands(const ContactSearch& job, int a, int b, int found) {
  struct Range {
    int first;
    int end;
  };
  const auto range_in_box = [&](int strand, int other) HWY_ATTR {
    const unsigned bits = edges_in_box(job, strand, other);
    const int first = job.firsts[strand];
    return Range{first + std::countr_zero(bits), first + static_cast<int>(std::bit_width(bits))};
  };
  const std::array ranges{range_in_box(a, b), range_in_box(b, a)};
  const int shorter = ranges[0].end - ranges[0].first <= ranges[1].end - ranges[1].first ? 0 : 1;
  const Range few = ranges[shorter];
  const Range many = ranges[1 - shorter];
  if (few.end <= few.first) return found;
  for (int first = many.first; first < many.end; first += float_lanes) {
    const EdgeLanes edges = load_edges(job, first);
    const auto is_own = counting_from(first) < whole(many.end);
    for (int edge = few.first; edge < few.end; ++edge) {
      found = add_contacts(job, hn::And(is_own, may_cross(splat_edge(job, edge), edges)), edge,
                           first, found);
    }
  }
  return found;
}

inline constexpr int strands_in_a_lane = 28;

// For each strand from `first` on, a bit for each of `count` strands from `earlier` on that may
// cross it.
HWY_INLINE Ints meeting_strands(const ContactSearch& job, int first, int earlier, int count) {
  const Boxes boxes = load_boxes(job, first);
  Ints bits = whole(0);
  for (std::ptrdiff_t end = earlier + ((count + 3) & -4); end > earlier; end -= 4) {
    for (int i = 1; i <= 4; ++i)
      bits = bits + bits - hn::VecFromMask(ints, meet(boxes, splat_box(job, end - i)));
  }
  const auto turns_back =
      hn::LoadU(ints, job.headings + first) + hn::LoadU(ints, job.headings + first - 1) == whole(0);
  const Ints index = counting_from(first);
  const Ints end = hn::IfThenElse(turns_back, index, index - whole(1));
  const Ints wanted = hn::Min(hn::Max(end - whole(earlier), whole(0)), whole(count));
  return hn::AndNot(whole(-1) << wanted, bits);
}

// The pairs of strands whose boxes meet are gathered first, which takes few branches.
class StrandPairs {
 public:
  // NOLINTNEXTLINE(*-member-init): only what is filled is read.
  HWY_INLINE explicit StrandPairs(const ContactSearch& job) : job_(job) {}

  HWY_INLINE void add(Ints bits, int first, int earlier) {
    const Selection has_any(bits > whole(0));
    has_any.store(bits, &sets_[count_]);
    has_any.store(counting_from(earlier << ContactSearch::index_bits | first), &owners_[count_]);
    count_ += has_any.count();
  }

  [[nodiscard]] HWY_INLINE bool is_full() const { return count_ > capacity - edge_lanes; }

  // Adds their contacts, and returns the new number.
  HWY_INLINE int compare(int found) {
    constexpr int low_half = (1 << ContactSearch::index_bits) - 1;
    int count = 0;
    for (int i = 0; i < count_;) {
      const std::int32_t set = sets_[i];
      const std::int32_t pair =
          owners_[i] + (std::countr_zero(static_cast<unsigned>(set)) << ContactSearch::index_bits);
      pairs_[count] = pair;
      count += close_a_chain(pair >> ContactSearch::index_bits, pair & low_half) ? 0 : 1;
      sets_[i] = set & (set - 1);
      i += (set & (set - 1)) == 0 ? 1 : 0;
    }
    count_ = 0;
    for (int i = 0; i < count && found <= job_.most_contacts; ++i)
      found = compare_strands(job_, pairs_[i] >> ContactSearch::index_bits, pairs_[i] & low_half,
                              found);
    return found;
  }

 private:
  static constexpr int capacity = 64;

  // Whether they are a chain's first and last, and so neighbours, which do not head apart.
  [[nodiscard]] HWY_INLINE bool close_a_chain(int a, int b) const {
    const int last = job_.firsts[b + 1];
    return (static_cast<int>(job_.edges.ends[last] == last + 1 - job_.firsts[a]) &
            static_cast<int>(job_.headings[a] + job_.headings[b] != 0)) != 0;
  }

  const ContactSearch& job_;
  int count_ = 0;
  std::array<std::int32_t, capacity> sets_;    // A bit for each earlier strand that one meets.
  std::array<std::int32_t, capacity> owners_;  // The lowest bit's strand, and that one.
  std::array<std::int32_t, std::size_t{capacity} * strands_in_a_lane> pairs_;
};

inline int find_contacts(const ContactSearch& shared_job) {
  const ContactSearch job = shared_job;
  const int strands = job.strand_count;
  constexpr int too_few_edges_for_boxes = 24;
  const bool is_polygon = 2 * job.edges.count < 3 * strands;
  if (job.edges.count <= (is_polygon ? job.most_edges_in_all_pairs : too_few_edges_for_boxes))
    return compare_all_edges(job);
  StrandPairs pairs(job);
  int found = 0;
  for (int first = 0; first < strands && found <= job.most_contacts; first += float_lanes) {
    const int end = std::min(first + float_lanes, strands) - 1;
    for (int earlier = 0; earlier < end; earlier += strands_in_a_lane) {
      pairs.add(meeting_strands(job, first, earlier, std::min(end - earlier, strands_in_a_lane)),
                first, earlier);
      if (pairs.is_full()) found = pairs.compare(found);
    }
  }
  return pairs.compare(found);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

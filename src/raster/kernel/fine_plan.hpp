// How many equal steps of its parameter each segment is cut into. A step of length h and curvature
// κ has κh³ = |B′ × B″| / steps³, which is the same all along a parabola and nearly so along a
// font's cubics, so equal steps waste few edges.
#pragma once

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Cuneiform has the most sharp bends in a pixel of the fonts tried, and needs it this low.
inline constexpr float most_bend_cubed_step = 0.027F;
// Moving its ends may lengthen an edge a little.
inline constexpr float longest_piece = 0.99F;
inline constexpr float least_cosine_at_a_joint = 0.99F;
inline constexpr float most_pieces_in_a_segment = 4096;

inline PlacedControls place_controls(const FineFitJob& job) {
  const Points x_axis{splat(job.to_pixels[0]), splat(job.to_pixels[1])};
  const Points y_axis{splat(job.to_pixels[2]), splat(job.to_pixels[3])};
  Points low{splat(0), splat(0)};
  Points high = low;
  Floats not_finite = splat(0);
  Floats handles = splat(0);
  for (int i = 0; i < job.segment_count; i += float_lanes) {
    const auto is_segment = hn::RebindMask(floats, counting_from(i) < whole(job.segment_count));
    std::array<Points, 4> points{};
    for (std::size_t half = 0; half < 2; ++half) {
      Points* const two = &points[2 * half];
      hn::LoadInterleaved4(floats, job.source[half] + std::ptrdiff_t{4} * i, two[0].x, two[0].y,
                           two[1].x, two[1].y);
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      Points& point = points[k];
      point = choose(is_segment, x_axis * point.x + y_axis * point.y, {splat(0), splat(0)});
      store_points(point, job.controls[k], i);
      if (k == 0) continue;  // It is the end of another.
      low = {hn::Min(low.x, point.x), hn::Min(low.y, point.y)};
      high = {hn::Max(high.x, point.x), hn::Max(high.y, point.y)};
      not_finite = hn::Or(not_finite, hn::Abs((point.x + point.y) * splat(0)));
    }
    const Points first = points[1] - points[0];
    const Points last = points[3] - points[2];
    handles = hn::Or(handles, dot(first, first) + dot(last, last));
  }
  const auto are_zero = [](Floats values) HWY_ATTR {
    return hn::AllTrue(ints, hn::BitCast(ints, values) == whole(0));
  };
  return {are_zero(not_finite),
          !are_zero(handles),
          hn::GetLane(hn::MinOfLanes(floats, low.x)),
          hn::GetLane(hn::MinOfLanes(floats, low.y)),
          hn::GetLane(hn::MaxOfLanes(floats, high.x)),
          hn::GetLane(hn::MaxOfLanes(floats, high.y))};
}

// Within 4% from the bits alone, and then a step of Newton's method.
HWY_INLINE Floats cube_root(Floats value) {
  const Floats third = hn::ConvertTo(floats, hn::BitCast(ints, value)) * splat(1.0F / 3);
  const Floats rough = hn::BitCast(floats, truncated(third) + whole(0x2A51'37A0));
  return (rough + rough + value / (rough * rough)) * splat(1.0F / 3);
}

HWY_INLINE Points first_not_zero(Points a, Points b) {
  return choose(hn::And(a.x == splat(0), a.y == splat(0)), b, a);
}

// At a place with this velocity and acceleration, the fourth power of the steps that bring the
// spline within the tolerance. It is fitted to fonts, and only spares the fit a second round.
HWY_INLINE Floats steps_to_follow(Points velocity, Points acceleration, float tolerance) {
  const Floats slowness = splat(1) / (dot(velocity, velocity) + splat(1e-8F));
  const Floats across =
      hn::Abs(cross(velocity, acceleration)) * hn::Sqrt(slowness) * splat(0.053F / tolerance);
  return across * hn::Min(dot(acceleration, acceleration) * slowness, across * splat(6));
}

// How much less than a step a piece is, by the knot at its segment's end.
HWY_INLINE Floats shortening_at(Ints kinds) {
  return hn::IfThenElseZero(hn::RebindMask(floats, kinds == whole(FineFitJob::corner)),
                            splat(static_cast<float>(1 - step_at_a_corner)));
}

// From the legs of the control polygon.
HWY_INLINE Floats steps_needed(const std::array<Points, 3>& legs, bool upright, float tolerance) {
  const Floats first = cross(legs[0], legs[1]);
  const Floats last = cross(legs[1], legs[2]);
  const Floats middle = (first + cross(legs[0], legs[2]) + last) * splat(0.25F);
  const Floats bend = hn::Max(hn::Max(hn::Abs(first), hn::Abs(last)), hn::Abs(middle));
  const Floats for_area = cube_root(bend * splat(18 / most_bend_cubed_step));

  const Floats at_start =
      steps_to_follow(legs[0] * splat(3), (legs[1] - legs[0]) * splat(6), tolerance);
  const Floats at_end =
      steps_to_follow(legs[2] * splat(3), (legs[2] - legs[1]) * splat(6), tolerance);
  const Floats halfway = steps_to_follow((legs[0] + legs[1] + legs[1] + legs[2]) * splat(0.75F),
                                         (legs[2] - legs[0]) * splat(3), tolerance);
  const Floats for_fit = hn::Sqrt(hn::Sqrt(hn::Max(hn::Max(at_start, at_end), halfway)));

  const auto extent = [upright](Points p)
                          HWY_ATTR { return upright ? hn::Max(p.x * p.x, p.y * p.y) : dot(p, p); };
  const Floats ends = hn::Max(extent(legs[0]), extent(legs[2]));
  const Floats between = hn::Max(extent(legs[0] + legs[1]), extent(legs[1] + legs[2]));
  const Floats speed = hn::Sqrt(hn::Max(ends, between * splat(0.25F)));
  return hn::Max(hn::Max(for_area, for_fit), speed * splat(3 / longest_piece));
}

HWY_INLINE std::array<Points, 3> load_legs(const FineFitJob& job, int i) {
  const auto control = [&](int k) HWY_ATTR { return load_points(job.controls[k], i); };
  return {control(1) - control(0), control(2) - control(1), control(3) - control(2)};
}

HWY_INLINE Floats unless_a_line(const std::array<Points, 3>& legs, Floats value) {
  return hn::IfThenZeroElse(dot(legs[0], legs[0]) + dot(legs[2], legs[2]) == splat(0), value);
}

HWY_INLINE void measure_segments(const FineFitJob& job, int i) {
  const std::array legs = load_legs(job, i);
  const auto if_curved = [&](Floats value) HWY_ATTR { return unless_a_line(legs, value); };
  const auto tangent = [&](Points near, Points far) HWY_ATTR {
    const Points leg = first_not_zero(near, first_not_zero(legs[1], far));
    return leg * if_curved(splat(1) / hn::Sqrt(dot(leg, leg) + splat(0x1p-80F)));
  };
  store_points(tangent(legs[0], legs[2]), job.start_tangent, i);
  store_points(tangent(legs[2], legs[0]), job.end_tangent, i);
  hn::StoreU(if_curved(steps_needed(legs, job.upright, job.tolerance)), floats, job.need + i);
}

inline void plan_fine_fit(const FineFitJob& job) {
  for (int i = 0; i < job.segment_count; i += float_lanes) measure_segments(job, i);
  const auto kind_at = [&](int i) HWY_ATTR {
    const auto is_smooth = dot(load_points(job.end_tangent, i - 1),
                               load_points(job.start_tangent, i)) > splat(least_cosine_at_a_joint);
    return hn::IfThenElse(hn::RebindMask(ints, is_smooth), whole(FineFitJob::joint),
                          whole(FineFitJob::corner));
  };
  for (int i = 0; i < job.segment_count; i += float_lanes) {
    const Ints start = kind_at(i);
    hn::StoreU(start, ints, job.start_kind + i);
    const Floats pieces =
        hn::LoadU(floats, job.need + i) + shortening_at(start) + shortening_at(kind_at(i + 1));
    const Floats bounded = hn::Min(hn::Max(pieces, splat(1)), splat(most_pieces_in_a_segment));
    hn::StoreU(truncated(hn::Ceil(bounded)), ints, job.pieces + i);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

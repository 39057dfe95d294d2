// How many pieces each quarter of a curve needs. A cubic spline with steps h is off by about
// h⁴/384 times the fourth derivative, of which only the part across the curve shows. By arc length
// that part is κ″ − κ³; `strain` is this, written in the curve's own derivatives, with the terms
// added by size so that a chance cancellation at the sample hides nothing.
#pragma once

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

inline constexpr float max_pieces_per_quarter = 4096;

// Measured on fonts, for the fewest pieces over all rounds of the fit. They affect only its speed.
inline constexpr float caution = 3;             // The predicted error is multiplied by this.
inline constexpr float least_neighbour = 0.6F;  // A quarter's least share of the next one's pieces.

// The curve is scaled down from `size`, which keeps floats in range.
HWY_INLINE Floats pieces_needed(const Cubics& curve, Floats size, Floats u) {
  const Points velocity = curve.velocity(u);
  const Points acceleration = curve.half_acceleration(u) * splat(2);
  const Points jerk = curve.c3 * splat(6);
  const Floats slowness = splat(1) / (dot(velocity, velocity) + splat(1e-6F));
  const Floats along = dot(velocity, acceleration);
  const Floats across = cross(velocity, acceleration);
  const Floats strain =
      hn::Abs(splat(15) * across * along * along * slowness -
              splat(6) * along * cross(velocity, jerk) - splat(4) * across * dot(velocity, jerk)) +
      hn::Abs(splat(6) * across * across * across * slowness);
  const Floats error = strain * slowness * hn::Sqrt(slowness) * (size * splat(caution / 384));
  return hn::Min(hn::Sqrt(hn::Sqrt(error)) * splat(1.0F / KnotPlan::quarters) + splat(0x1p-20F),
                 splat(max_pieces_per_quarter));
}

HWY_INLINE Floats curvature_at(const Cubics& curve, Floats u) {
  const Points velocity = curve.velocity(u);
  const Floats square = dot(velocity, velocity) + splat(0x1p-30F);
  return splat(2) * cross(velocity, curve.half_acceleration(u)) / (square * hn::Sqrt(square));
}

inline void plan_knots(KnotPlan& plan, int count) {
  const auto extent = [](Points p) HWY_ATTR { return hn::Abs(p.x) + hn::Abs(p.y); };
  for (int i = 0; i < count; i += float_lanes) {
    const Cubics given = load_cubics(plan.curves, i);
    const Floats size = extent(given.c1) + extent(given.c2) + extent(given.c3) + splat(0x1p-20F);
    const Floats shrink = splat(1) / size;
    const Cubics curve{given.c1 * shrink, given.c2 * shrink, given.c3 * shrink};
    const std::array<Floats, KnotPlan::quarters> own{
        pieces_needed(curve, size, splat(0.125F)), pieces_needed(curve, size, splat(0.375F)),
        pieces_needed(curve, size, splat(0.625F)), pieces_needed(curve, size, splat(0.875F))};
    Floats total = hn::Zero(floats);
    for (int q = 0; q < KnotPlan::quarters; ++q) {
      const Floats beside =
          hn::Max(own[std::max(q - 1, 0)], own[std::min(q + 1, KnotPlan::quarters - 1)]);
      const Floats needed = hn::Max(own[q], beside * splat(least_neighbour));
      hn::Store(needed, floats, &plan.needed[q][i]);
      total += needed;
    }
    const Points chord = curve.c1 + curve.c2 + curve.c3;
    const Floats pieces = hn::Ceil(total);
    hn::Store(pieces, floats, &plan.count[i]);
    hn::Store(hn::Sqrt(dot(chord, chord)) * size / pieces, floats, &plan.piece_length[i]);
    hn::Store(curvature_at(curve, splat(0)) * shrink, floats, &plan.start_curvature[i]);
    hn::Store(curvature_at(curve, splat(1)) * shrink, floats, &plan.end_curvature[i]);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

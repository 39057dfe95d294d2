// Four probes on a piece are each matched with a point of its source, which starts at the same
// parameter and slides towards the nearest point by Newton's method. Any match is at least as far
// as the nearest point, so stopping early errs on the safe side. The matches run from one end of
// the source to the other, so they also bound the distance from the source to the piece.
#pragma once

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// The gap between two cubics with shared ends has at most three humps. The probes sit near enough
// to each that its top is less than `probe_margin` times the highest of them.
inline constexpr std::array probes{0.16F, 0.39F, 0.61F, 0.84F};
inline constexpr float probe_margin = 1.25F;
inline constexpr int newton_steps = 3;

// Everything counts from the source's point at `u`, so floats are precise on a long piece too.
struct Probe {
  Floats u;
  Cubics nearby;
  Points target;
  Points gap;
  Points velocity;
  Floats slide;

  HWY_INLINE Probe(const Cubics& source, const Cubics& extra, float place)
      : u(splat(place)),
        nearby{source.velocity(u), source.half_acceleration(u), source.c3},
        target(extra.at(u)),
        gap(target),
        velocity(nearby.c1),
        slide(splat(0)) {}

  HWY_INLINE void step() {
    slide += dot(gap, velocity) / (dot(velocity, velocity) + splat(0x1p-20F));
    slide = hn::Min(hn::Max(slide, hn::Neg(u)), splat(1) - u);
    gap = target - nearby.at(slide);
    velocity = nearby.velocity(slide);
  }
};

// The probes take their steps in turn, as each step must wait for the one before.
HWY_INLINE Floats largest_squared_gap(const Cubics& source, const Cubics& extra) {
  std::array<Probe, probes.size()> all{
      Probe(source, extra, probes[0]), Probe(source, extra, probes[1]),
      Probe(source, extra, probes[2]), Probe(source, extra, probes[3])};
  for (int step = 0; step < newton_steps; ++step) {
    for (Probe& probe : all) probe.step();
  }
  Floats largest = splat(0);
  for (const Probe& probe : all) largest = hn::Max(largest, dot(probe.gap, probe.gap));
  return largest;
}

// Whether two legs of the control polygon are over a right angle apart, as near a cusp or a loop.
HWY_INLINE hn::Mask<FloatTag> turns_back(const Cubics& curve) {
  const Points middle = curve.c1 + curve.c2;
  const Points last = curve.velocity(splat(1));
  // Rounding gives a leg of no length some direction, which must not count.
  return hn::Min(hn::Min(dot(curve.c1, middle), dot(middle, last)), dot(curve.c1, last)) <
         splat(-0x1p-18F) * dot(middle, middle);
}

inline void check_pieces(PieceCheck& check, int count) {
  for (int i = 0; i < count; i += float_lanes) {
    const Cubics source = load_cubics(check.sources, i);
    const Points c2 = load_points(check.extra2, i);
    const Points c3 = load_points(check.extra3, i);
    const Cubics extra{(c2 + c3) * splat(-1), c2, c3};
    const Floats probed = largest_squared_gap(source, extra);

    // A match could slip past the tip of a sharp turn, so there the gap at equal parameters counts.
    const Points end = extra.velocity(splat(1));
    const Floats unmatched = hn::Max(dot(extra.c1, extra.c1), dot(end, end)) * splat(1.0F / 16);
    const auto may_slip =
        hn::Or(turns_back(source),
               turns_back({source.c1 + extra.c1, source.c2 + extra.c2, source.c3 + extra.c3}));
    const Floats rounding = unmatched * splat(0x1p-36F);
    hn::Store(
        hn::IfThenElse(may_slip, unmatched, probed * splat(probe_margin * probe_margin) + rounding),
        floats, &check.squared_error[i]);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

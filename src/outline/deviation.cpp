// Four probes on the piece are each matched with a point of the source, which starts at the same
// parameter and slides towards the nearest point by Newton's method. Any match is at least as far
// as the nearest point, so stopping early errs on the safe side. The matches run from one end of
// the source to the other, so they also bound the distance from the source to the piece.

#include "outline/deviation.hpp"

#include <array>
#include <bit>
#include <cstdint>

#include "base/geometry.hpp"
#include "base/lanes.hpp"

namespace batten {
namespace {

// The gap between two cubics with shared ends has at most three humps. The probes sit near enough
// to each that its top is less than `margin` times the highest of them.
constexpr Float4 probes{0.16F, 0.39F, 0.61F, 0.84F};
constexpr double margin = 1.25;
constexpr int max_newton_steps = 4;
// Up to this many tolerances long, a piece is measured well enough in floats.
constexpr double max_size_for_floats = 5e4;

// A cubic that starts at the origin, evaluated at several places at once.
template <typename Lanes>
struct CubicLanes {
  using Points = PointLanes<Lanes>;
  Points c1;
  Points c2;
  Points c3;

  CubicLanes(const Cubic& curve, double scale)
      : c1(Points::all(curve.c1 * scale)),
        c2(Points::all(curve.c2 * scale)),
        c3(Points::all(curve.c3 * scale)) {}

  [[nodiscard]] Points at(Lanes u) const { return (c1 + (c2 + c3 * u) * u) * u; }
  [[nodiscard]] Points velocity(Lanes u) const { return c1 + (c2 + c2 + c3 * (3 * u)) * u; }
};

// Whether the probes at `places` are within 1 of the source, once both curves are scaled.
template <typename Lanes>
bool probes_within_one(const Cubic& piece, const Cubic& source, double scale, Lanes places) {
  const CubicLanes<Lanes> curve(source, scale);
  const PointLanes<Lanes> points = CubicLanes<Lanes>(piece, scale).at(places);
  PointLanes<Lanes> gaps = points - curve.at(places);
  for (int step = 0; step < max_newton_steps; ++step) {
    const PointLanes<Lanes> velocity = curve.velocity(places);
    places += dot(gaps, velocity) / (dot(velocity, velocity) + 0x1p-20F);
    places = lane_min(lane_max(places, Lanes{}), Lanes{} + 1);
    gaps = points - curve.at(places);
    const auto within = dot(gaps, gaps) <= 1;
    const auto halves = std::bit_cast<std::array<std::int64_t, 2>>(within);
    if ((halves[0] & halves[1]) == -1) return true;
  }
  return false;
}

// Whether two legs of the control polygon are over a right angle apart, as near a cusp or a loop.
bool turns_back(const Cubic& curve) {
  const Point middle = curve.c1 + curve.c2;
  const Point last = curve.velocity(1);
  // Rounding gives a leg of no length some direction, which must not count.
  const double noise = -0x1p-20 * dot(middle, middle);
  return std::min({dot(curve.c1, middle), dot(middle, last), dot(curve.c1, last)}) < noise;
}

}  // namespace

bool stays_within(const Cubic& piece, const Cubic& source, double tolerance) {
  // A match could slip past the tip of such a turn, so bound the gap at equal parameters instead.
  if (turns_back(source) || turns_back(piece)) {
    const Point start = piece.c1 - source.c1;
    const Point end = piece.velocity(1) - source.velocity(1);
    return std::max(length(start), length(end)) <= 4 * tolerance;
  }
  const double scale = margin / tolerance;
  const double squared_size =
      dot(source.c1, source.c1) + dot(source.c2, source.c2) + dot(source.c3, source.c3);
  if (squared_size * scale * scale < max_size_for_floats * max_size_for_floats) {
    return probes_within_one(piece, source, scale, probes);
  }
  return probes_within_one(piece, source, scale, Double2{probes[0], probes[1]}) &&
         probes_within_one(piece, source, scale, Double2{probes[2], probes[3]});
}

}  // namespace batten

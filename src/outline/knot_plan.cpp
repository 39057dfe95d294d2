#include "outline/knot_plan.hpp"

#include <algorithm>

#include "base/geometry.hpp"
#include "base/lanes.hpp"

namespace batten {
namespace {

constexpr int quarters = 4;
constexpr float max_pieces_per_quarter = 4096;

// Measured on fonts, for the fewest pieces over all rounds of the fit. They affect only its speed.
constexpr double caution = 3;            // The predicted error is multiplied by this.
constexpr float least_neighbour = 0.6F;  // A quarter's least share of its neighbour's pieces.
constexpr double least_ringing = 20;     // Below this, a joint needs no twin knot.
constexpr double twin_gap = 2;

// How many pieces each quarter of the curve needs. A cubic spline with steps h is off by about
// h⁴/384 times the fourth derivative, of which only the part across the curve shows. By arc length
// that part is κ″ − κ³; `strain` is this, written in the curve's own derivatives, with the
// terms added by size so that a chance cancellation at the sample hides nothing.
Float4 pieces_needed(const Cubic& curve, double tolerance) {
  using Points = PointLanes<Float4>;
  const auto sizes = [](Point p) { return std::abs(p.x) + std::abs(p.y); };
  // The error is in proportion to the curve's size; taking that out keeps floats in range.
  const double size = sizes(curve.c1) + sizes(curve.c2) + sizes(curve.c3);
  const double shrink = 1 / size;
  const Float4 middles{0.125F, 0.375F, 0.625F, 0.875F};
  const Points jerk = Points::all(curve.c3 * (6 * shrink));
  const Points first_acceleration = Points::all(curve.c2 * (2 * shrink));
  const Points acceleration = first_acceleration + jerk * middles;
  const Points velocity =
      Points::all(curve.c1 * shrink) + (first_acceleration + acceleration) * (middles / 2);

  const Float4 slowness = 1 / (dot(velocity, velocity) + 1e-6F);
  const Float4 along = dot(velocity, acceleration);
  const Float4 across = cross(velocity, acceleration);
  const Float4 strain =
      lane_abs(15 * across * along * along * slowness - 6 * along * cross(velocity, jerk) -
               4 * across * dot(velocity, jerk)) +
      lane_abs(6 * across * across * across * slowness);
  const Float4 error = strain * slowness * lane_sqrt(slowness) *
                       static_cast<float>(size * caution / (384 * tolerance));
  const Float4 own =
      lane_min(lane_sqrt(lane_sqrt(error)) / quarters, Float4{} + max_pieces_per_quarter);
  const Float4 before{own[0], own[0], own[1], own[2]};
  const Float4 after{own[1], own[2], own[3], own[3]};
  return lane_max(own, lane_max(before, after) * least_neighbour);
}

double curvature(const Cubic& curve, double u) {
  const Point velocity = curve.velocity(u);
  const double square = dot(velocity, velocity) + 0x1p-200;
  return cross(velocity, curve.acceleration(u)) / (square * std::sqrt(square));
}

// Where two curves meet, the curvature jumps, and a C2 spline rings on both sides. One more knot
// just after the joint lets it change its curvature over that short piece instead. Returns that
// knot's share of the first piece, or 0 if the ringing is too small to matter.
double twin_knot_share(const Cubic& before, const Cubic& after, double piece_length,
                       double tolerance) {
  const double jump = std::abs(curvature(after, 0) - curvature(before, 1));
  const double ringing = jump * piece_length * piece_length / tolerance;
  return ringing > least_ringing ? std::max(twin_gap / ringing, 0x1p-12) : 0;
}

}  // namespace

void plan_knots(std::span<const Cubic> curves, bool periodic, double tolerance,
                std::vector<Site>& sites) {
  sites.clear();
  double previous_piece_length = 0;
  for (std::size_t index = 0; index < curves.size(); ++index) {
    const Cubic& curve = curves[index];
    const Float4 needed = pieces_needed(curve, tolerance);
    const double total = needed[0] + needed[1] + needed[2] + needed[3];
    const int count = std::max(ceil_to_int(total), 1);
    const double piece_length = length(curve.c1 + curve.c2 + curve.c3) / count;

    sites.push_back({index, 0});
    if (index > 0 || periodic) {
      const Cubic& before = index > 0 ? curves[index - 1] : curves.back();
      const double share =
          twin_knot_share(before, curve, std::max(piece_length, previous_piece_length), tolerance);
      if (share > 0) sites.push_back({index, share / count});
    }
    previous_piece_length = piece_length;

    // Give each piece an equal part of the need.
    const double part = total / count;
    int quarter = 0;
    double into_quarter = 0;
    for (int piece = 1; piece < count; ++piece) {
      into_quarter += part;
      while (quarter + 1 < quarters && into_quarter >= needed[quarter]) {
        into_quarter -= needed[quarter++];
      }
      const double u = (quarter + into_quarter / needed[quarter]) / quarters;
      if (u > sites.back().u) sites.push_back({index, u});
    }
  }
}

}  // namespace batten

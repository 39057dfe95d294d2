#pragma once

#include <span>
#include <vector>

#include "spline/knot.hpp"

namespace batten::spline {

/// Sets each knot's parameter to the length of the chords up to it. Parameters rise strictly: a
/// chord too short to change the sum counts as one that just does.
void set_chord_parameters(std::span<Knot> knots);

/// Finds the second derivatives that make the pieces between knots join with equal slopes, and so
/// form a C2 curve. Knots come with points and rising parameters, at least two of them. This
/// is the fit's own solver, which works in place and keeps its memory between calls.
class SplineSolver {
 public:
  /// The spline with the given first derivatives at its ends.
  void solve_clamped(std::span<Knot> knots, Point start_velocity, Point end_velocity);

  /// The closed spline. The last knot repeats the first one's point.
  void solve_periodic(std::span<Knot> knots);

 private:
  std::span<Point> room_for(std::size_t unknowns);

  std::vector<Point> solution_;
  std::vector<double> scratch_;
};

}  // namespace batten::spline

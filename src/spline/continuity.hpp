#pragma once

#include "spline/tridiagonal.hpp"

namespace batten::spline {

/// The straight line between two knots. A given end slope acts as a chord with no length.
template <typename Value>
struct Chord {
  double step = 0;
  Value slope{};

  static Chord between(double from_t, Value from, double to_t, Value to) {
    return {to_t - from_t, (to - from) * (1 / (to_t - from_t))};
  }
};

/// The condition on second derivatives that makes the slope continuous between two chords.
template <typename Value>
TridiagonalRow<Value> continuity_row(const Chord<Value>& before, const Chord<Value>& after) {
  return {before.step, 2 * (before.step + after.step), after.step,
          (after.slope - before.slope) * 6};
}

}  // namespace batten::spline

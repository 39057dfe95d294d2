#pragma once

#include "reference/exact_coverage.hpp"

namespace reference {

struct Pen {
  double width = 1;
  double miter_limit = 4;  // 1 for bevels.
  bool round = false;      // Both joins and caps; else caps are butt.
};

/// What a pen, held square to one contour, sweeps along it: many small convex pieces, all wound
/// alike, to fill by the non-zero rule.
Shape pen_sweep(const std::vector<Bezier>& contour, bool closed, const Pen& pen);

}  // namespace reference

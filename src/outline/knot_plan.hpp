#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "spline/cubic.hpp"

namespace batten {

/// A place on a run's source curves where the spline has a knot.
struct Site {
  std::size_t curve = 0;
  double u = 0;
};

/// Predicts where a spline through `curves`, which join smoothly, needs knots to stay within
/// `tolerance`. Every curve's start is a site; the run's end is not listed.
void plan_knots(std::span<const Cubic> curves, bool periodic, double tolerance,
                std::vector<Site>& sites);

}  // namespace batten

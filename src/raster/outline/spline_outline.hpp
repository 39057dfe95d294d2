#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "batten/path.hpp"
#include "spline/knot.hpp"

namespace batten::raster {

/// A stretch of a contour that is one C2 spline.
struct Run {
  RunKind kind = RunKind::line;
  bool starts_contour = false;
  std::size_t first_knot = 0;
  std::size_t knot_count = 0;
};

/// Closed contours made of runs. Each run starts on the point where the one before it ends, and a
/// contour's last run ends where its first starts.
struct SplineOutline {
  std::vector<spline::Knot> knots;
  std::vector<Run> runs;

  [[nodiscard]] std::span<const spline::Knot> knots_of(const Run& run) const {
    return std::span(knots).subspan(run.first_knot, run.knot_count);
  }
};

}  // namespace batten::raster

#pragma once

#include "batten/path.hpp"
#include "raster/outline/spline_outline.hpp"

namespace batten::raster {

/// The very curves of a spline outline, as Béziers.
Path to_path(const SplineOutline& outline);

/// The furthest that either of a path and its fit is from the other. It is measured afresh, from
/// dense samples, and takes nothing from the fit's own check.
double measure_fit_error(const Path& source, const SplineOutline& fit);

}  // namespace batten::raster

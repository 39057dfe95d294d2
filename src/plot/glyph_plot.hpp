#pragma once

#include <string>

#include "outline/spline_outline.hpp"
#include "plot/figure.hpp"

namespace batten {

/// A glyph drawn large, with its source points, and its fit's knots, corners and curvature comb.
/// Both outlines are in font units.
Figure plot_glyph_fit(const Path& source, const SplineOutline& fit, const std::string& title,
                      const std::string& subtitle);

}  // namespace batten

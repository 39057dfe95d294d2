#pragma once

#include "batten/glyph_fit.hpp"
#include "raster/outline/spline_outline.hpp"

namespace batten::font {

/// A glyph's outline beside its fit, in font units.
struct MeasuredFit {
  Path source;
  raster::SplineOutline spline;
  double tolerance = 0;
  double max_error = 0;
};

MeasuredFit measure_glyph_fit(const Font& font, GlyphId glyph, const GlyphFitOptions& options);

}  // namespace batten::font

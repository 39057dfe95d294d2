#pragma once

#include <vector>

#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// A stretch of a contour that is one spline. Each list has an entry for each knot.
struct FittedRun {
  RunKind kind = RunKind::line;             ///< How the spline ends.
  std::vector<double> parameters{};         ///< The spline's parameter at each knot.
  std::vector<Point> knots{};               ///< The points that it passes through.
  std::vector<Point> second_derivatives{};  ///< With respect to the parameter.
};

/// Which of a glyph's fits is wanted.
struct GlyphFitOptions {
  double size = 64;         ///< Pixels per em.
  Fit fit = Fit::faithful;  ///< How splines are fitted to the outline.
};

/// The very splines that a glyph is drawn from at some size, in font units with y up.
struct GlyphFit {
  std::vector<std::vector<FittedRun>> contours{};  ///< The runs of each contour, in order.
  double tolerance = 0;  ///< How far a faithful fit may be from the outline.
  double max_error = 0;  ///< How far this one is, as measured.
};

/// Fits splines to a glyph's outline, and gives what `batten inspect` writes as JSON.
BATTEN_CXX_API GlyphFit fit_glyph(const Font& font, GlyphId glyph,
                                  const GlyphFitOptions& options = {});

}  // namespace batten

#pragma once

#include <memory>
#include <string>

#include "batten/export.h"
#include "batten/glyph_fit.hpp"
#include "batten/image.hpp"
#include "batten/spline.hpp"

namespace batten {

class Figure;

/// A finished diagram. It does not change, and copies share it.
class Plot {
 public:
  /// As pixels.
  [[nodiscard]] BATTEN_CXX_API Image to_image() const;
  /// As an SVG document. Its labels are outlines, so it needs no fonts.
  [[nodiscard]] BATTEN_CXX_API std::string to_svg() const;

 private:
  friend class Figure;
  explicit Plot(std::shared_ptr<const Figure> figure);
  std::shared_ptr<const Figure> figure_;
};

/// What a curve's plot shows.
struct CurvePlotOptions {
  PixelSize size{800, 560};  ///< From 200×150 to 16,000 on a side.
  bool is_function = false;  ///< The curve is from `graph_through`, so each axis has its own scale.
  bool fill = false;         ///< Tint what the curve encloses.
  /// Add the chords, the single polynomial, and the spline less the chords, for up to 500 knots.
  bool compare = false;
  std::string x_label = "x";  ///< The title of the horizontal axis.
  std::string y_label = "y";  ///< The title of the vertical axis.
};

/// A curve and its knots, on axes.
BATTEN_CXX_API Plot plot_curve(const Curve& curve, const CurvePlotOptions& options = {});

/// A glyph drawn large, with its source points, and its fit's knots, corners and curvature.
BATTEN_CXX_API Plot plot_glyph_fit(const Font& font, GlyphId glyph,
                                   const GlyphFitOptions& options = {});

}  // namespace batten

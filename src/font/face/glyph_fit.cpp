#include "font/face/glyph_fit.hpp"

#include "font/face/glyph_scale.hpp"
#include "raster/outline/fit_error.hpp"

namespace batten::font {

MeasuredFit measure_glyph_fit(const Font& font, GlyphId glyph, const GlyphFitOptions& options) {
  require_in_range("size", options.size, limits::font_size);
  Path source = font.outline(glyph);
  auto [spline, tolerance] = raster::ShapePreparer().spline_of(
      source, preparation_for(size_class_for(options.size), font.units_per_em(), options.fit));
  const double error = raster::measure_fit_error(source, spline);
  return {std::move(source), std::move(spline), tolerance, error};
}

}  // namespace batten::font

namespace batten {

using namespace font;

GlyphFit fit_glyph(const Font& font, GlyphId glyph, const GlyphFitOptions& options) {
  const MeasuredFit measured = measure_glyph_fit(font, glyph, options);
  GlyphFit fit{.tolerance = measured.tolerance, .max_error = measured.max_error};
  for (const raster::Run& run : measured.spline.runs) {
    if (run.starts_contour) fit.contours.emplace_back();
    FittedRun& fitted = fit.contours.back().emplace_back(FittedRun{run.kind});
    for (const spline::Knot& knot : measured.spline.knots_of(run)) {
      fitted.parameters.push_back(knot.parameter);
      fitted.knots.push_back(knot.point);
      fitted.second_derivatives.push_back(knot.second_derivative);
    }
  }
  return fit;
}

}  // namespace batten

#include "base/ascii.hpp"
#include "font/face/glyph_fit.hpp"
#include "formats/markup.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/fit_error.hpp"
#include "text/plot/figure.hpp"
#include "text/plot/plot_colors.hpp"

namespace batten {
namespace {

constexpr Color body_color{232, 235, 240};
constexpr Color corner_color{217, 40, 30};
constexpr Color comb_color{27, 140, 100, 150};
constexpr double glyph_plot_side = 900;

// Teeth point away from the centre of curvature. Their length grows with the curvature and levels
// off, so that a tight corner does not dwarf the rest.
Path curvature_comb(const Path& in_pixels) {
  constexpr double spacing = 6;
  constexpr double longest = 70;
  constexpr double half_length_radius = 120;
  PathBuilder comb;
  double along = 0;
  for (const Segment& segment : in_pixels.segments()) {
    const spline::Cubic curve =
        spline::Cubic::from_bezier(segment.start, segment.control1, segment.control2, segment.end);
    const double span = length(segment.end - segment.start);
    for (; along < span && !segment.is_line(); along += spacing) {
      const Point velocity = curve.velocity(along / span);
      const double speed = length(velocity);
      const double bend = cross(velocity, curve.acceleration(along / span)) /
                          (speed * speed * speed + 0x1p-900) * half_length_radius;
      const Point root = curve.at(along / span);
      comb.move_to(root).line_to(root + unit({velocity.y, -velocity.x}) *
                                            (longest * bend / (1 + std::abs(bend))));
    }
    along = std::max(along - span, 0.0);
  }
  return comb.build();
}

// A quadratic was raised to a cubic, and both its handles lead back to its one control point.
void add_source_points(const Path& source, PathBuilder& handles, PathBuilder& rings) {
  for (const Segment& s : source.segments()) {
    rings.add_ellipse(s.start, {6, 6});
    if (s.is_line()) continue;
    const Point from_start = lerp(s.start, s.control1, 1.5);
    const bool quadratic = length(from_start - lerp(s.end, s.control2, 1.5)) < 1e-6;
    for (const auto& [end, control] : {std::pair{s.start, s.control1}, {s.end, s.control2}}) {
      handles.move_to(end)
          .line_to(quadratic ? from_start : control)
          .add_ellipse(quadratic ? from_start : control, {2.5, 2.5});
    }
  }
}

void add_corner_mark(PathBuilder& marks, Point at) {
  marks.add_rect(inflated(bounds_of(at, at), 3.5));
}

std::string fit_caption(const font::MeasuredFit& fit, const GlyphFitOptions& options) {
  const std::size_t runs = fit.spline.runs.size();
  const std::string counts = std::to_string(fit.source.segments().size()) + " segments as " +
                             std::to_string(fit.spline.knots.size() - runs) + " pieces in " +
                             std::to_string(runs) + " runs. Largest error " +
                             formats::decimal(fit.max_error, 6) + " font units";
  if (options.fit != Fit::faithful) return counts + ".";
  return counts + ", of " + formats::decimal(fit.tolerance, 6) + " allowed at " +
         format_number(options.size) + " px.";
}

}  // namespace

Plot plot_glyph_fit(const Font& font, GlyphId glyph, const GlyphFitOptions& options) {
  const font::MeasuredFit measured = font::measure_glyph_fit(font, glyph, options);
  const Path& source = measured.source;
  const raster::SplineOutline& fit = measured.spline;
  const Rect room{90, 130, glyph_plot_side - 90, glyph_plot_side - 110};
  Rect bounds = united(raster::control_bounds(source), raster::tight_bounds(fit, {}));
  if (!has_points(bounds)) bounds = {0, 0, 1, 1};
  const double scale = std::min(room.width() / bounds.width(), room.height() / bounds.height());
  const Transform to_pixels =
      Transform::translate((room.left + room.right) / 2, (room.top + room.bottom) / 2) *
      Transform::scale(scale, -scale) *
      Transform::translate(-(bounds.left + bounds.right) / 2, -(bounds.top + bounds.bottom) / 2);
  const Path spline = raster::to_path(fit).transformed(to_pixels);

  PathBuilder handles;
  PathBuilder rings;
  PathBuilder knots;
  PathBuilder corners;
  add_source_points(source.transformed(to_pixels), handles, rings);
  for (const spline::Knot& knot : fit.knots) knots.add_ellipse(to_pixels(knot.point), {2.5, 2.5});
  for (const raster::Run& run : fit.runs) {
    if (run.kind != RunKind::periodic)
      add_corner_mark(corners, to_pixels(fit.knots[run.first_knot].point));
  }

  Figure figure(glyph_plot_side, glyph_plot_side, white);
  figure.label(font.glyph_name(glyph) + " in " + font.family() + " " + font.style(), {24, 32}, 0,
               ink_color, 18);
  figure.label(fit_caption(measured, options), {24, 54}, 0, ink_color);
  constexpr double legend_y = glyph_plot_side - 24;
  double x = 30;
  const auto legend = [&](const char* text) {
    const Point mark{x, legend_y - 5};
    x += 44 + figure.label(text, {x + 14, legend_y}, 0, ink_color);
    return mark;
  };
  rings.add_ellipse(legend("source point"), {6, 6});
  handles.add_ellipse(legend("control point"), {2.5, 2.5});
  knots.add_ellipse(legend("knot"), {2.5, 2.5});
  add_corner_mark(corners, legend("corner or end of a line"));
  const Point tooth = legend("curvature");
  figure.stroke(PathBuilder().move_to(tooth - Point{0, 7}).line_to(tooth + Point{0, 7}).build(),
                comb_color, 1);

  figure.fill(spline, body_color);
  figure.stroke(curvature_comb(spline), comb_color, 1);
  figure.stroke(handles.build(), guide_color, 1);
  figure.stroke(spline, ink_color, 1.5);
  figure.stroke(rings.build(), guide_color, 1.25);
  figure.fill(knots.build(), spline_color);
  figure.fill(corners.build(), corner_color);
  return std::move(figure).finish();
}

}  // namespace batten

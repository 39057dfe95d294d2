#include "raster/outline/fit.hpp"

#include <algorithm>
#include <limits>

#include "base/geometry.hpp"
#include "raster/outline/segments.hpp"
#include "raster/outline/stroke_style.hpp"

namespace batten::raster {
namespace {

constexpr double sine_of_corner_angle = 0.0175;  // One degree.

// Whether the chord can stand for the segment: both control points lie close beside it.
bool is_straight(const Segment& s, double tolerance) {
  if (s.is_line()) return true;
  const Point chord = s.end - s.start;
  const double square = dot(chord, chord);
  const auto beside_chord = [&](Point control) {
    const Point offset = control - s.start;
    const double across = cross(chord, offset);
    if (4 * across * across > tolerance * tolerance * square) return false;
    const double along = dot(chord, offset);
    const Point from_end = along <= 0 ? offset : along >= square ? control - s.end : Point{};
    return 16 * dot(from_end, from_end) <= tolerance * tolerance;
  };
  return beside_chord(s.control1) && beside_chord(s.control2);
}

// A turn of over a degree is a corner. So is a smaller one that would show at this tolerance:
// rounding it off takes many knots, and the outline does have it.
bool is_corner(const Segment& before, const Segment& after, double tolerance) {
  const Point in = end_tangent(before);
  const Point out = start_tangent(after);
  if (dot(in, out) <= 0) return true;
  const double turn = cross(in, out) * cross(in, out);
  const double sine_limit = sine_of_corner_angle * sine_of_corner_angle;
  return turn > sine_limit * dot(in, in) * dot(out, out) ||
         turn > 16 * tolerance * tolerance * std::min(dot(in, in), dot(out, out));
}

// How far along a run the pen's pivots may show, from the joint where a segment starts.
double pivot_zone(const StrokeStyle& pen, std::span<const Segment> contour, bool closed,
                  std::size_t joint) {
  if (is_dashed(pen)) return std::numeric_limits<double>::infinity();
  const double zone = 0.75 * pen.width;
  if (joint == 0 && !closed) return pen.cap == LineCap::butt ? zone : 0;
  const Segment& before = contour[(joint > 0 ? joint : contour.size()) - 1];
  const double cosine = dot(unit(end_tangent(before)), unit(start_tangent(contour[joint])));
  return covers_its_corner(pen, cosine) ? 0 : zone;
}

}  // namespace

void Fitter::begin(double tolerance) {
  tolerance_ = tolerance;
  outline_.knots.clear();
  outline_.runs.clear();
  curved_runs_.begin(tolerance);
}

const SplineOutline& Fitter::finish() {
  curved_runs_.finish(outline_);
  return outline_;
}

void Fitter::add_contour(std::span<const Segment> contour, Fit kind) {
  const std::size_t first_run = outline_.runs.size();
  kind == Fit::smooth ? fit_smooth_contour(contour)
                      : fit_faithful_contour(contour, true, tolerance_);
  if (outline_.runs.size() > first_run) outline_.runs[first_run].starts_contour = true;
}

const SplineOutline& Fitter::fit(const Path& path, Fit kind, double tolerance) {
  begin(tolerance);
  for (std::size_t i = 0; i < path.contour_count(); ++i) add_contour(path.contour(i), kind);
  return finish();
}

const SplineOutline& Fitter::fit_contour(std::span<const Segment> contour, Fit kind,
                                         double tolerance) {
  begin(tolerance);
  add_contour(contour, kind);
  return finish();
}

const SplineOutline& Fitter::fit_centerline(std::span<const Segment> segments, bool closed,
                                            double tolerance, const StrokeStyle& pen) {
  begin(tolerance);
  fit_faithful_contour(segments, closed, tolerance * 1e-6, &pen);
  return finish();
}

void Fitter::fit_smooth_contour(std::span<const Segment> contour) {
  const std::size_t first = outline_.knots.size();
  for (const Segment& segment : contour) {
    if (segment.start != segment.end) outline_.knots.push_back({.point = segment.start});
  }
  if (outline_.knots.size() == first) return;
  outline_.knots.push_back(outline_.knots[first]);
  const auto knots = std::span(outline_.knots).subspan(first);
  spline::set_chord_parameters(knots);
  solver_.solve_periodic(knots);
  outline_.runs.push_back({RunKind::periodic, false, first, knots.size()});
}

// Cuts the contour at corners and on both sides of straight segments, and fits each run.
void Fitter::fit_faithful_contour(std::span<const Segment> contour, bool closed,
                                  double straightness, const StrokeStyle* pen) {
  const std::size_t count = contour.size();
  joints_.resize(count);
  for (std::size_t i = 0; i < count; ++i)
    joints_[i].straight = is_straight(contour[i], straightness);
  for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
    joints_[i].cut = joints_[i].straight || joints_[before].straight ||
                     is_corner(contour[before], contour[i], tolerance_);
  }
  if (!closed) joints_[0].cut = true;

  const auto first_cut =
      std::find_if(joints_.begin(), joints_.end(), [](Joint j) { return j.cut; });
  const bool periodic = first_cut == joints_.end();
  const std::size_t start = periodic ? 0 : static_cast<std::size_t>(first_cut - joints_.begin());
  std::size_t i = start;
  const auto advance = [&] { i = i + 1 == count ? 0 : i + 1; };
  do {
    if (joints_[i].straight) {
      add_line(contour[i]);
      advance();
      continue;
    }
    const std::size_t first = i;
    do {
      curved_runs_.add_curve(contour[i]);
      advance();
    } while (!joints_[i].cut && i != start);
    outline_.runs.push_back({periodic ? RunKind::periodic : RunKind::clamped});
    curved_runs_.end_run(outline_,
                         pen == nullptr
                             ? PivotZones{}
                             : PivotZones{pen->width / 2, pivot_zone(*pen, contour, closed, first),
                                          pivot_zone(*pen, contour, closed, i)});
  } while (i != start);
}

void Fitter::add_line(const Segment& line) {
  if (line.start == line.end) return;
  outline_.runs.push_back({RunKind::line, false, outline_.knots.size(), 2});
  outline_.knots.push_back({0, line.start});
  outline_.knots.push_back({length(line.end - line.start), line.end});
}

}  // namespace batten::raster

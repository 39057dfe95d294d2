#pragma once

#include <span>
#include <vector>

#include "base/geometry.hpp"
#include "batten/path.hpp"
#include "outline/knot_plan.hpp"
#include "outline/spline_outline.hpp"
#include "spline/chord_spline.hpp"

namespace batten {

/// How far, in pixels, a faithful fit may be from its source when drawn.
inline constexpr double fit_tolerance_in_pixels = 0.001;

/// That tolerance in the units of a path that is drawn under `to_pixels`.
inline double fit_tolerance_under(const Transform& to_pixels) {
  return fit_tolerance_in_pixels / largest_stretch(to_pixels);
}

/// Turns paths into chord-length cubic splines. It keeps its working memory between calls.
class Fitter {
 public:
  /// A faithful fit is within `tolerance` of the path, and the path within `tolerance` of it; a
  /// smooth fit ignores `tolerance`. The result lasts until the next call.
  const SplineOutline& fit(const Path& path, Fit kind, double tolerance);

 private:
  struct Joint {
    bool straight = false;  // Of the segment that starts here.
    bool cut = false;
  };

  void fit_smooth_contour(std::span<const Segment> contour);
  void fit_faithful_contour(std::span<const Segment> contour);
  void add_line(const Segment& line);
  void add_curved_run(RunKind kind, const Segment& first, const Segment& last);
  std::span<Knot> place_knots(std::size_t first_knot, Point end);
  bool refine_sites(std::span<const Knot> knots);

  double tolerance_ = 0;
  SplineOutline outline_;
  SplineSolver solver_;
  std::vector<Joint> joints_;
  std::vector<Cubic> curves_;
  std::vector<Site> sites_;
  std::vector<Site> refined_sites_;
};

}  // namespace batten

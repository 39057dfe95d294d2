#pragma once

#include <span>
#include <vector>

#include "base/geometry.hpp"
#include "batten/path.hpp"
#include "batten/stroke.hpp"
#include "raster/outline/run_fitter.hpp"
#include "raster/outline/spline_outline.hpp"
#include "spline/chord_spline.hpp"

namespace batten::raster {

/// How far, in pixels, a faithful fit may be from its source when drawn.
inline constexpr double fit_tolerance_in_pixels = 0.001;

/// That tolerance in the units of a path that is drawn under `to_pixels`.
inline double fit_tolerance_under(const Transform& to_pixels) {
  return fit_tolerance_in_pixels / largest_stretch(to_pixels);
}

/// Turns paths into chord-length cubic splines. It keeps its working memory between calls.
class Fitter {
 public:
  explicit Fitter(const Kernels& kernels = active_kernels()) : curved_runs_(kernels) {}

  /// A faithful fit is within `tolerance` of the path, and the path within `tolerance` of it; a
  /// smooth fit ignores `tolerance`. The result lasts until the next call.
  const SplineOutline& fit(const Path& path, Fit kind, double tolerance);
  /// The same for one closed contour.
  const SplineOutline& fit_contour(std::span<const Segment> contour, Fit kind, double tolerance);

  /// A faithful fit for a pen to follow. Its runs end in the segments' own directions, so a curve
  /// counts as a line only if it is one.
  const SplineOutline& fit_centerline(std::span<const Segment> segments, bool closed,
                                      double tolerance, const StrokeStyle& pen);

 private:
  struct Joint {
    bool straight = false;  // Of the segment that starts here.
    bool cut = false;
  };

  void begin(double tolerance);
  void add_contour(std::span<const Segment> contour, Fit kind);
  void fit_smooth_contour(std::span<const Segment> contour);
  void fit_faithful_contour(std::span<const Segment> contour, bool closed, double straightness,
                            const StrokeStyle* pen = nullptr);
  void add_line(const Segment& line);
  const SplineOutline& finish();

  double tolerance_ = 0;
  SplineOutline outline_;
  spline::SplineSolver solver_;
  std::vector<Joint> joints_;
  RunFitter curved_runs_;
};

}  // namespace batten::raster

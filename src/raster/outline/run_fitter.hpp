#pragma once

#include <span>
#include <vector>

#include "base/lanes.hpp"
#include "batten/segment.hpp"
#include "raster/kernel/kernels.hpp"
#include "raster/outline/spline_outline.hpp"
#include "spline/chord_spline.hpp"

namespace batten::raster {

/// Where a pen pivots, its stroke has an edge that depends on the spline's curvature too. So a
/// turn that is tighter than the pen is followed more closely, if it lies where that edge can show.
struct PivotZones {
  double pen_radius = 0;
  double from_start = 0;  // How far from each end of the run they reach.
  double from_end = 0;
};

/// Finds the knots of a shape's curved runs. It takes many runs at once, to fill the kernels'
/// lanes, but the knots of each depend on that run alone.
class RunFitter {
 public:
  explicit RunFitter(const Kernels& kernels) : kernels_(&kernels) {}

  void begin(double tolerance);
  void add_curve(const Segment& curve) { curves_.push_back(&curve); }
  /// The curves added since the last call make the outline's last run.
  void end_run(SplineOutline& outline, const PivotZones& zones);
  /// Gives each run its knots.
  void finish(SplineOutline& outline);

 private:
  // The stretch of a source curve that a piece of the spline stands for.
  struct Site {
    Double2 point;
    Double2 start_velocity;
    Double2 end_velocity;
  };
  struct OpenRun {
    std::size_t index = 0;  // In the outline.
    std::size_t first_curve = 0;
    std::size_t end_curve = 0;
    PivotZones zones{};
    std::size_t site_count = 0;
  };
  struct CurvePlan {
    Float4 needed;
    float count;
    float piece_length;
    float start_curvature;
    float end_curvature;
  };

  void plan_curves();
  void place_sites(OpenRun& run, bool periodic);
  void solve(const OpenRun& open, const Site* sites, SplineOutline& outline);
  void measure(std::span<const spline::Knot> knots, const Site* sites, const PivotZones& zones);
  void measure_batch();
  void refine(SplineOutline& outline, std::size_t first_knot);
  void split(const Site& site, Double2 end, int parts);

  const Kernels* kernels_;
  double per_tolerance_ = 0;
  spline::SplineSolver solver_;
  std::vector<const Segment*> curves_;
  std::vector<CurvePlan> plans_;
  std::vector<OpenRun> runs_;
  std::vector<Site> sites_;
  std::vector<Site> earlier_sites_;
  std::vector<float> squared_errors_;  // For each site.
  int in_check_ = 0;
  KnotPlan plan_{};
  PieceCheck check_{};
};

}  // namespace batten::raster

// Solves, measures, and adds knots where the spline strays, until it nowhere does. This ends
// because a chord-length spline's speed is bounded, so a piece stays within a few times its
// length of its source however its neighbours lie. The plan usually makes one round enough.

#include "raster/outline/run_fitter.hpp"

#include <algorithm>

#include "batten/error.hpp"
#include "raster/outline/segments.hpp"

namespace batten::raster {
namespace {

constexpr int max_rounds = 64;
constexpr std::size_t max_knots = std::size_t{1} << 23;
constexpr std::size_t most_curves_at_once = 256;
// In tolerances. Doubles cannot place a knot any better, and a square of it is still a float.
constexpr double most_curve_size = 1e17;

constexpr double closer_for_pivots = 128;
// A bend may be far smaller than the tolerance, and still turn the pen.
constexpr double closer_for_tiny_bends = 8192;
constexpr double tiny_bend = 4;             // Its radius in tolerances.
constexpr double farthest_tiny_bend = 1e9;  // Beyond this, doubles cannot place its knots.

// Measured on fonts, for the fewest pieces over all rounds. They affect only the fit's speed.
constexpr float least_ringing = 20;  // Below this, a joint needs no twin knot.
constexpr float twin_gap = 2;

[[noreturn]] void throw_too_many_knots() {
  throw Error(ErrorCode::limit_exceeded, "outline",
              "following it at this size takes more than " + std::to_string(max_knots) + " knots");
}

// Next to a cusp the error falls slowly, so halving alone would take many rounds.
int parts_for(float squared_error) {
  return squared_error <= 32 ? 2 : squared_error <= 512 ? 3 : 4;
}

void put(PointList& list, int index, Double2 point) {
  list.x[index] = static_cast<float>(point[0]);
  list.y[index] = static_cast<float>(point[1]);
}

bool is_in(const PivotZones& zones, std::span<const spline::Knot> run, std::size_t piece) {
  const spline::Knot& from = run[piece];
  const spline::Knot& to = run[piece + 1];
  if (from.parameter >= zones.from_start && run.back().parameter - to.parameter >= zones.from_end)
    return false;
  return std::max(dot(from.second_derivative, from.second_derivative),
                  dot(to.second_derivative, to.second_derivative)) *
             zones.pen_radius * zones.pen_radius >
         0.8;
}

// How many times closer than the tolerance a piece must be, where the pen's pivots show.
double closeness_for(const spline::Knot& from, const spline::Knot& to, double per_tolerance) {
  const double bend = std::max(length(from.second_derivative), length(to.second_derivative));
  return bend * tiny_bend > per_tolerance && length(from.point) * per_tolerance < farthest_tiny_bend
             ? closer_for_tiny_bends
             : closer_for_pivots;
}

// A cubic that starts at the origin.
struct Terms {
  Double2 c1;
  Double2 c2;
  Double2 c3;

  Terms(Double2 chord, Double2 start_velocity, Double2 end_velocity)
      : c1(start_velocity),
        c2(chord * 3 - start_velocity * 2 - end_velocity),
        c3(start_velocity + end_velocity - chord * 2) {}

  explicit Terms(const Segment& s)
      : Terms(to_lanes(s.end) - to_lanes(s.start), (to_lanes(s.control1) - to_lanes(s.start)) * 3,
              (to_lanes(s.end) - to_lanes(s.control2)) * 3) {}

  [[nodiscard]] Double2 at(double u) const { return (c1 + (c2 + c3 * u) * u) * u; }
  [[nodiscard]] Double2 velocity(double u) const { return c1 + (c2 * 2 + c3 * 3 * u) * u; }

  void put_in(CubicList& list, int index, double scale) const {
    put(list.c1, index, c1 * scale);
    put(list.c2, index, c2 * scale);
    put(list.c3, index, c3 * scale);
  }
};

// An arc is longer than its chord, so a spline by chord length must leave its end at a little
// over unit speed to follow it. The factor makes a single piece pass through a circle's middle.
Point end_velocity(Point tangent, Point chord) {
  const double tangent_length = length(tangent);
  const double chord_length = length(chord);
  const double ahead = std::max(dot(tangent, chord), 0.0);
  return tangent * (2 * chord_length / (tangent_length * chord_length + ahead + 0x1p-900));
}

}  // namespace

void RunFitter::begin(double tolerance) {
  per_tolerance_ = 1 / tolerance;
  curves_.clear();
  runs_.clear();
  in_check_ = 0;
}

void RunFitter::end_run(SplineOutline& outline, const PivotZones& zones) {
  runs_.push_back(
      {outline.runs.size() - 1, runs_.empty() ? 0 : runs_.back().end_curve, curves_.size(), zones});
  if (curves_.size() >= most_curves_at_once) finish(outline);
}

void RunFitter::finish(SplineOutline& outline) {
  if (runs_.empty()) return;
  plan_curves();
  sites_.clear();
  for (OpenRun& run : runs_) place_sites(run, outline.runs[run.index].kind == RunKind::periodic);
  for (int round = 0; !runs_.empty(); ++round) {
    const std::size_t first_knot = outline.knots.size();
    if (round == max_rounds || first_knot + sites_.size() >= max_knots) throw_too_many_knots();
    squared_errors_.clear();
    const Site* sites = sites_.data();
    for (const OpenRun& run : runs_) {
      solve(run, sites, outline);
      measure(outline.knots_of(outline.runs[run.index]), sites, run.zones);
      sites += run.site_count;
    }
    measure_batch();
    refine(outline, first_knot);
  }
  curves_.clear();
}

void RunFitter::plan_curves() {
  plans_.clear();
  for (std::size_t first = 0; first < curves_.size(); first += fit_batch) {
    const auto count = static_cast<int>(std::min<std::size_t>(curves_.size() - first, fit_batch));
    for (int i = 0; i < count; ++i) {
      const Terms terms(*curves_[first + i]);
      const Double2 size = lane_abs(terms.c1) + lane_abs(terms.c2) + lane_abs(terms.c3);
      if (!((size[0] + size[1]) * per_tolerance_ <= most_curve_size)) throw_too_many_knots();
      terms.put_in(plan_.curves, i, per_tolerance_);
    }
    kernels_->plan_knots(plan_, count);
    const auto& needed = plan_.needed;
    for (int i = 0; i < count; ++i) {
      plans_.push_back({Float4{needed[0][i], needed[1][i], needed[2][i], needed[3][i]},
                        plan_.count[i], plan_.piece_length[i], plan_.start_curvature[i],
                        plan_.end_curvature[i]});
    }
  }
}

void RunFitter::place_sites(OpenRun& run, bool periodic) {
  const std::size_t first_site = sites_.size();
  for (std::size_t index = run.first_curve; index < run.end_curve; ++index) {
    if (sites_.size() >= max_knots) throw_too_many_knots();
    const CurvePlan& plan = plans_[index];
    const Terms curve(*curves_[index]);
    const Double2 origin = to_lanes(curves_[index]->start);
    double from = 0;
    Double2 point = origin;
    Double2 velocity = curve.c1;
    const auto add_site_to = [&](double to) {
      const Double2 next_velocity = curve.velocity(to);
      sites_.push_back({point, velocity * (to - from), next_velocity * (to - from)});
      from = to;
      point = origin + curve.at(to);
      velocity = next_velocity;
    };

    // Where two curves meet, the curvature jumps, and a C2 spline rings on both sides. One more
    // knot just after the joint lets it change its curvature over that short piece instead.
    if (index > run.first_curve || periodic) {
      const CurvePlan& before = plans_[(index > run.first_curve ? index : run.end_curve) - 1];
      const float piece = std::max(plan.piece_length, before.piece_length);
      const float ringing = std::abs(plan.start_curvature - before.end_curvature) * piece * piece;
      if (ringing > least_ringing) add_site_to(std::max(twin_gap / ringing, 0x1p-12F) / plan.count);
    }

    // Give each piece an equal part of the need.
    if (plan.count > 1) {
      const Float4 need = plan.needed;
      const Float4 starts{0, need[0], need[0] + need[1], need[0] + need[1] + need[2]};
      const Float4 rates = 1 / need;
      const float part = (starts[3] + need[3]) / plan.count;
      for (int piece = 1; piece < static_cast<int>(plan.count); ++piece) {
        const Float4 done = lane_min(
            lane_max((static_cast<float>(piece) * part - starts) * rates, Float4{}), Float4{} + 1);
        const double u = ((done[0] + done[1]) + (done[2] + done[3])) / KnotPlan::quarters;
        if (u > from && u < 1) add_site_to(u);
      }
    }
    add_site_to(1);
  }
  run.site_count = sites_.size() - first_site;
}

void RunFitter::solve(const OpenRun& open, const Site* sites, SplineOutline& outline) {
  Run& run = outline.runs[open.index];
  run.first_knot = outline.knots.size();
  run.knot_count = open.site_count + 1;
  outline.knots.resize(run.first_knot + run.knot_count);
  const auto knots = std::span(outline.knots).subspan(run.first_knot);
  const Segment& last = *curves_[open.end_curve - 1];
  for (std::size_t i = 0; i < open.site_count; ++i) store(sites[i].point, knots[i].point);
  knots.back().point = last.end;
  spline::set_chord_parameters(knots);
  if (run.kind == RunKind::periodic) return solver_.solve_periodic(knots);
  solver_.solve_clamped(
      knots,
      end_velocity(start_tangent(*curves_[open.first_curve]), knots[1].point - knots[0].point),
      end_velocity(end_tangent(last), last.end - knots[knots.size() - 2].point));
}

void RunFitter::measure(std::span<const spline::Knot> knots, const Site* sites,
                        const PivotZones& zones) {
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const double scale =
        per_tolerance_ *
        (is_in(zones, knots, i) ? closeness_for(knots[i], knots[i + 1], per_tolerance_) : 1);
    const Terms source(to_lanes(knots[i + 1].point) - sites[i].point, sites[i].start_velocity,
                       sites[i].end_velocity);
    const double step = knots[i + 1].parameter - knots[i].parameter;
    const Double2 bend = to_lanes(knots[i].second_derivative);
    const Double2 change = to_lanes(knots[i + 1].second_derivative) - bend;
    source.put_in(check_.sources, in_check_, scale);
    put(check_.extra2, in_check_, (bend * (step * step / 2) - source.c2) * scale);
    put(check_.extra3, in_check_, (change * (step * step * (1.0 / 6)) - source.c3) * scale);
    if (++in_check_ == fit_batch) measure_batch();
  }
}

void RunFitter::measure_batch() {
  kernels_->check_pieces(check_, in_check_);
  squared_errors_.insert(squared_errors_.end(), check_.squared_error.begin(),
                         check_.squared_error.begin() + in_check_);
  in_check_ = 0;
}

// Keeps the knots of the runs that are close enough, and splits the pieces of the others that
// stray.
void RunFitter::refine(SplineOutline& outline, std::size_t first_knot) {
  earlier_sites_.swap(sites_);
  sites_.clear();
  std::size_t still_open = 0;
  std::size_t first_site = 0;
  for (OpenRun open : runs_) {
    Run& run = outline.runs[open.index];
    const std::span<const spline::Knot> knots = outline.knots_of(run);
    const auto errors = std::span(squared_errors_).subspan(first_site, open.site_count);
    const Site* const sites = &earlier_sites_[first_site];
    first_site += open.site_count;
    if (std::all_of(errors.begin(), errors.end(), [](float error) { return error <= 1; })) {
      if (run.first_knot != first_knot)
        std::copy(knots.begin(), knots.end(), &outline.knots[first_knot]);
      run.first_knot = first_knot;
      first_knot += run.knot_count;
      continue;
    }
    const std::size_t before = sites_.size();
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (errors[i] <= 1) {
        sites_.push_back(sites[i]);
      } else {
        split(sites[i], to_lanes(knots[i + 1].point), parts_for(errors[i]));
      }
    }
    open.site_count = sites_.size() - before;
    runs_[still_open++] = open;
  }
  runs_.resize(still_open);
  outline.knots.resize(first_knot);
}

void RunFitter::split(const Site& site, Double2 end, int parts) {
  const Terms curve(end - site.point, site.start_velocity, site.end_velocity);
  const double share = 1.0 / parts;
  for (int i = 0; i < parts; ++i) {
    sites_.push_back({site.point + curve.at(i * share), curve.velocity(i * share) * share,
                      curve.velocity((i + 1) * share) * share});
  }
}

}  // namespace batten::raster

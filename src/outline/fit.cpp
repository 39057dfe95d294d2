#include "outline/fit.hpp"

#include <algorithm>

#include "base/geometry.hpp"
#include "batten/error.hpp"
#include "outline/deviation.hpp"
#include "outline/segments.hpp"
#include "spline/cubic_measures.hpp"

namespace batten {
namespace {

constexpr double sine_of_corner_angle = 0.0175;  // One degree.
constexpr int max_rounds = 64;
constexpr std::size_t max_knots = std::size_t{1} << 23;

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

// An arc is longer than its chord, so a spline by chord length must leave its end at a little
// over unit speed to follow it. The factor makes a single piece pass through a circle's middle.
Point end_velocity(Point tangent, Point chord) {
  const double tangent_length = length(tangent);
  const double chord_length = length(chord);
  const double ahead = std::max(dot(tangent, chord), 0.0);
  return tangent * (2 * chord_length / (tangent_length * chord_length + ahead + 0x1p-900));
}

}  // namespace

const SplineOutline& Fitter::fit(const Path& path, Fit kind, double tolerance) {
  tolerance_ = tolerance;
  outline_.knots.clear();
  outline_.runs.clear();
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    const std::size_t first_run = outline_.runs.size();
    if (kind == Fit::smooth) {
      fit_smooth_contour(path.contour(i));
    } else {
      fit_faithful_contour(path.contour(i));
    }
    if (outline_.runs.size() > first_run) outline_.runs[first_run].starts_contour = true;
  }
  return outline_;
}

void Fitter::fit_smooth_contour(std::span<const Segment> contour) {
  const std::size_t first = outline_.knots.size();
  for (const Segment& segment : contour) {
    if (segment.start != segment.end) outline_.knots.push_back({.point = segment.start});
  }
  if (outline_.knots.size() == first) return;
  outline_.knots.push_back(outline_.knots[first]);
  const auto knots = std::span(outline_.knots).subspan(first);
  set_chord_parameters(knots);
  solver_.solve_periodic(knots);
  outline_.runs.push_back({RunKind::periodic, false, first, knots.size()});
}

// Cuts the contour at corners and on both sides of straight segments, and fits each run.
void Fitter::fit_faithful_contour(std::span<const Segment> contour) {
  const std::size_t count = contour.size();
  joints_.resize(count);
  for (std::size_t i = 0; i < count; ++i) joints_[i].straight = is_straight(contour[i], tolerance_);
  for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
    joints_[i].cut = joints_[i].straight || joints_[before].straight ||
                     is_corner(contour[before], contour[i], tolerance_);
  }

  const auto first_cut =
      std::find_if(joints_.begin(), joints_.end(), [](Joint j) { return j.cut; });
  const bool periodic = first_cut == joints_.end();
  const std::size_t start = periodic ? 0 : static_cast<std::size_t>(first_cut - joints_.begin());
  std::size_t i = start;
  do {
    const std::size_t first = i;
    std::size_t last = i;
    curves_.clear();
    do {
      const Segment& s = contour[i];
      if (!joints_[i].straight) {
        curves_.push_back(to_cubic(s));
      }
      last = i;
      i = i + 1 == count ? 0 : i + 1;
    } while (!joints_[i].cut && i != start);

    if (curves_.empty()) {
      add_line(contour[first]);
    } else {
      add_curved_run(periodic ? RunKind::periodic : RunKind::clamped, contour[first],
                     contour[last]);
    }
  } while (i != start);
}

void Fitter::add_line(const Segment& line) {
  if (line.start == line.end) return;
  outline_.runs.push_back({RunKind::line, false, outline_.knots.size(), 2});
  outline_.knots.push_back({0, line.start});
  outline_.knots.push_back({length(line.end - line.start), line.end});
}

// Solves, measures, and adds knots where the spline strays, until it nowhere does. This ends
// because a chord-length spline's speed is bounded, so a piece stays within a few times its
// length of its source however its neighbours lie. The plan usually makes one round enough.
void Fitter::add_curved_run(RunKind kind, const Segment& first, const Segment& last) {
  plan_knots(curves_, kind == RunKind::periodic, tolerance_, sites_);
  const std::size_t first_knot = outline_.knots.size();
  for (int round = 0; round < max_rounds && first_knot + sites_.size() < max_knots; ++round) {
    const std::span<Knot> knots = place_knots(first_knot, last.end);
    if (kind == RunKind::periodic) {
      solver_.solve_periodic(knots);
    } else {
      solver_.solve_clamped(
          knots, end_velocity(start_tangent(first), knots[1].point - knots[0].point),
          end_velocity(end_tangent(last), knots.back().point - knots[knots.size() - 2].point));
    }
    if (!refine_sites(knots)) {
      outline_.runs.push_back({kind, false, first_knot, knots.size()});
      return;
    }
  }
  throw Error(ErrorCode::limit_exceeded, "outline",
              "following it at this size takes more than " + std::to_string(max_knots) + " knots");
}

std::span<Knot> Fitter::place_knots(std::size_t first_knot, Point end) {
  outline_.knots.resize(first_knot + sites_.size() + 1);
  const auto knots = std::span(outline_.knots).subspan(first_knot);
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    knots[i].point = curves_[sites_[i].curve].at(sites_[i].u);
  }
  knots.back().point = end;
  set_chord_parameters(knots);
  return knots;
}

// Halves every piece that strays too far, and says whether there was one.
bool Fitter::refine_sites(std::span<const Knot> knots) {
  refined_sites_.clear();
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    const Site site = sites_[i];
    const double to = i + 1 < sites_.size() && sites_[i + 1].u > 0 ? sites_[i + 1].u : 1;
    const Cubic source = curves_[site.curve].part(site.u, to);
    refined_sites_.push_back(site);
    if (!stays_within(piece_between(knots[i], knots[i + 1]), source, tolerance_)) {
      refined_sites_.push_back({site.curve, (site.u + to) / 2});
    }
  }
  sites_.swap(refined_sites_);
  return sites_.size() > refined_sites_.size();
}

}  // namespace batten

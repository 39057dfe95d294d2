#include "raster/outline/centerline.hpp"

#include <numbers>

#include "base/lanes.hpp"
#include "raster/outline/step_rule.hpp"
#include "raster/outline/stray_handles.hpp"
#include "spline/cubic_measures.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t max_stations = std::size_t{1} << 22;
constexpr int max_stroke_halvings = 24;
constexpr double most_turn_in_a_step = 0.4;
constexpr double longest_stray_handle_in_pixels = 0.05;
// A spline's length strays by as much as it does itself at each turn, and dashes add that up.
constexpr double closer_for_dashes = 8;

Point direction_of(Point velocity) {
  const double square = dot(velocity, velocity);
  return square > 0 ? velocity * (1 / std::sqrt(square)) : Point{1, 0};
}

// From one end of a run into it.
Point inward_direction(std::span<const spline::Knot> run, bool at_start) {
  return direction_of(
      at_start ? spline::piece_between(run[0], run[1]).c1
               : spline::piece_between(run[run.size() - 2], run.back()).velocity(1) * -1);
}

// At most how far the half of the pen that is inside a piece's turn reaches in a direction, in
// radii.
double inner_reach(const spline::Knot& from, const spline::Knot& to, Point direction) {
  const Point ahead = direction_of(to.point - from.point);
  const double first = cross(ahead, from.second_derivative);
  const double last = cross(ahead, to.second_derivative);
  const double turn = (to.parameter - from.parameter) *
                      (length(from.second_derivative) + length(to.second_derivative));
  const double sideways = cross(ahead, direction);
  const bool faces_it = first * sideways > 0 || last * sideways > 0;
  return std::min(turn + (faces_it ? std::abs(sideways) : 0), 1.0);
}

// The shares of the way from `from` to `to` between which that lies within `box`.
std::pair<double, double> part_within(Point from, Point to, const Rect& box) {
  double first = 0;
  double last = 1;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double low = Point{box.left, box.top}.*axis - from.*axis;
    const double high = Point{box.right, box.bottom}.*axis - from.*axis;
    const double step = to.*axis - from.*axis;
    if (step == 0 && (low > 0 || high < 0)) return {1, 0};
    if (step == 0) continue;
    first = std::max(first, std::min(low / step, high / step));
    last = std::min(last, std::max(low / step, high / step));
  }
  return {first, last};
}

}  // namespace

std::vector<Station>& CenterlineTracer::trace(std::span<const Segment> segments, bool closed,
                                              const StrokeStyle& style,
                                              const StrokeAccuracy& accuracy) {
  accuracy_ = accuracy;
  radius_ = style.width / 2;
  dashed_ = is_dashed(style);
  // A dash that is cut short loses its join, and gains a cap.
  reach_ = dashed_ ? reach_of(style) : radius_;
  stations_.clear();
  segments = without_stray_handles(segments, closed, style,
                                   accuracy.pixels_per_unit > 0
                                       ? longest_stray_handle_in_pixels / accuracy.pixels_per_unit
                                       : accuracy.tolerance,
                                   mended_);
  if (std::all_of(segments.begin(), segments.end(), [](const Segment& s) { return s.is_line(); })) {
    for (const Segment& line : segments) add_line(line.start, line.end);
    return stations_;
  }
  // Dashes count from the start, so the fit must not begin elsewhere.
  const SplineOutline& spline = fitter_.fit_centerline(
      segments, closed && !dashed_, accuracy.tolerance / (dashed_ ? closer_for_dashes : 1), style);
  const std::size_t count = spline.runs.size();
  const auto knots_at = [&](std::size_t i, bool exists) {
    return exists ? spline.knots_of(spline.runs[i]) : std::span<const spline::Knot>();
  };
  for (std::size_t i = 0; i < count; ++i) {
    const std::span<const spline::Knot> knots = knots_at(i, true);
    if (spline.runs[i].kind == RunKind::line) {
      add_line(knots[0].point, knots[1].point);
      continue;
    }
    add_curve(knots,
              bare_end(knots, knots_at(i > 0 ? i - 1 : count - 1, closed || i > 0), true, style),
              bare_end(knots, knots_at(i + 1 < count ? i + 1 : 0, closed || i + 1 < count), false,
                       style));
  }
  return stations_;
}

bool CenterlineTracer::is_hidden(const Rect& bounds, double margin) const {
  return accuracy_.visible &&
         !overlaps(transformed(inflated(bounds, margin + reach_), accuracy_.to_pixels),
                   *accuracy_.visible);
}

void CenterlineTracer::add_line(Point from, Point to) {
  const Point direction = unit(to - from);
  const double span = dot(to - from, direction);
  stations_.push_back({from, direction});
  if (!dashed_ || !accuracy_.visible) return stations_.push_back({to, direction, Step::fine, span});

  const auto [first, last] =
      part_within(accuracy_.to_pixels(from), accuracy_.to_pixels(to),
                  inflated(*accuracy_.visible, reach_ * accuracy_.pixels_per_unit + 1));
  if (first >= last) return stations_.push_back({to, direction, Step::hidden, span});
  if (first > 0)
    stations_.push_back({lerp(from, to, first), direction, Step::hidden, span * first});
  stations_.push_back(
      {last < 1 ? lerp(from, to, last) : to, direction, Step::fine, span * (last - first)});
  if (last < 1) stations_.push_back({to, direction, Step::hidden, span * (1 - last)});
}

// `next` is the run that this end joins, if any. Behind a short one there may be a bare end.
CenterlineTracer::BareEnd CenterlineTracer::bare_end(std::span<const spline::Knot> run,
                                                     std::span<const spline::Knot> next,
                                                     bool at_start,
                                                     const StrokeStyle& style) const {
  BareEnd end{(at_start ? run.front() : run.back()).point, inward_direction(run, at_start)};
  const auto is_near = [&](const spline::Knot& knot) {
    return dot(knot.point - end.point, knot.point - end.point) < 4.5 * radius_ * radius_;
  };
  if (next.empty()) {
    if (style.cap != LineCap::butt) return end;
  } else if (std::all_of(next.begin(), next.end(), is_near)) {
    end.inwards = {};
  } else if (covers_its_corner(style, -dot(end.inwards, inward_direction(next, !at_start)))) {
    return end;
  }
  end.pieces = static_cast<std::size_t>(
      at_start ? std::find_if_not(run.begin(), run.end(), is_near) - run.begin()
               : std::find_if_not(run.rbegin(), run.rend(), is_near) - run.rbegin());
  return end;
}

// Where the pen pivots about a point of its own, the stroke has an edge along those points. Other
// ink covers that, unless the pen reaches behind a bare end.
void CenterlineTracer::add_curve(std::span<const spline::Knot> knots, const BareEnd& start,
                                 const BareEnd& end) {
  stations_.push_back({knots[0].point, inward_direction(knots, true)});
  for (std::size_t i = 1; i < knots.size(); ++i) {
    const auto reaches = [&](const BareEnd& bare) {
      return dot(knots[i].point - bare.point, bare.inwards) <
             knots[i].parameter - knots[i - 1].parameter +
                 radius_ * inner_reach(knots[i - 1], knots[i], bare.inwards * -1);
    };
    add_piece(
        knots[i - 1], knots[i],
        (i <= start.pieces && reaches(start)) || (knots.size() - i <= end.pieces && reaches(end)),
        knots.size() == 2);
  }
}

// Through an angle a, the pen's outer tip travels radius times a further than its middle does.
double CenterlineTracer::steps_for(double turn, double span, Step kind) const {
  const double travel = span + radius_ * turn;
  if (kind == Step::fine) return std::sqrt(turn * travel / (8 * accuracy_.tolerance));
  const double pixels = travel * accuracy_.pixels_per_unit;
  return std::min(rough_cube_root(turn * pixels * pixels * (1 / max_bend_cubed_step)),
                  std::sqrt(turn * pixels * (1 / max_bend_squared_step)));
}

void CenterlineTracer::add_piece(const spline::Knot& from, const spline::Knot& to, bool pivots_show,
                                 bool is_alone) {
  const spline::Cubic piece = spline::piece_between(from, to);
  const double span = to.parameter - from.parameter;
  // The second derivative is linear along a piece, so its largest is at an end.
  const double bend = std::sqrt(std::max(dot(from.second_derivative, from.second_derivative),
                                         dot(to.second_derivative, to.second_derivative)));
  if (is_hidden(bounds_of(from.point, to.point), bend * span * span / 8)) {
    return stations_.push_back({to.point, direction_of(piece.velocity(1)), Step::hidden,
                                dashed_ ? spline::arc_length_of(piece) : 0});
  }
  const bool fine =
      accuracy_.pixels_per_unit == 0 || dashed_ || (pivots_show && bend * radius_ > 0.6);
  const Step kind = fine ? Step::fine : Step::coarse;
  const double turn = std::min(bend * span, 2 * std::numbers::pi);
  // A lone step has no tip to move, so it must be flatter.
  const double needed =
      std::max(steps_for(turn, span, kind) * (is_alone ? 1.5 : 1), turn / most_turn_in_a_step);
  if (!(needed + static_cast<double>(stations_.size()) <= max_stations)) {
    throw Error(ErrorCode::limit_exceeded, "stroke",
                "it takes more than " + std::to_string(max_stations) + " steps at this size");
  }
  const int count = std::max(ceil_to_int(needed), 1);
  const double share = 1.0 / count;
  const double most_turn =
      std::min(1.5 * turn / std::max(needed, 1e-9) + 1e-7, 1.5 * most_turn_in_a_step);
  if (dashed_ || !add_even_steps(piece, count, kind, most_turn)) {
    for (int i = 0; i < count; ++i) step_to(piece, i * share, (i + 1) * share, kind, most_turn, 0);
  }
  stations_.back().point = to.point;
}

// Adds nothing, and says so, if one of them would turn too far.
bool CenterlineTracer::add_even_steps(const spline::Cubic& piece, int count, Step kind,
                                      double most_turn) {
  const std::size_t first = stations_.size();
  const Double2 c0 = to_lanes(piece.c0);
  const Double2 c1 = to_lanes(piece.c1);
  const Double2 c2 = to_lanes(piece.c2);
  const Double2 c3 = to_lanes(piece.c3);
  const double share = 1.0 / count;
  Double2 before = to_lanes(stations_.back().direction);
  double largest_turn = 0;
  for (int i = 1; i <= count; ++i) {
    const double u = i * share;
    const Double2 velocity = c1 + (c2 * 2 + c3 * 3 * u) * u;
    const Double2 direction = velocity * (1 / std::sqrt(dot(velocity, velocity) + 0x1p-900));
    largest_turn = std::max(largest_turn, dot(direction - before, direction - before));
    Station& station = stations_.emplace_back();
    store(c0 + (c1 + (c2 + c3 * u) * u) * u, station.point);
    store(before = direction, station.direction);
    station.step = kind;
  }
  if (largest_turn <= most_turn * most_turn) return true;
  stations_.resize(first);
  return false;
}

// The spline turns faster than planned where it slows down, and at a cusp its direction jumps.
void CenterlineTracer::step_to(const spline::Cubic& piece, double from, double to, Step kind,
                               double most_turn, int halvings) {
  const Station before = stations_.back();
  const Point direction = direction_of(piece.velocity(to));
  const Point turn = direction - before.direction;
  const double turn_squared = dot(turn, turn);
  const Point point = piece.at(to);
  const bool jumps = turn_squared > most_turn * most_turn && turn_squared > 1e-12;
  if (jumps && halvings < max_stroke_halvings &&
      length(piece.c1) * (to - from) + length(point - before.point) > accuracy_.tolerance / 64) {
    step_to(piece, from, (from + to) / 2, kind, most_turn, halvings + 1);
    return step_to(piece, (from + to) / 2, to, kind, most_turn, halvings + 1);
  }
  if (jumps) stations_.push_back({before.point, direction, Step::cusp});
  // An arc through the angle a is longer than its chord by a² / 24.
  stations_.push_back({point, direction, kind,
                       dashed_ ? length(point - before.point) * (1 + turn_squared / 24) : 0});
}

}  // namespace batten::raster

#include "raster/outline/fit_error.hpp"

#include "raster/outline/bounds.hpp"
#include "spline/cubic_measures.hpp"

namespace batten::raster {
namespace {

constexpr int first_guesses = 16;

// Newton's method from `best`, falling back on halved steps.
double distance_near(Point point, const spline::Cubic& curve, double best) {
  const auto distance_at = [&](double u) { return length(curve.at(u) - point); };
  best = std::clamp(best, 0x1p-20, 1 - 0x1p-20);  // The speed may be zero at an end.
  double damping = 1;
  for (int step = 0; step < 60 && damping > 0x1p-24; ++step) {
    const Point velocity = curve.velocity(best);
    const double slide =
        dot(point - curve.at(best), velocity) / (dot(velocity, velocity) + 0x1p-900);
    if (std::abs(slide) < 0x1p-50) break;
    const double next = std::clamp(
        best + damping * std::clamp(slide, -1.0 / first_guesses, 1.0 / first_guesses), 0.0, 1.0);
    const bool closer = distance_at(next) < distance_at(best);
    best = closer ? next : best;
    damping = closer ? 1 : damping / 2;
  }
  return distance_at(best);
}

// A curve that loops or turns back comes near a point more than once.
double distance_to(Point point, const Segment& segment) {
  const spline::Cubic curve = segment.is_line()
                                  ? spline::Cubic{segment.start, segment.end - segment.start}
                                  : spline::to_cubic(segment);
  std::array<double, first_guesses + 1> distances{};
  for (int i = 0; i <= first_guesses; ++i)
    distances[i] = length(curve.at(1.0 * i / first_guesses) - point);
  double nearest = distances[0];
  for (int i = 0; i <= first_guesses; ++i) {
    if (distances[i] <=
        std::min(distances[std::max(i - 1, 0)], distances[std::min(i + 1, first_guesses)]))
      nearest = std::min(nearest, distance_near(point, curve, 1.0 * i / first_guesses));
  }
  return nearest;
}

double furthest_from(const Path& from, const Path& to) {
  const auto others = to.segments();
  const std::size_t samples = 16 * (1 + others.size() / from.segments().size());
  double furthest = 0;
  std::size_t match = 0;
  for (const Segment& segment : from.segments()) {
    for (std::size_t i = 0; i < samples; ++i) {
      const Point point =
          spline::to_cubic(segment).at(static_cast<double>(i) / static_cast<double>(samples));
      double nearest = distance_to(point, others[match]);
      for (std::size_t k = 1, first = match; k < others.size() && nearest > furthest; ++k) {
        const std::size_t other = (first + k) % others.size();
        if (!overlaps(inflated(bounds_of(point, point), nearest), control_bounds(others[other])))
          continue;
        const double distance = distance_to(point, others[other]);
        if (distance < nearest) match = other;
        nearest = std::min(nearest, distance);
      }
      furthest = std::max(furthest, nearest);
    }
  }
  return furthest;
}

}  // namespace

Path to_path(const SplineOutline& outline) {
  PathBuilder builder;
  for (const Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    if (run.starts_contour) builder.close().move_to(knots[0].point);
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const Segment piece =
          spline::to_segment(spline::piece_between(knots[i - 1], knots[i]), knots[i].point);
      run.kind == RunKind::line ? builder.line_to(piece.end)
                                : builder.cubic_to(piece.control1, piece.control2, piece.end);
    }
  }
  return builder.close().build();
}

double measure_fit_error(const Path& source, const SplineOutline& fit) {
  const Path fitted = to_path(fit);
  if (source.segments().empty() || fitted.segments().empty()) return 0;
  return std::max(furthest_from(fitted, source), furthest_from(source, fitted));
}

}  // namespace batten::raster

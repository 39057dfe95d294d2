#include <string>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "batten/spline.hpp"

namespace batten {
namespace {

double parameter_step(Point chord, Parameter parameter) {
  // Scaling first keeps the squares in range for very large and very small coordinates.
  const double size = std::max(std::abs(chord.x), std::abs(chord.y));
  const double distance = size > 1e-100 && size < 1e100
                              ? length(chord)
                              : size * length({chord.x / size, chord.y / size});
  return parameter == Parameter::chord         ? distance
         : parameter == Parameter::centripetal ? std::sqrt(distance)
                                               : 1;
}

}  // namespace

Curve curve_through(std::span<const Point> points, const CurveOptions& options) {
  SplineOptions<Point> ends{options.start, options.end};
  if (options.closed) ends.start = ends.end = {EndKind::periodic};

  Rect box = no_bounds;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!is_finite(points[i]))
      throw Error(ErrorCode::invalid_argument, "curve",
                  "point " + std::to_string(i) + " is not finite");
    box = united(box, points[i]);
  }
  // Points that differ only by rounding, as the ends of a sampled circle do, are one point: the
  // direction between them means nothing, and the curve would have to follow it.
  const double same = 0x1p-46 * std::max(box.width(), box.height());
  const auto differ = [same](Point a, Point b) {
    return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)) > same;
  };

  std::vector<Point> kept;
  std::vector<std::size_t> kept_as;
  kept.reserve(points.size() + 1);
  for (const Point point : points) {
    if (kept.empty() || differ(point, kept.back())) kept.push_back(point);
    if (!options.corners.empty()) kept_as.push_back(kept.size() - 1);
  }
  for (const std::size_t corner : options.corners) {
    require_in_range("corner", static_cast<double>(corner), 0,
                     static_cast<double>(points.size()) - 1);
    ends.corners.push_back(kept_as[corner]);
  }
  if (ends.start.kind == EndKind::periodic && kept.size() > 1) {
    if (!differ(kept.back(), kept.front())) kept.pop_back();
    kept.push_back(kept.front());
  }

  std::vector<double> knots(kept.size());
  for (std::size_t i = 1; i < kept.size(); ++i) {
    knots[i] = knots[i - 1] + std::max(parameter_step(kept[i] - kept[i - 1], options.parameter),
                                       knots[i - 1] * 0x1p-51);
  }
  return {std::move(knots), std::move(kept), ends};
}

Curve graph_through(std::span<const Point> points, const SplineEnd<double>& start,
                    const SplineEnd<double>& end) {
  return graph_through(points, start, end, {});
}

Curve graph_through(std::span<const Point> points, const SplineEnd<double>& start,
                    const SplineEnd<double>& end, const std::vector<std::size_t>& corners) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Point point : points) {
    xs.push_back(point.x);
    ys.push_back(point.y);
  }
  const auto of_graph = [](const SplineEnd<double>& given) {
    return SplineEnd<Point>{given.kind, {given.kind == EndKind::clamped ? 1.0 : 0.0, given.value}};
  };
  SplineOptions<Point> ends{of_graph(start), of_graph(end), corners};
  if (start.kind == EndKind::periodic) {
    // x itself does not repeat, so the graph takes the periodic function's bend at its ends.
    const Spline function(xs, std::move(ys), {start, end, corners});
    ends.start = ends.end = {EndKind::curvature, {0, function.second_derivatives()[0]}};
  }
  return {std::move(xs), {points.begin(), points.end()}, ends};
}

}  // namespace batten

// Branch and bound: a curve lies within its flatness of its chord, so halving it narrows the range
// in which its distance from a point must lie.

#include "reference/curve_distance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reference {
namespace {

struct Hull {
  std::array<Vec, 4> points{};
  std::size_t count = 0;
};

double distance_to_chord(Vec p, Vec a, Vec b) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double t =
      std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy + 1e-300), 0.0, 1.0);
  const double x = a.x + dx * t - p.x;
  const double y = a.y + dy * t - p.y;
  return std::sqrt(x * x + y * y);
}

void approach(Vec p, Hull hull, double good_enough, double& nearest) {
  const Vec start = hull.points[0];
  const Vec end = hull.points[hull.count - 1];
  double bulge = 0;
  for (std::size_t i = 1; i + 1 < hull.count; ++i)
    bulge = std::max(bulge, distance_to_chord(hull.points[i], start, end));
  const double distance = distance_to_chord(p, start, end);
  nearest = std::min(nearest, distance + bulge);
  if (distance - bulge >= nearest || nearest <= good_enough || bulge < good_enough / 100) return;
  // Parts that are further off than any answer of interest need no halving.
  if (distance - bulge > 4 * good_enough) return;

  Hull first{{}, hull.count};
  for (std::size_t level = 0; level < hull.count; ++level) {
    first.points[level] = hull.points[0];
    for (std::size_t i = 0; i + level + 1 < hull.count; ++i) {
      hull.points[i] = {(hull.points[i].x + hull.points[i + 1].x) / 2,
                        (hull.points[i].y + hull.points[i + 1].y) / 2};
    }
  }
  approach(p, first, good_enough, nearest);
  approach(p, hull, good_enough, nearest);
}

}  // namespace

double directed_distance(const Shape& from, const Shape& to, double good_enough) {
  std::vector<Hull> hulls;
  for (const Bezier& curve : to) {
    hulls.push_back({{}, curve.size()});
    std::copy(curve.begin(), curve.end(), hulls.back().points.begin());
  }
  // About a dozen samples for each curve of whichever shape has more.
  const std::size_t samples = 12 * (1 + to.size() / std::max<std::size_t>(from.size(), 1));
  double worst = 0;
  std::size_t last_match = 0;
  for (const Bezier& curve : from) {
    for (std::size_t i = 0; i < samples; ++i) {
      const Vec p = point_at(curve, (static_cast<double>(i) + 0.5) / static_cast<double>(samples));
      double nearest = std::numeric_limits<double>::infinity();
      for (std::size_t tried = 0; tried < hulls.size(); ++tried) {
        approach(p, hulls[last_match], good_enough, nearest);
        if (nearest <= good_enough) break;
        last_match = (last_match + 1) % hulls.size();
      }
      worst = std::max(worst, nearest);
    }
  }
  return worst;
}

}  // namespace reference

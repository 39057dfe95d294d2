#include "raster/outline/edge_changes.hpp"

#include "base/geometry.hpp"
#include "batten/error.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t max_stair_points = std::size_t{1} << 25;
// Edges often pass through pixel centres, and the rounding of sums must not decide their side.
constexpr double past_the_center = 0.5 + 1.0 / 4096;

void close_chain(Polylines& edges) {
  if (edges.open_points() > 0) {
    const Point first = edges.points[edges.points.size() - edges.open_points()];
    if (edges.points.back() != first) edges.points.push_back(first);
  }
  edges.end_chain();
}

// Sutherland and Hodgman's step. `outwards` is the sign of the side that is dropped.
Polylines cut_at(const Polylines& edges, double Point::*axis, double border, double outwards) {
  const auto is_kept = [&](Point point) { return (point.*axis - border) * outwards <= 0; };
  Polylines kept;
  for (std::size_t chain = 0; chain < edges.size(); ++chain) {
    const auto points = edges[chain];
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Point from = points[i - 1];
      const Point to = points[i];
      if (is_kept(from)) kept.points.push_back(from);
      if (is_kept(from) == is_kept(to)) continue;
      kept.points.push_back(lerp(from, to, (border - from.*axis) / (to.*axis - from.*axis)));
      kept.points.back().*axis = border;
    }
    close_chain(kept);
  }
  return kept;
}

// One upright step for each row whose middle the edge crosses.
void add_stairs(Point from, Point to, const Rect& limits, Polylines& stairs) {
  const auto snap = [](double value, double least, double most) {
    return floor_to_int(std::clamp(value, least, most) + past_the_center);
  };
  const int first = snap(from.y, limits.top, limits.bottom);
  const int last = snap(to.y, limits.top, limits.bottom);
  const int step = first < last ? 1 : -1;
  // The shape on the other side runs the other way, and must find the same crossings.
  if (step < 0) std::swap(from, to);
  for (int y = first; y != last; y += step) {
    const double share = (y + 0.5 * step - from.y) / (to.y - from.y);
    const double x = snap(lerp(from, to, std::clamp(share, 0.0, 1.0)).x, limits.left, limits.right);
    if (y != first && stairs.points.back().x == x) {
      stairs.points.pop_back();
    } else {
      stairs.points.push_back({x, 1.0 * y});
    }
    stairs.points.push_back({x, 1.0 * y + step});
  }
}

}  // namespace

bool cuts_a_pixel(const Rect& crop, const Rect& ink) {
  const Rect whole = whole_pixels(crop);
  return (crop.left != whole.left && ink.left < crop.left) ||
         (crop.top != whole.top && ink.top < crop.top) ||
         (crop.right != whole.right && ink.right > crop.right) ||
         (crop.bottom != whole.bottom && ink.bottom > crop.bottom);
}

void crop_edges(Polylines& edges, const Rect& crop) {
  const Rect bounds = edges.bounds();
  const auto cut = [&](double Point::*axis, double border, double reach, double outwards) {
    if ((reach - border) * outwards > 1e-9 && std::abs(border - std::floor(border + 0.5)) > 1e-9)
      edges = cut_at(edges, axis, border, outwards);
  };
  cut(&Point::x, crop.left, bounds.left, -1);
  cut(&Point::y, crop.top, bounds.top, -1);
  cut(&Point::x, crop.right, bounds.right, 1);
  cut(&Point::y, crop.bottom, bounds.bottom, 1);
}

void snap_to_pixels(Polylines& edges, const PixelRect& visible) {
  Polylines stairs;
  for (std::size_t chain = 0; chain < edges.size() && !visible.empty(); ++chain) {
    const auto points = edges[chain];
    for (std::size_t i = 1; i < points.size(); ++i) {
      add_stairs(points[i - 1], points[i], to_rect(visible), stairs);
      if (stairs.points.size() > max_stair_points)
        throw Error(ErrorCode::limit_exceeded, "path", "it has too many edges; draw it smaller");
    }
    close_chain(stairs);
  }
  edges.clear();
  edges.append(stairs);
}

}  // namespace batten::raster

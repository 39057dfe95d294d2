// Winding is counted down columns. So what lies left or right of the window is dropped, and what
// lies above or below is pressed flat onto the border, where consecutive edges merge into one.

#include "raster/clip.hpp"

#include "base/geometry.hpp"

namespace batten {
namespace {

class Clipper {
 public:
  Clipper(double width, double height, Polylines& out)
      : width_(width), height_(height), out_(out) {}

  void add_edge(Point from, Point to) {
    if (std::max(from.x, to.x) <= 0 || std::min(from.x, to.x) >= width_) {
      out_.end_chain();
      return;
    }
    const Point start = within_columns(from, to);
    const Point end = within_columns(to, from);
    if (start != from) out_.end_chain();
    if (out_.open_points() == 0) add_point(start);
    const bool down = end.y > start.y;
    add_crossing(start, end, down ? 0 : height_);
    add_crossing(start, end, down ? height_ : 0);
    add_point(end);
  }

 private:
  [[nodiscard]] Point within_columns(Point point, Point other) const {
    const double x = std::clamp(point.x, 0.0, width_);
    if (x == point.x) return point;
    return {x, point.y + (other.y - point.y) * ((x - point.x) / (other.x - point.x))};
  }

  void add_crossing(Point start, Point end, double y) {
    if (std::min(start.y, end.y) >= y || std::max(start.y, end.y) <= y) return;
    const double x = start.x + (end.x - start.x) * ((y - start.y) / (end.y - start.y));
    add_point({std::clamp(x, 0.0, width_), y});
  }

  void add_point(Point point) {
    point.y = std::clamp(point.y, 0.0, height_);
    std::vector<Point>& points = out_.points;
    const bool on_border = point.y == 0 || point.y == height_;
    if (on_border && out_.open_points() >= 2 && points.back().y == point.y &&
        points[points.size() - 2].y == point.y) {
      points.pop_back();
      if (points.back() == point) return;
    }
    points.push_back(point);
  }

  double width_;
  double height_;
  Polylines& out_;
};

}  // namespace

void append_clipped(const Polylines& shape, const PixelRect& window, Polylines& out) {
  const Rect limits = to_rect(window);
  const Point corner{limits.left, limits.top};
  Clipper clipper(limits.width(), limits.height(), out);
  for (std::size_t chain = 0; chain < shape.size(); ++chain) {
    const auto points = shape[chain];
    for (std::size_t i = 1; i < points.size(); ++i) {
      clipper.add_edge(points[i - 1] - corner, points[i] - corner);
    }
    out.end_chain();
  }
}

}  // namespace batten

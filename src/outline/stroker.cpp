// A pen is a line segment held square to the path. Between two stations it sweeps a quadrilateral,
// and the stroke is the union of those, the joins and the caps. Going up one side and down the
// other adds up all their winding numbers, which is the union under the non-zero rule so long as
// none is negative. One is where the path turns more tightly than the pen's radius:
//
//      a   b       The pen's positions cross, and its tip runs backwards from a to b. The triangle
//       \ /        past the crossing would be wound the wrong way and cut a hole in other ink, so
//        x         the side goes round it once more, to give it the right sense.
//       / \ pen
//   ---+---+---
#include <optional>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "outline/arcs.hpp"
#include "outline/centerline.hpp"

namespace batten {
namespace {

class Stroker {
 public:
  Stroker(const StrokeStyle& style, double tolerance)
      : style_(style), radius_(style.width / 2), tolerance_(tolerance) {}

  void add(std::span<const Station> line, bool closed) {
    line_.assign(line.begin(), line.end());
    if (closed) line_.push_back({line[0].point, line[0].direction, true});
    builder_.move_to(tip(line_[0]));
    add_side(closed);
    turn_round();
    closed ? static_cast<void>(builder_.move_to(tip(line_[0]))) : add_cap(line_[0]);
    add_side(closed);
    if (!closed) add_cap(line[0]);
  }

  Path finish() { return builder_.build(); }

 private:
  [[nodiscard]] Point reach(Point direction) const {
    return Point{direction.y, -direction.x} * radius_;
  }
  [[nodiscard]] Point tip(const Station& station) const {
    return station.point + reach(station.direction);
  }

  void turn_round() {
    std::reverse(line_.begin(), line_.end());
    bool corner = false;
    for (Station& station : line_) {
      station.direction = station.direction * -1;
      std::swap(station.after_corner, corner);
    }
  }

  // Round the back of the station where a side starts.
  void add_cap(const Station& start) {
    const Point side = reach(start.direction);
    const Point back = start.direction * -radius_;
    if (style_.cap == LineCap::round) {
      add_circular_arc(builder_, start.point, side * -1, back, tolerance_);
      add_circular_arc(builder_, start.point, back, side, tolerance_);
    } else if (style_.cap == LineCap::square) {
      builder_.line_to(start.point - side + back).line_to(start.point + side + back);
    }
    builder_.line_to(start.point + side);
  }

  void add_side(bool closed) {
    for (std::size_t i = 1; i < line_.size(); ++i) {
      if (line_[i].point == line_[i - 1].point) {
        add_join(i);
      } else if (crossing(i)) {
        i = add_tight_turn(i);
      } else {
        const bool has_next = i + 1 < line_.size();
        const std::optional<Point> corner = has_next ? inner_corner(i + 1) : std::nullopt;
        builder_.line_to(corner.value_or(tip(line_[i])));
        if (corner) ++i;
      }
    }
    if (closed) builder_.close();
  }

  // Where the pen at station i crosses the pen at the one before, if it does on this side.
  [[nodiscard]] std::optional<Point> crossing(std::size_t i) const {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    const double closing = -cross(a.direction, b.direction) * radius_;
    const double gap = dot(b.point - a.point, b.direction);
    if (a.point == b.point || closing <= 0 || gap >= closing) return std::nullopt;
    return a.point + reach(a.direction) * std::max(gap / closing, 0.0);
  }

  // Returns the last station of the turn.
  std::size_t add_tight_turn(std::size_t first) {
    std::vector<Point> crossings;
    for (std::size_t i = first; i < line_.size(); ++i) {
      const std::optional<Point> point = crossing(i);
      if (!point) break;
      crossings.push_back(*point);
    }
    const std::size_t last = first + crossings.size() - 1;
    for (const Point point : crossings) builder_.line_to(point);
    for (std::size_t i = last + 1; i >= first; --i) builder_.line_to(tip(line_[i - 1]));
    for (const Point point : crossings) builder_.line_to(point);
    builder_.line_to(tip(line_[last]));
    return last;
  }

  // On the inside of a turn between two straight stretches that are long enough, the sides simply
  // meet. This saves the many crossings of a polygon's inner joins.
  [[nodiscard]] std::optional<Point> inner_corner(std::size_t i) const {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    if (i + 1 == line_.size() || a.point != b.point || line_[i - 2].direction != a.direction ||
        line_[i + 1].direction != b.direction)
      return std::nullopt;
    const double sine = -cross(a.direction, b.direction);
    const double cosine = dot(a.direction, b.direction);
    const double room =
        std::min(length(a.point - line_[i - 2].point), length(line_[i + 1].point - b.point));
    if (sine <= 0 || 2 * radius_ * sine >= room * (1 + cosine)) return std::nullopt;
    return a.point + (reach(a.direction) + reach(b.direction)) * (1 / (1 + cosine));
  }

  void add_join(std::size_t i) {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    const double cosine = dot(a.direction, b.direction);
    const LineJoin join = b.after_corner ? style_.join : LineJoin::round;
    if (length(tip(b) - tip(a)) <= tolerance_) {
      // Too slight a turn to need a join.
    } else if (cross(a.direction, b.direction) < 0) {
      builder_.line_to(a.point);
      // At a cusp the pen spins on the spot, and its inner half sweeps ink too.
      if (!b.after_corner) add_round(a.point, b.direction, a.direction, true);
    } else if (join == LineJoin::round) {
      add_round(a.point, a.direction, b.direction, false);
    } else if (join == LineJoin::miter &&
               (1 + cosine) * style_.miter_limit * style_.miter_limit >= 2) {
      builder_.line_to(a.point + (reach(a.direction) + reach(b.direction)) * (1 / (1 + cosine)));
    }
    builder_.line_to(tip(b));
  }

  // Turns the pen's tip from one direction to another, by up to a half turn towards +y.
  void add_round(Point center, Point from, Point to, bool as_sector) {
    if (as_sector) builder_.line_to(center + reach(from));
    if (dot(from, to) < 0) {
      const Point middle = unit(from - to) * radius_;
      add_circular_arc(builder_, center, reach(from), middle, tolerance_);
      add_circular_arc(builder_, center, middle, reach(to), tolerance_);
    } else {
      add_circular_arc(builder_, center, reach(from), reach(to), tolerance_);
    }
    if (as_sector) builder_.line_to(center);
  }

  const StrokeStyle& style_;
  double radius_;
  double tolerance_;
  std::vector<Station> line_;
  PathBuilder builder_;
};

}  // namespace

Path stroke_outline(const Path& path, const StrokeStyle& style, double tolerance) {
  constexpr double most = 1e100;
  require_in_range("stroke width", style.width, 0, most);
  require_in_range("miter limit", style.miter_limit, 1, most);
  require_in_range("dash offset", style.dash_offset, -most, most);
  require_in_range("tolerance", tolerance, 1 / most, most);
  for (const double dash : style.dashes) require_in_range("dash length", dash, 0, most);
  if (style.width == 0) return {};

  const bool dashed =
      std::any_of(style.dashes.begin(), style.dashes.end(), [](double dash) { return dash > 0; });
  Stroker stroker(style, tolerance);
  const auto add = [&](std::span<const Station> line, bool closed) { stroker.add(line, closed); };
  std::vector<Station> line;
  std::size_t dash_count = 0;
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    trace_centerline(path.drawn_part(i), style.width / 2, tolerance, line);
    dashed ? for_each_dash(line, path.is_closed(i), style, dash_count, add)
           : add(line, path.is_closed(i));
  }
  for (const Point dot : path.dots()) {
    line.assign(1, {dot, {1, 0}});
    dashed ? for_each_dash(line, false, style, dash_count, add) : add(line, false);
  }
  return stroker.finish();
}

}  // namespace batten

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
//
// Far from a butt cap or a bevel no hole can appear, since the stroke is then all that is near the
// curve, and each such point is swept forwards once more than it is backwards.

#include "raster/outline/stroker.hpp"

#include "base/messages.hpp"
#include "raster/outline/dash_bridger.hpp"
#include "raster/outline/step_rule.hpp"

namespace batten::raster {
namespace {

constexpr double most_stroke_length = 1e100;
constexpr double least_chord_in_pixels = 0.15;

// The turn from each vertex of a round join or cap to the next.
struct ArcStep {
  double cosine = 1;
  double sine = 0;
  double enlargement = 1;  // Of the vertices' radius, which keeps the area.

  ArcStep(double radius, const StrokeAccuracy& accuracy) {
    const double pixels = radius * accuracy.pixels_per_unit;
    const double wanted =
        pixels == 0 ? std::sqrt(8 * accuracy.tolerance / radius)
                    : std::max(rough_cube_root(max_bend_cubed_step / 2 / (pixels * pixels)),
                               std::sqrt(max_bend_squared_step / pixels));
    const double half = std::clamp(wanted, 0x1p-20, 0.5) / 2;
    cosine = (1 - half * half) / (1 + half * half);
    sine = 2 * half / (1 + half * half);
    if (pixels > 0) enlargement = 1 + half * half / 3;
  }
};

class SideTracer {
 public:
  SideTracer(const StrokeStyle& style, const StrokeAccuracy& accuracy, Polylines& out)
      : style_(style),
        radius_(style.width / 2),
        tolerance_(accuracy.tolerance),
        least_chord_(least_chord_in_pixels / std::max(accuracy.pixels_per_unit, 1e-100)),
        arc_(radius_, accuracy),

        out_(out) {}

  void add(std::vector<Station>& line, bool closed) {
    if (closed) line.push_back({line[0].point, line[0].direction});
    const Station start = line[0];
    line_ = line;
    add_side();
    turn_round();
    closed ? close() : add_cap(line_[0]);
    add_side();
    if (!closed) add_cap(start);
    close();
  }

 private:
  [[nodiscard]] Point reach(Point direction) const {
    return Point{direction.y, -direction.x} * radius_;
  }

  [[nodiscard]] Point tip(std::size_t i) const {
    return line_[i].point + reach(line_[i].direction);
  }

  void line_to(Point point) { out_.points.emplace_back() = point; }

  void close() {
    const Point first = out_.points[out_.points.size() - out_.open_points()];
    if (out_.points.back() != first) line_to(first);
    out_.end_chain();
    check_edge_count(out_.points.size());
  }

  void turn_round() {
    std::reverse(line_.begin(), line_.end());
    Step step = Step::corner;
    for (Station& station : line_) {
      station.direction = station.direction * -1;
      std::swap(station.step, step);
    }
  }

  // Between its tips at two stations, the pen's path bulges by the turn times the chord squared,
  // over 12. A tip takes half of that from each side, and all of it if the other tip is fixed.
  // Returns the last station of the stretch.
  std::size_t add_coarse_stretch(std::size_t first) {
    std::size_t last = first;
    while (last + 1 < line_.size() && line_[last + 1].step == Step::coarse) ++last;
    const std::size_t start = out_.points.size();
    out_.points.resize(start + last + 1 - first);
    Point* out = &out_.points[start];
    const Station* const stations = line_.data();
    const double radius = radius_;
    const auto normal_of = [](Double2 direction) { return Double2{direction[1], -direction[0]}; };
    Double2 direction = to_lanes(stations[first - 1].direction);
    Double2 from = to_lanes(tip(first - 1));
    double owed = 0;
    double chord_before = 0;
    const double least_chord = least_chord_;
    bool is_first = true;
    for (std::size_t i = first; i <= last; ++i) {
      const Double2 next_direction = to_lanes(stations[i].direction);
      const Double2 next_normal = normal_of(next_direction);
      const Double2 to = to_lanes(stations[i].point) + next_normal * radius;
      const double chord = dot(to - from, direction + next_direction) / 2;
      // Inside a tight turn the tip hardly moves, or runs backwards under other ink.
      if (i < last && chord < least_chord && dot(direction, next_direction) > 0.8) {
        const double next_chord = dot(to_lanes(tip(i + 1)) - to, next_direction);
        if (std::max(chord, next_chord) < 0 || std::abs(chord) + std::abs(next_chord) < least_chord)
          continue;
      }
      const double bulge = dot(direction, next_normal) * chord * std::max(chord, 0.0) * (1.0 / 12);
      if (!is_first) {
        const double area = owed + (i < last ? bulge : 2 * bulge);
        store(from + normal_of(direction) * (area / (chord_before + std::abs(chord) + 0x1p-900)),
              *out++);
      }
      owed = is_first ? 2 * bulge : bulge;
      is_first = false;
      chord_before = std::abs(chord);
      direction = next_direction;
      from = to;
    }
    store(from, *out++);
    out_.points.resize(static_cast<std::size_t>(out - out_.points.data()));
    return last;
  }

  // Round the back of the station where a side starts.
  void add_cap(const Station& start) {
    const Point side = reach(start.direction);
    const Point back = start.direction * -radius_;
    if (style_.cap == LineCap::round) add_arc(start.point, start.direction * -1, start.direction);
    if (style_.cap != LineCap::square) return;
    line_to(start.point - side + back);
    line_to(start.point + side + back);
  }

  void add_side() {
    line_to(tip(0));
    for (std::size_t i = 1; i < line_.size(); ++i) {
      const Step step = line_[i].step;
      if (step == Step::coarse) {
        i = add_coarse_stretch(i);
      } else if (step == Step::hidden) {
        line_to(tip(i));
      } else if (step != Step::fine) {
        add_join(i);
      } else if (crossing(i)) {
        i = add_tight_turn(i);
      } else {
        const std::optional<Point> corner =
            i + 1 < line_.size() ? shared_corner(i + 1) : std::nullopt;
        line_to(corner.value_or(tip(i)));
        if (corner) ++i;
      }
    }
  }

  // Where the pen at station i crosses the pen at the one before, if it does on this side.
  [[nodiscard]] std::optional<Point> crossing(std::size_t i) const {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    const double closing = -cross(a.direction, b.direction) * radius_;
    const double gap = dot(b.point - a.point, b.direction);
    if (b.step != Step::fine || closing <= 0 || gap >= closing) return std::nullopt;
    return a.point + reach(a.direction) * std::max(gap / closing, 0.0);
  }

  // Returns the last station of the turn.
  std::size_t add_tight_turn(std::size_t first) {
    const std::size_t start = out_.points.size();
    std::size_t last = first - 1;
    while (last + 1 < line_.size()) {
      const std::optional<Point> point = crossing(last + 1);
      if (!point) break;
      line_to(*point);
      ++last;
    }
    for (std::size_t i = last + 1; i >= first; --i) line_to(tip(i - 1));
    for (std::size_t i = 0; i <= last - first; ++i) line_to(Point(out_.points[start + i]));
    line_to(tip(last));
    return last;
  }

  [[nodiscard]] Point miter_of(const Station& a, const Station& b) const {
    return a.point +
           (reach(a.direction) + reach(b.direction)) * (1 / (1 + dot(a.direction, b.direction)));
  }

  // Between two straight stretches the sides simply meet: outside at a miter, and inside if they
  // are long enough. This saves the many crossings of a polygon's inner joins.
  [[nodiscard]] std::optional<Point> shared_corner(std::size_t i) const {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    if (i + 1 == line_.size() || b.step != Step::corner || line_[i - 2].direction != a.direction ||
        line_[i + 1].direction != b.direction || line_[i + 1].step != Step::fine)
      return std::nullopt;
    const double sine = -cross(a.direction, b.direction);
    const double cosine = dot(a.direction, b.direction);
    const double room = std::min(dot(a.point - line_[i - 2].point, a.direction),
                                 dot(line_[i + 1].point - b.point, b.direction));
    const bool meet =
        sine > 0 ? 2 * radius_ * sine < room * (1 + cosine) : is_mitred(style_, cosine);
    return meet ? std::optional(miter_of(a, b)) : std::nullopt;
  }

  void add_join(std::size_t i) {
    const Station& a = line_[i - 1];
    const Station& b = line_[i];
    const Point gap = tip(i) - tip(i - 1);
    if (dot(gap, gap) <= tolerance_ * tolerance_) {
      // Too slight a turn to need a join.
    } else if (cross(a.direction, b.direction) < 0) {
      line_to(a.point);
      // At a cusp the pen spins on the spot, and its inner half sweeps ink too.
      if (b.step == Step::cusp) {
        line_to(tip(i));
        add_arc(a.point, b.direction, a.direction);
        line_to(tip(i - 1));
        line_to(a.point);
      }
    } else if (b.step == Step::cusp || style_.join == LineJoin::round) {
      add_arc(a.point, a.direction, b.direction);
    } else if (is_mitred(style_, dot(a.direction, b.direction))) {
      line_to(miter_of(a, b));
    }
    line_to(tip(i));
  }

  // The tips between two directions, which are up to a half turn apart towards +y.
  void add_arc(Point center, Point from, Point to) {
    while (dot(from, to) < arc_.cosine - 1e-15) {
      from = {from.x * arc_.cosine - from.y * arc_.sine, from.x * arc_.sine + from.y * arc_.cosine};
      if (cross(from, to) <= 0 && dot(from, to) > 0) break;
      line_to(center + reach(from) * arc_.enlargement);
    }
    check_edge_count(out_.points.size());
  }

  const StrokeStyle& style_;
  double radius_;
  double tolerance_;
  double least_chord_;
  ArcStep arc_;
  std::span<Station> line_;
  Polylines& out_;
};

}  // namespace

void check_stroke_style(const StrokeStyle& style) {
  require_in_range("stroke width", style.width, 0, most_stroke_length);
  require_in_range("miter limit", style.miter_limit, 1, most_stroke_length);
  require_in_range("dash offset", style.dash_offset, -most_stroke_length, most_stroke_length);
  for (const double dash : style.dashes)
    require_in_range("dash length", dash, 0, most_stroke_length);
}

void Stroker::stroke(const Path& path, const StrokeStyle& style, const StrokeAccuracy& accuracy,
                     Polylines& out) {
  if (style.width == 0) return;
  SideTracer sides(style, accuracy, out);
  const bool dashed = is_dashed(style);
  if (dashed) dasher_.begin_stroke(style);
  const bool bridges = style.cap == LineCap::round && accuracy.pixels_per_unit > 0;
  const auto add = [&](std::vector<Station>& line, bool closed) {
    if (line.empty()) return;
    if (!dashed) return sides.add(line, closed);
    const auto add_dash = [&](std::vector<Station>& dash) {
      sides.add(dash, false);
      if (out.points.size() > accuracy.most_edges_of_dashes) throw TooManyDashes();
    };
    DashBridger bridger(style.width / 2, accuracy.tolerance, joined_dashes_);
    const auto take = [&](std::vector<Station>& dash, bool whole) {
      if (whole) return sides.add(dash, true);
      bridges ? bridger.add(dash, add_dash) : add_dash(dash);
    };
    dasher_.cut(line, closed, std::cref(take));  // A std::function would allocate for a copy.
    bridger.finish(add_dash);
  };
  for (std::size_t i = 0; i < path.contour_count(); ++i)
    add(tracer_.trace(path.drawn_part(i), path.is_closed(i), style, accuracy), path.is_closed(i));
  for (const Point dot : path.dots()) {
    dot_.assign(1, {dot, {1, 0}});
    add(dot_, false);
  }
}

}  // namespace batten::raster

namespace batten {

using namespace raster;

// The spline and the steps along it each take half of the tolerance.
Path stroke_outline(const Path& path, const StrokeStyle& style, double tolerance) {
  check_stroke_style(style);
  require_in_range("tolerance", tolerance, 1 / most_stroke_length, most_stroke_length);
  Polylines chains;
  Stroker().stroke(path, style, {.tolerance = tolerance / 2}, chains);
  PathBuilder builder;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    builder.move_to(chains[i][0]);
    for (const Point point : chains[i].subspan(1)) builder.line_to(point);
    builder.close();
  }
  return builder.build();
}

}  // namespace batten

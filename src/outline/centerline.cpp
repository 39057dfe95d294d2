#include "outline/centerline.hpp"

#include <numeric>
#include <utility>

#include "base/geometry.hpp"
#include "batten/error.hpp"
#include "outline/segments.hpp"

namespace batten {
namespace {

constexpr std::size_t max_stations = std::size_t{1} << 22;
constexpr std::size_t max_dashes = 1'000'000;
constexpr int max_stroke_halvings = 24;

class CenterlineTracer {
 public:
  CenterlineTracer(double radius, double tolerance, std::vector<Station>& out)
      : radius_(radius), tolerance_(tolerance), out_(out) {}

  void add_segment(const Segment& segment) {
    out_.push_back({segment.start, unit(start_tangent(segment)), true});
    // Measured from its start, a tiny piece far from the origin still has a direction.
    origin_ = segment.start;
    if (!segment.is_line())
      add_curve({{}, segment.control1 - origin_, segment.control2 - origin_, segment.end - origin_},
                0);
    if (segment.is_line()) out_.push_back({segment.end, out_.back().direction});
    out_.back().point = segment.end;
  }

 private:
  // A curve turns no more than its control polygon does. Through an angle a, an arc of length l is
  // l a / 8 from its chord, and the pen's outer tip travels radius times a further than its middle.
  void add_curve(const Segment& curve, int halvings) {
    const Point start = unit(start_tangent(curve));
    const Point end = unit(end_tangent(curve));
    const Point middle =
        curve.control1 != curve.control2 ? unit(curve.control2 - curve.control1) : start;
    const double turn = length(middle - start) + length(end - middle);
    const double span = length(curve.control1 - curve.start) +
                        length(curve.control2 - curve.control1) +
                        length(curve.end - curve.control2);
    const bool flat = (span + radius_ * turn) * turn <= 8 * tolerance_ && turn < 0.5;
    if (!flat && halvings < max_stroke_halvings && span > tolerance_ / 16) {
      for (const Segment& half : halves(curve)) add_curve(half, halvings + 1);
      return;
    }
    if (out_.size() > max_stations) {
      throw Error(ErrorCode::limit_exceeded, "stroke",
                  "it takes more than " + std::to_string(max_stations) + " steps at this size");
    }
    if (span == 0) return;
    // At a cusp the direction jumps, between two pieces or within one too small to halve.
    if (length(start - out_.back().direction) > 1e-3) out_.push_back({out_.back().point, start});
    out_.push_back({flat ? origin_ + curve.end : out_.back().point, end});
  }

  double radius_;
  double tolerance_;
  std::vector<Station>& out_;
  Point origin_{};
};

// An arc through the angle a is longer than its chord by a² / 24.
double length_between(const Station& from, const Station& to) {
  const Point turn = to.direction - from.direction;
  return length(to.point - from.point) * (1 + dot(turn, turn) / 24);
}

// Walks along the pattern of dashes and gaps.
struct DashCursor {
  std::vector<double> pattern;
  std::size_t index = 0;
  double left = 0;

  explicit DashCursor(const StrokeStyle& style) : pattern(style.dashes) {
    if (pattern.size() % 2 == 1)
      pattern.insert(pattern.end(), style.dashes.begin(), style.dashes.end());
    const double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    double offset = std::fmod(style.dash_offset, period);
    if (offset < 0) offset += period;
    for (left = pattern[0]; offset > 0 && offset >= left; advance()) offset -= left;
    left -= offset;
  }

  [[nodiscard]] bool is_on() const { return index % 2 == 0; }
  void advance() { left = pattern[index = (index + 1) % pattern.size()]; }
};

}  // namespace

void trace_centerline(std::span<const Segment> segments, double radius, double tolerance,
                      std::vector<Station>& out) {
  out.clear();
  CenterlineTracer tracer(radius, tolerance, out);
  for (const Segment& segment : segments) tracer.add_segment(segment);
}

void for_each_dash(std::span<const Station> line, bool closed, const StrokeStyle& style,
                   std::size_t& count,
                   const std::function<void(std::span<const Station>, bool closed)>& take) {
  DashCursor cursor(style);
  // On a closed contour, a dash that runs over the start is one dash, so the first one waits.
  bool hold_first = closed && cursor.is_on();
  std::vector<Station> first;
  std::vector<Station> dash{line[0]};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double span = length_between(line[i - 1], line[i]);
    double done = 0;
    // A dash that ends on a corner ends before the turn, and one that starts there starts after it.
    while (span > 0 &&
           (cursor.left < span - done || (cursor.is_on() && cursor.left == span - done))) {
      if (++count > 2 * max_dashes)
        throw Error(ErrorCode::limit_exceeded, "stroke", "it has more than a million dashes");
      done += cursor.left;
      const Station cut{lerp(line[i - 1].point, line[i].point, done / span),
                        unit(lerp(line[i - 1].direction, line[i].direction, done / span))};
      if (cursor.is_on()) {
        dash.push_back(cut);
        std::exchange(hold_first, false) ? first.swap(dash) : take(dash, false);
      }
      dash.assign(1, cut);
      cursor.advance();
    }
    cursor.left -= span - done;
    if (cursor.is_on()) dash.push_back(line[i]);
  }
  if (hold_first) return take(line, true);
  if (!cursor.is_on()) dash.clear();
  dash.insert(dash.end(), first.begin(), first.end());
  if (!dash.empty()) take(dash, false);
}

}  // namespace batten

// Each outline is reduced to the boundary of its ink, so overlaps, start points, directions and
// kinds of curve drop out. The deviation is the Hausdorff distance between the two boundaries.
// Hairline slivers and cracks do not count: rounding to whole units makes and mends them freely.

#include "diff/fonts/shape_comparison.hpp"

namespace batten::diff {
namespace {

// Finds the point of one boundary that is furthest from another. Along a straight edge, the
// distance to any one other edge is greatest at an end, which bounds a stretch from its ends
// alone; only stretches whose bound beats the record are halved.
class FurthestPoint {
 public:
  FurthestPoint(const raster::EdgeTree& from, const raster::EdgeTree& to, Point shift,
                double sliver_width, double accuracy)
      : from_(from), to_(to), shift_(shift), sliver_width_(sliver_width), accuracy_(accuracy) {}

  // At least `record`.
  double find(double record, double give_up_at) {
    record_ = record;
    // A coarse pass sets a high record early, and most later points then take a single test.
    for (const std::size_t step : {16, 1}) {
      Sample end;
      for (std::size_t i = 0; i < from_.edges().size() && record_ <= give_up_at; i += step) {
        edge_ = from_.edges()[i];
        const Sample start = i > 0 && end.point == edge_.from && !end.on_sliver
                                 ? end
                                 : sample(edge_.from, end.nearest);
        end = step == 1 ? sample(edge_.to, start.nearest) : start;
        if (step == 1) search(start, end);
      }
    }
    return record_;
  }

 private:
  struct Sample {
    Point point{};
    double distance = 0;  // Exact only if it set the record.
    std::size_t nearest = 0;
    bool on_sliver = false;
  };

  Sample sample(Point point, std::size_t guess) {
    const auto [square, nearest] = to_.nearest(point + shift_, guess, record_ * record_);
    const double distance = std::sqrt(square);
    if (distance > record_ && is_on_sliver(point)) return {point, 0, nearest, true};
    record_ = std::max(record_, distance);
    return {point, distance, nearest};
  }

  // Whether both sides of the edge are ink, or neither, a sliver's width away. Every corner is thin
  // at its very tip, so the test keeps a little way from the ends.
  [[nodiscard]] bool is_on_sliver(Point point) const {
    if (sliver_width_ == 0) return false;
    const double edge_length = length(edge_.to - edge_.from);
    const Point along = (edge_.to - edge_.from) * (1 / edge_length);
    const double inset = std::min(3 * sliver_width_, edge_length / 2);
    const Point place =
        edge_.from +
        along * std::min(std::max(dot(point - edge_.from, along), inset), edge_length - inset);
    const Point across = Point{-along.y, along.x} * sliver_width_;
    return from_.contains(place + across) == from_.contains(place - across);
  }

  void search(const Sample& start, const Sample& end) {
    const double beaten = record_ + accuracy_;
    const auto serves = [&](const Sample& own, const Sample& other) {
      return !own.on_sliver &&
             raster::squared_distance(other.point + shift_, to_.edges()[own.nearest]) <=
                 beaten * beaten;
    };
    if (start.distance + end.distance + length(end.point - start.point) <= 2 * beaten ||
        serves(start, end) || serves(end, start))
      return;
    const Sample middle = sample((start.point + end.point) * 0.5, start.nearest);
    search(start, middle);
    search(middle, end);
  }

  const raster::EdgeTree& from_;
  const raster::EdgeTree& to_;
  Point shift_;
  double sliver_width_;
  double accuracy_;
  raster::Edge edge_{};
  double record_ = 0;
};

// Whether the boundary passes through some point twice.
bool touches_itself(const raster::Polylines& shape) {
  std::vector<std::pair<double, double>> points;
  points.reserve(shape.points.size());
  for (std::size_t i = 0; i < shape.size(); ++i) {
    for (const Point point : shape[i].subspan(1)) points.emplace_back(point.x, point.y);
  }
  std::sort(points.begin(), points.end());
  return std::adjacent_find(points.begin(), points.end()) != points.end();
}

}  // namespace

ShapeComparer::ShapeComparer(double a_to_b, int units_per_em, double tolerance)
    : a_to_b_(a_to_b),
      accuracy_(std::min(0.06, units_per_em * 6e-5)),
      tolerance_(tolerance),
      threshold_(tolerance + 2 * accuracy_),
      sliver_width_(std::min(tolerance, 1.0)) {}

// The one displacement that takes every point of `a` to the same point of `b`, if there is one.
std::optional<Point> ShapeComparer::exact_shift(const Path& a, const Path& b) const {
  const auto from = a.segments();
  const auto to = b.segments();
  if (from.size() != to.size()) return std::nullopt;
  const Point shift = from.empty() ? Point{} : to[0].start - from[0].start * a_to_b_;
  const auto miss = [&](Point p, Point q) {
    const Point gap = p * a_to_b_ + shift - q;
    return dot(gap, gap);
  };
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (miss(from[i].start, to[i].start) + miss(from[i].control1, to[i].control1) +
            miss(from[i].control2, to[i].control2) + miss(from[i].end, to[i].end) >
        1e-14) {
      return std::nullopt;
    }
  }
  return shift;
}

double ShapeComparer::distance(Point shift_of_a, double give_up_at) {
  const double one_way = FurthestPoint(tree_a_, tree_b_, shift_of_a, sliver_width_, accuracy_)
                             .find(threshold_, give_up_at);
  return FurthestPoint(tree_b_, tree_a_, shift_of_a * -1, sliver_width_, accuracy_)
      .find(one_way, give_up_at);
}

double ShapeComparer::area_of_one_only() {
  both_ = a_;
  both_.append(b_);
  raster::find_boundary(both_, FillRule::even_odd, one_only_);
  double area = 0;
  for (std::size_t i = 0; i < one_only_.size(); ++i) area += raster::signed_area(one_only_[i]);
  return area;
}

std::pair<int, int> ShapeComparer::islands_and_holes(const raster::Polylines& shape) const {
  std::pair<int, int> counts;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    double perimeter = 0;
    for (std::size_t k = 1; k < shape[i].size(); ++k)
      perimeter += length(shape[i][k] - shape[i][k - 1]);
    const double area = raster::signed_area(shape[i]);
    if (2 * std::abs(area) > (sliver_width_ + accuracy_) * perimeter)
      ++(area > 0 ? counts.first : counts.second);
  }
  return counts;
}

// The union of four copies, a sliver's width apart. It lasts until the next call.
const raster::Polylines& ShapeComparer::without_cracks(const raster::Polylines& shape) {
  both_.clear();
  for (const Point corner : {Point{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
    both_.append(shape);
    for (Point& point : std::span(both_.points).last(shape.points.size()))
      point = point + corner * (sliver_width_ + accuracy_);
  }
  raster::find_boundary(both_, FillRule::non_zero, one_only_);
  return one_only_;
}

void ShapeComparer::trace(const Path& a, const Path& b) {
  tracer_.trace(a, Transform::scale(a_to_b_, a_to_b_), accuracy_, a_);
  tracer_.trace(b, {}, accuracy_, b_);
  tree_a_.assign(a_);
  tree_b_.assign(b_);
}

bool ShapeComparer::differ(const Path& a, const Path& b) {
  if (const std::optional<Point> shift = exact_shift(a, b))
    return length(*shift) > tolerance_ + 1e-9;
  trace(a, b);
  if (tree_a_.edges().empty() || tree_b_.edges().empty())
    return islands_and_holes(a_) != islands_and_holes(b_);
  return distance({}, threshold_) > threshold_;
}

ShapeDifference ShapeComparer::compare(const Path& a, const Path& b) {
  const std::optional<Point> shift = exact_shift(a, b);
  if (shift && length(*shift) <= tolerance_ + 1e-9) return {};
  trace(a, b);
  const Rect bounds_a = a_.bounds();
  const Rect bounds_b = b_.bounds();
  if (tree_a_.edges().empty() || tree_b_.edges().empty()) {
    if (islands_and_holes(a_) == islands_and_holes(b_)) return {};
    const Rect ink = united(bounds_a, bounds_b);
    return {ChangeKind::topology, std::max(ink.width(), ink.height()), area_of_one_only()};
  }
  if (shift) return {ChangeKind::moved, length(*shift), area_of_one_only()};

  const double deviation = distance({}, std::numeric_limits<double>::infinity());
  if (deviation <= threshold_) return {};
  const Point near_shift{bounds_b.left - bounds_a.left, bounds_b.top - bounds_a.top};
  const Point far_shift{bounds_b.right - bounds_a.right, bounds_b.bottom - bounds_a.bottom};
  const Point mean_shift = (near_shift + far_shift) * 0.5;
  if (length(far_shift - near_shift) <= 3 * threshold_ && length(mean_shift) > tolerance_ &&
      distance(mean_shift, threshold_) <= threshold_) {
    return {ChangeKind::moved, length(mean_shift), area_of_one_only()};
  }
  // Where the outlines are close, it may be only a crack that parts two islands in one of them. And
  // a hole that touches another at a corner, or the outside, is one of its own only once that is
  // sealed.
  const auto agree_when_sealed = [&] {
    return islands_and_holes(without_cracks(a_)) == islands_and_holes(without_cracks(b_));
  };
  const bool same_topology =
      islands_and_holes(a_) == islands_and_holes(b_)
          ? (!touches_itself(a_) && !touches_itself(b_)) || agree_when_sealed()
          : deviation < 10 * threshold_ && agree_when_sealed();
  return {same_topology ? ChangeKind::shape : ChangeKind::topology, deviation, area_of_one_only()};
}

}  // namespace batten::diff

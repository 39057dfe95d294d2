// A shape is the sum of what lies under each of its edges, added or taken away. What lies under two
// edges is what lies under the lower one. So the product of two shapes has, for each pair of edges
// that share a stretch of x, the lower of them there. Most of those cancel, and leave the parts of
// each outline that are inside the other.
//
// No chain has to be followed, and rounding cannot open one: whichever edge of a pair is taken for
// the lower, exactly one is.

#include "raster/glyph/stamp_intersector.hpp"

#include <numeric>
#include <utility>

namespace batten::raster {

double StampIntersector::Span::y_at(double x) const {
  if (x == right.x) return right.y;
  return left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x));
}

int StampIntersector::column_of(double x) const {
  return static_cast<int>(std::clamp(x, window_.left, window_.right) - window_.left);
}

void StampIntersector::gather(const PlacedStamp& placed, Side& side) const {
  const Stamp& stamp = *placed.stamp;
  const Transform t = placed.placement * Transform::translate(stamp.origin.x, stamp.origin.y);
  const int rightward = transformed(stamp.winding, determinant(t)) == Winding::negative ? -1 : 1;
  side.spans.clear();
  Point last;
  for_each_vertex(stamp, [&, window = window_](Point vertex, bool starts_chain) {
    const Point to = t(vertex);
    const Point from = std::exchange(last, to);
    if (starts_chain) return;
    const Rect box = bounds_of(from, to);
    if (box.right <= window.left || box.left >= window.right || from.x == to.x) return;
    side.spans.push_back(from.x < to.x ? Span{from, to, rightward} : Span{to, from, -rightward});
  });

  // Each entry counts, then is the column's end, and is taken back to its start.
  std::vector<int>& ends = side.column_starts;
  ends.assign(static_cast<std::size_t>(column_of(window_.right)) + 2, 0);
  for (const Span& span : side.spans) {
    for (int x = column_of(span.left.x); x <= column_of(span.right.x); ++x) ++ends[x];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  side.by_column.resize(static_cast<std::size_t>(ends.back()));
  for (int i = 0; i < std::ssize(side.spans); ++i) {
    const Span& span = side.spans[i];
    for (int x = column_of(span.left.x); x <= column_of(span.right.x); ++x)
      side.by_column[--ends[x]] = i;
  }
}

void StampIntersector::add_step(double x, int change) {
  for (Step& step : steps_) {
    if (step.x != x) continue;
    step.change += change;
    if (step.change != 0) return;
    step = steps_.back();
    return steps_.pop_back();
  }
  steps_.push_back({x, change});
}

// With the two spans swapped, each test here has exactly the opposite result.
void StampIntersector::add_steps_under(const Span& span, const Span& other, bool wins_ties) {
  double from = std::max(span.left.x, other.left.x);
  double to = std::min(span.right.x, other.right.x);
  if (std::max(span.left.y, span.right.y) < std::min(other.left.y, other.right.y)) return;
  if (std::min(span.left.y, span.right.y) <= std::max(other.left.y, other.right.y)) {
    const double first_depth = span.y_at(from) - other.y_at(from);
    const double last_depth = span.y_at(to) - other.y_at(to);
    const auto is_under = [&](double depth) { return depth > 0 || (depth == 0 && wins_ties); };
    if (is_under(first_depth) != is_under(last_depth)) {
      const double crossing = from + (to - from) * (first_depth / (first_depth - last_depth));
      (is_under(first_depth) ? to : from) = std::min(crossing, to);
    } else if (!is_under(first_depth)) {
      return;
    }
  }
  add_step(from, other.change);
  add_step(to, -other.change);
}

void StampIntersector::keep(const Span& span, double from, double to, int copies) {
  if (copies < 0) std::swap(from, to);
  const Point start{from, span.y_at(from)};
  for (int i = 0; i < std::abs(copies); ++i) {
    if (kept_.open_points() == 0 || kept_.points.back() != start) {
      kept_.end_chain();
      kept_.points.push_back(start);
    }
    kept_.points.push_back({to, span.y_at(to)});
  }
}

void StampIntersector::keep_parts_inside(const Side& own, const Side& other, bool wins_ties) {
  for (const Span& span : own.spans) {
    if (std::max(span.left.y, span.right.y) < window_.top ||
        std::min(span.left.y, span.right.y) > window_.bottom) {
      continue;
    }
    steps_.clear();
    const int first = column_of(span.left.x);
    for (int x = first; x <= column_of(span.right.x); ++x) {
      for (int i = other.column_starts[x]; i < other.column_starts[x + 1]; ++i) {
        const Span& rival = other.spans[other.by_column[i]];
        const bool is_new = x == first || column_of(rival.left.x) == x;
        if (rival.left.x < span.right.x && span.left.x < rival.right.x && is_new)
          add_steps_under(span, rival, wins_ties);
      }
    }
    std::sort(steps_.begin(), steps_.end(), [](Step a, Step b) { return a.x < b.x; });
    int winding = 0;
    for (std::size_t i = 0; i + 1 < steps_.size(); ++i) {
      winding += steps_[i].change;
      keep(span, steps_[i].x, steps_[i + 1].x, winding * span.change);
    }
  }
}

std::optional<Stamp> StampIntersector::intersect(const PlacedStamp& a, const PlacedStamp& b) {
  constexpr double most_pairs_for_a_span = 512;
  constexpr double rounding = 0x1p-20;
  window_ = inflated(intersection(a.bounds(), b.bounds()), rounding);
  if (window_.width() <= 0 || window_.height() <= 0) return Stamp{};
  gather(a, first_);
  gather(b, second_);

  double pairs = 0;
  for (std::size_t x = 1; x < first_.column_starts.size(); ++x) {
    pairs += 1.0 * (first_.column_starts[x] - first_.column_starts[x - 1]) *
             (second_.column_starts[x] - second_.column_starts[x - 1]);
  }
  if (pairs > most_pairs_for_a_span * (first_.column_starts.back() + second_.column_starts.back()))
    return std::nullopt;

  kept_.clear();
  keep_parts_inside(first_, second_, true);
  keep_parts_inside(second_, first_, false);
  kept_.end_chain();
  if (kept_.empty()) return Stamp{};
  edges_.assign(kept_);
  return builder_.build(edges_, Winding::positive, StampKind::upright);
}

}  // namespace batten::raster

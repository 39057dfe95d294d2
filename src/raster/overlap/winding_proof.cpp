// A path winds only 0 and 1 times if no two segments meet, other than neighbours at their shared
// end, and nested contours alternate in direction. A Bézier curve lies within the hull of its
// control points, so a line between two hulls shows that the curves are apart; where there is
// none, halving the curves shrinks the hulls.

#include "raster/overlap/winding_proof.hpp"

#include <array>

#include "raster/outline/bounds.hpp"
#include "raster/outline/segments.hpp"

namespace batten::raster {
namespace {

// The search for pairs is quadratic, so past this the general sweep is the cheaper way.
constexpr std::size_t max_segments = 1024;
constexpr int max_halvings = 5;
// Segments count as apart only with this gap, which rounding cannot open at a font's scale.
constexpr double clearance = 1.0 / 1024;

// Whether `other` lies wholly to one side of the strip along `s`'s chord that holds `s`.
bool clear_of_strip(const Segment& s, const Segment& other) {
  const Point chord = s.end - s.start;
  const auto side = [&](Point p) { return cross(chord, p - s.start); };
  const double gap = clearance * (std::abs(chord.x) + std::abs(chord.y));
  const double own1 = side(s.control1);
  const double own2 = side(s.control2);
  const std::array sides{side(other.start), side(other.control1), side(other.control2),
                         side(other.end)};
  const double low = std::min(std::min(sides[0], sides[1]), std::min(sides[2], sides[3]));
  const double high = std::max(std::max(sides[0], sides[1]), std::max(sides[2], sides[3]));
  return low > std::max(std::max(own1, own2), 0.0) + gap ||
         high < std::min(std::min(own1, own2), 0.0) - gap;
}

bool apart(const Segment& a, const Segment& b, int halvings) {
  if (clear_of_strip(a, b) || clear_of_strip(b, a)) return true;
  if (!overlaps(inflated(control_bounds(a), clearance), control_bounds(b))) return true;
  if (halvings == 0) return false;
  const auto [a1, a2] = halves(a);
  const auto [b1, b2] = halves(b);
  return apart(a1, b1, halvings - 1) && apart(a1, b2, halvings - 1) &&
         apart(a2, b1, halvings - 1) && apart(a2, b2, halvings - 1);
}

// Whether some line through the joint, square to `forward`, has `before` on one side and `after`
// on the other.
bool parted_at_joint(const Segment& before, const Segment& after, Point forward) {
  const auto ahead = [&](Point p) { return dot(p - after.start, forward); };
  return std::max(ahead(before.control1), ahead(before.control2)) <= 0 &&
         std::min(ahead(after.control1), ahead(after.control2)) >= 0 &&
         std::min(-ahead(before.start), ahead(after.end)) > 0;
}

bool meet_only_at_joint(const Segment& before, const Segment& after, int halvings) {
  const Point in = before.end - before.start;
  const Point out = after.end - after.start;
  if (parted_at_joint(before, after, in * length(out) + out * length(in))) return true;
  if (halvings == 0) return false;
  const auto [far_before, near_before] = halves(before);
  const auto [near_after, far_after] = halves(after);
  return meet_only_at_joint(near_before, near_after, halvings - 1) &&
         apart(far_before, after, max_halvings) && apart(near_before, far_after, max_halvings);
}

// A curve cannot loop while its control polygon only advances along the chord.
bool has_no_loop(const Segment& s, int halvings) {
  const Point chord = s.end - s.start;
  const double least =
      std::min(std::min(dot(s.control1 - s.start, chord), dot(s.control2 - s.control1, chord)),
               dot(s.end - s.control2, chord));
  if (least >= 0 && s.start != s.end) return true;
  if (halvings == 0) return false;
  const auto [first, second] = halves(s);
  return has_no_loop(first, halvings - 1) && has_no_loop(second, halvings - 1) &&
         meet_only_at_joint(first, second, halvings - 1);
}

// The signed number of times that `s` crosses the ray from `point` towards +x. Once the point is
// outside the curve's box or strip, the chord crosses as often as the curve.
int ray_crossings(const Segment& s, Point point) {
  const Rect box = control_bounds(s);
  if (point.y < box.top || point.y >= box.bottom || point.x > box.right) return 0;
  const bool tiny = box.width() + box.height() < clearance;
  if (!tiny && point.x >= box.left && !clear_of_strip(s, {point, point, point, point})) {
    const auto [first, second] = halves(s);
    return ray_crossings(first, point) + ray_crossings(second, point);
  }
  const int rise = static_cast<int>(s.end.y > point.y) - static_cast<int>(s.start.y > point.y);
  return rise * cross(s.end - s.start, point - s.start) > 0 ? rise : 0;
}

}  // namespace

Winding WindingProver::prove(const Path& path) {
  const auto segments = path.segments();
  if (segments.size() > max_segments) return Winding::unknown;
  boxes_.clear();
  contours_.clear();
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    const auto contour = path.contour(i);
    if (contour.size() < 3) return Winding::unknown;  // Its segments share both ends.
    const std::size_t first = boxes_.size();
    Rect bounds = no_bounds;
    const Segment* before = &contour.back();
    for (const Segment& segment : contour) {
      if (!has_no_loop(segment, max_halvings) ||
          !meet_only_at_joint(*before, segment, max_halvings)) {
        return Winding::unknown;
      }
      boxes_.push_back(inflated(control_bounds(segment), clearance));
      bounds = united(bounds, boxes_.back());
      before = &segment;
    }
    contours_.push_back({first, boxes_.size(), bounds});
  }
  return nothing_crosses(segments) ? winding_by_nesting(path) : Winding::unknown;
}

bool WindingProver::apart_from(std::span<const Segment> segments, std::size_t index,
                               std::size_t first, std::size_t end) const {
  const Rect box = boxes_[index];
  for (std::size_t other = first; other < end; ++other) {
    // One test on the least overlap, as four branches here would be hard to predict.
    const Rect& b = boxes_[other];
    const double overlap = std::min(std::min(box.right - b.left, b.right - box.left),
                                    std::min(box.bottom - b.top, b.bottom - box.top));
    if (overlap > 0 && !apart(segments[index], segments[other], max_halvings)) return false;
  }
  return true;
}

bool WindingProver::nothing_crosses(std::span<const Segment> segments) const {
  for (auto own = contours_.begin(); own != contours_.end(); ++own) {
    for (std::size_t i = own->first; i < own->end; ++i) {
      if (!apart_from(segments, i, i + 2, i == own->first ? own->end - 1 : own->end)) return false;
      for (auto later = own + 1; later != contours_.end(); ++later) {
        if (overlaps(boxes_[i], later->bounds) &&
            !apart_from(segments, i, later->first, later->end)) {
          return false;
        }
      }
    }
  }
  return true;
}

// Each contour must have winding 0 on one side and the same 1 or -1 as all others on the other.
Winding WindingProver::winding_by_nesting(const Path& path) const {
  int ink = 0;
  for (std::size_t i = 0; i < contours_.size(); ++i) {
    const Point point = path.contour(i)[0].start;
    int outside = 0;
    for (std::size_t other = 0; other < contours_.size(); ++other) {
      if (other == i || !overlaps(bounds_of(point, point), contours_[other].bounds)) continue;
      for (const Segment& segment : path.contour(other)) outside += ray_crossings(segment, point);
    }
    const int inside = outside + (signed_area(path.contour(i)) > 0 ? 1 : -1);
    if (inside * outside != 0 || (ink != 0 && inside + outside != ink)) return Winding::unknown;
    ink = inside + outside;
  }
  return ink < 0 ? Winding::negative : Winding::positive;
}

}  // namespace batten::raster

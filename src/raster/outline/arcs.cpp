// Arcs are halved with square roots alone, since the C library's sine differs between machines.

#include "base/geometry.hpp"
#include "base/made_once.hpp"
#include "batten/path.hpp"

namespace batten {
namespace {

// A path does not know the size that it will be drawn at. This holds to a radius of 15,000 pixels.
constexpr double unit_arc_tolerance = 7e-8;

// With t the tangent of a quarter of the angle, handles 4t/3 long put a cubic through the arc's
// middle, and leave it at most 2t⁶/27 of the radius off.
void add_short_arc(PathBuilder& builder, Point from, Point to, const Transform& transform) {
  const double radius = length(from);
  const Point middle = unit(from + to) * radius;
  const double t = cross(from, middle) / (radius * radius + dot(from, middle));
  if (radius * t * t * 2 <= unit_arc_tolerance) {
    builder.line_to(transform(to));
  } else if (radius * t * t * t * t * t * t * 2 / 27 > unit_arc_tolerance && std::abs(t) > 0x1p-9) {
    add_short_arc(builder, from, middle, transform);
    add_short_arc(builder, middle, to, transform);
  } else {
    const auto handle = [t](Point r) { return Point{-r.y, r.x} * (4 * t / 3); };
    builder.cubic_to(transform(from + handle(from)), transform(to - handle(to)), transform(to));
  }
}

// Adds the unit circle's arc from `from` to `to`, towards +y, under `transform`.
void add_unit_arc(PathBuilder& builder, Point from, Point to, const Transform& transform) {
  for (int quarter = 0; quarter < 4 && (cross(from, to) < 0 || dot(from, to) < 0); ++quarter) {
    const Point next{-from.y, from.x};
    add_short_arc(builder, from, next, transform);
    from = next;
  }
  if (length(to - from) > 1e-9) add_short_arc(builder, from, to, transform);
}

}  // namespace

// SVG's appendix on arcs, in the space where the ellipse is the unit circle and the arc turns
// towards +y.
PathBuilder& PathBuilder::arc_to(Point radii, double rotation_degrees, bool large_arc, bool sweep,
                                 Point end) {
  if (end == pen_) return *this;
  radii = {std::abs(radii.x), sweep ? std::abs(radii.y) : -std::abs(radii.y)};
  const Point turned = Transform::rotate(-rotation_degrees)(end - pen_);
  Point half_chord{turned.x / radii.x / 2, turned.y / radii.y / 2};
  const double reach = length(half_chord);
  if (!std::isfinite(reach) || reach == 0) return line_to(end);
  if (reach > 1) {
    radii = radii * reach;
    half_chord = half_chord * (1 / reach);
  }
  const double depth = std::sqrt(std::max(1 - dot(half_chord, half_chord), 0.0));
  const Point center = unit({-half_chord.y, half_chord.x}) * (large_arc ? -depth : depth);
  const Point middle = (pen_ + end) * 0.5;
  const Transform place = Transform::translate(middle.x, middle.y) *
                          Transform::rotate(rotation_degrees) * Transform::scale(radii.x, radii.y) *
                          Transform::translate(center.x, center.y);
  const std::size_t before = path_.segments_.size();
  add_unit_arc(*this, half_chord * -1 - center, half_chord - center, place);
  if (path_.segments_.size() == before) return line_to(end);
  // Rounding must not leave a sliver of a segment, which a stroke would show as a join.
  Segment& last = path_.segments_.back();
  if (last.is_line()) last.control2 = end;
  pen_ = last.end = end;
  if (last.is_line() && last.start == end) path_.segments_.pop_back();
  return *this;
}

PathBuilder& PathBuilder::add_ellipse(Point center, Point radii) {
  const Path& circle = made_once([] {
    PathBuilder builder;
    builder.move_to({1, 0});
    for (Point from : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}})
      add_short_arc(builder, from, {-from.y, from.x}, {});
    return builder.build();
  });
  const Transform place{radii.x, 0, 0, radii.y, center.x, center.y};
  move_to(place({1, 0}));
  for (const Segment& s : circle.segments())
    cubic_to(place(s.control1), place(s.control2), place(s.end));
  return close();
}

PathBuilder& PathBuilder::add_rounded_rect(const Rect& r, Point radii) {
  radii = {std::min(radii.x, r.width() / 2), std::min(radii.y, r.height() / 2)};
  if (radii.x <= 0 || radii.y <= 0) return add_rect(r);
  // Where the corners meet, rounding must not turn the side between them backwards.
  Rect inner{r.left + radii.x, r.top + radii.y, r.right - radii.x, r.bottom - radii.y};
  inner = {inner.left, inner.top, std::max(inner.left, inner.right),
           std::max(inner.top, inner.bottom)};
  const auto side_and_corner = [&](Point side_end, Point corner_end) {
    line_to(side_end).arc_to(radii, 0, false, true, corner_end);
  };
  move_to({inner.left, r.top});
  side_and_corner({inner.right, r.top}, {r.right, inner.top});
  side_and_corner({r.right, inner.bottom}, {inner.right, r.bottom});
  side_and_corner({inner.left, r.bottom}, {r.left, inner.bottom});
  side_and_corner({r.left, inner.top}, {inner.left, r.top});
  return close();
}

}  // namespace batten

#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "batten/point.hpp"
#include "batten/rect.hpp"
#include "batten/transform.hpp"

namespace batten {

constexpr double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}

constexpr double cross(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}

// Not std::hypot, whose last bit differs between C libraries.
inline double length(Point p) {
  return std::sqrt(dot(p, p));
}

/// Along +x for a displacement too short to have a direction.
inline Point unit(Point p) {
  const double size = length(p);
  return size > 0 ? Point{p.x / size, p.y / size} : Point{1, 0};
}

constexpr Point lerp(Point a, Point b, double t) {
  return a + (b - a) * t;
}

inline bool is_finite(Point p) {
  return std::isfinite(p.x) && std::isfinite(p.y);
}

/// The bounds of nothing: uniting it with anything gives that thing.
inline constexpr Rect no_bounds{
    std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity(),
    -std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

constexpr bool has_points(const Rect& r) {
  return r.left <= r.right;
}

constexpr Rect united(const Rect& a, const Rect& b) {
  return {std::min(a.left, b.left), std::min(a.top, b.top), std::max(a.right, b.right),
          std::max(a.bottom, b.bottom)};
}

constexpr Rect united(const Rect& r, Point p) {
  return united(r, Rect{p.x, p.y, p.x, p.y});
}

constexpr Rect bounds_of(Point a, Point b) {
  return united(Rect{a.x, a.y, a.x, a.y}, b);
}

constexpr Rect inflated(const Rect& r, double margin) {
  return {r.left - margin, r.top - margin, r.right + margin, r.bottom + margin};
}

constexpr Rect translated(const Rect& r, Point by) {
  return {r.left + by.x, r.top + by.y, r.right + by.x, r.bottom + by.y};
}

/// Whether the two overlap by more than a shared border.
constexpr bool overlaps(const Rect& a, const Rect& b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

constexpr Rect intersection(const Rect& a, const Rect& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

constexpr Rect to_rect(const PixelRect& r) {
  const double x = r.x;
  const double y = r.y;
  return {x, y, x + r.width, y + r.height};
}

constexpr PixelRect intersection(const PixelRect& a, const PixelRect& b) {
  const int x = std::max(a.x, b.x);
  const int y = std::max(a.y, b.y);
  return {x, y, std::min(a.x + a.width, b.x + b.width) - x,
          std::min(a.y + a.height, b.y + b.height) - y};
}

/// An empty block adds nothing.
constexpr PixelRect united(const PixelRect& a, const PixelRect& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  const int x = std::min(a.x, b.x);
  const int y = std::min(a.y, b.y);
  return {x, y, std::max(a.x + a.width, b.x + b.width) - x,
          std::max(a.y + a.height, b.y + b.height) - y};
}

// Baseline x86-64 has no rounding instruction, so std::floor is several times slower.
constexpr int floor_to_int(double value) {
  const int whole = static_cast<int>(value);
  return whole - static_cast<int>(value < whole);
}

constexpr int ceil_to_int(double value) {
  const int whole = static_cast<int>(value);
  return whole + static_cast<int>(value > whole);
}

/// Rounds outwards, but not for what is only the rounding of sums.
inline Rect whole_pixels(const Rect& r) {
  constexpr double noise = 1e-9;
  return {std::floor(r.left + noise), std::floor(r.top + noise), std::ceil(r.right - noise),
          std::ceil(r.bottom - noise)};
}

/// The pixels that a rectangle touches. Its sides must fit an int.
constexpr PixelRect pixels_touched(const Rect& r) {
  const int x = floor_to_int(r.left);
  const int y = floor_to_int(r.top);
  return {x, y, ceil_to_int(r.right) - x, ceil_to_int(r.bottom) - y};
}

/// The pixels of `within` that a rectangle of any size touches.
constexpr PixelRect pixels_touched(const Rect& r, const PixelRect& within) {
  const Rect limit = to_rect(within);
  if (within.empty() || !overlaps(r, limit)) return {};
  return pixels_touched({std::max(r.left, limit.left), std::max(r.top, limit.top),
                         std::min(r.right, limit.right), std::min(r.bottom, limit.bottom)});
}

constexpr Transform linear_part(const Transform& t) {
  return {t.a, t.b, t.c, t.d, 0, 0};
}

constexpr double determinant(const Transform& t) {
  return t.a * t.d - t.b * t.c;
}

/// Not finite if the transform is singular.
inline Transform inverted(const Transform& t) {
  const double det = determinant(t);
  const Transform linear{t.d / det, -t.b / det, -t.c / det, t.a / det};
  return linear * Transform::translate(-t.e, -t.f);
}

/// Whether horizontal lines stay horizontal and vertical ones vertical.
constexpr bool is_upright(const Transform& t) {
  return t.b == 0 && t.c == 0;
}

/// Whether it is upright or a quarter turn, so that a box stays a box.
constexpr bool keeps_boxes(const Transform& t) {
  return is_upright(t) || (t.a == 0 && t.d == 0);
}

inline bool is_finite(const Transform& t) {
  // A sum of zeros, unless a term is infinite or NaN.
  return (t.a * 0 + t.b * 0) + (t.c * 0 + t.d * 0) + (t.e * 0 + t.f * 0) == 0;
}

/// The most that the transform lengthens any displacement: its larger singular value.
inline double largest_stretch(const Transform& t) {
  if (is_upright(t)) return std::max(std::abs(t.a), std::abs(t.d));
  return (length({t.a + t.d, t.b - t.c}) + length({t.a - t.d, t.b + t.c})) / 2;
}

/// The bounds of a rectangle's image.
constexpr Rect transformed(const Rect& r, const Transform& t) {
  const Rect diagonal = bounds_of(t({r.left, r.top}), t({r.right, r.bottom}));
  if (is_upright(t)) return diagonal;
  return united(diagonal, bounds_of(t({r.right, r.top}), t({r.left, r.bottom})));
}

}  // namespace batten

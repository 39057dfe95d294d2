// Small fixed vectors, as GCC and Clang provide them on every processor. Each lane follows
// IEEE 754 just as a lone number does.
#pragma once

#include <cmath>
#include <type_traits>

#include "batten/point.hpp"

namespace batten {

using Double2 = double __attribute__((vector_size(16)));
using Float4 = float __attribute__((vector_size(16)));

/// A point in one register, for loops that the compiler would not keep it in one.
inline Double2 to_lanes(Point p) {
  return Double2{p.x, p.y};
}

inline Point to_point(Double2 lanes) {
  return {lanes[0], lanes[1]};
}

template <typename Lanes>
Lanes lane_min(Lanes a, Lanes b) {
  return a < b ? a : b;
}

template <typename Lanes>
Lanes lane_max(Lanes a, Lanes b) {
  return a > b ? a : b;
}

inline Float4 lane_abs(Float4 a) {
  return lane_max(a, -a);
}

inline Float4 lane_sqrt(Float4 a) {
  return Float4{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}

/// A point in each lane.
template <typename Lanes>
struct PointLanes {
  Lanes x;
  Lanes y;

  static PointLanes all(Point p) {
    using Number = std::remove_reference_t<decltype(Lanes{}[0])>;
    return {static_cast<Number>(p.x) - Lanes{}, static_cast<Number>(p.y) - Lanes{}};
  }

  friend PointLanes operator+(PointLanes a, PointLanes b) { return {a.x + b.x, a.y + b.y}; }
  friend PointLanes operator-(PointLanes a, PointLanes b) { return {a.x - b.x, a.y - b.y}; }
  friend PointLanes operator*(PointLanes a, Lanes factor) { return {a.x * factor, a.y * factor}; }
  friend Lanes dot(PointLanes a, PointLanes b) { return a.x * b.x + a.y * b.y; }
  friend Lanes cross(PointLanes a, PointLanes b) { return a.x * b.y - a.y * b.x; }
};

}  // namespace batten

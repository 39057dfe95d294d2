// Small fixed vectors, as GCC and Clang provide them on every processor. Each lane follows
// IEEE 754 just as a lone number does.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#include "batten/point.hpp"

namespace batten {

using Double2 = double __attribute__((vector_size(16)));
using Float4 = float __attribute__((vector_size(16)));
using Int4 = int __attribute__((vector_size(16)));

/// A point in one register, for loops that the compiler would not keep it in one.
inline Double2 to_lanes(Point p) {
  return Double2{p.x, p.y};
}

inline Point to_point(Double2 lanes) {
  return {lanes[0], lanes[1]};
}

/// For loops. GCC would keep the lanes of `to = to_point(lanes)` in memory, and wait for them.
inline void store(Double2 lanes, Point& to) {
  std::memcpy(static_cast<void*>(&to), &lanes, sizeof to);
}

inline double dot(Double2 a, Double2 b) {
  const Double2 products = a * b;
  return products[0] + products[1];
}

template <typename Lanes>
Lanes lane_min(Lanes a, Lanes b) {
  return a < b ? a : b;
}

template <typename Lanes>
Lanes lane_max(Lanes a, Lanes b) {
  return a > b ? a : b;
}

template <typename Lanes>
Lanes lane_abs(Lanes a) {
  return lane_max(a, -a);
}

inline Double2 lane_abs(Double2 a) {
  using Bits = std::uint64_t __attribute__((vector_size(16)));
  return reinterpret_cast<Double2>(reinterpret_cast<Bits>(a) & (~std::uint64_t{0} >> 1));
}

inline Float4 lane_sqrt(Float4 a) {
  return Float4{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}

}  // namespace batten

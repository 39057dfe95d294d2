#include "canvas/image/srgb.hpp"

#include <algorithm>
#include <array>

namespace batten::canvas {
namespace {

// The transfer function of IEC 61966-2-1. Its power of 2.4 is a square times that square's fifth
// root, found by Newton's method because std::pow differs between C libraries.
constexpr double decode(double encoded) {
  if (encoded <= 0.04045) return encoded / 12.92;
  const double base = (encoded + 0.055) / 1.055;
  const double square = base * base;
  double root = 1;
  for (int step = 0; step < 12; ++step)
    root = (4 * root + square / (root * root * root * root)) / 5;
  return square * root;
}

template <std::size_t Count>
constexpr std::array<double, Count> decoded_levels(double offset) {
  std::array<double, Count> table{};
  for (std::size_t i = 0; i < Count; ++i)
    table[i] = decode((static_cast<double>(i) + offset) / 255);
  return table;
}

constexpr auto lights = decoded_levels<256>(0);
constexpr auto midpoints = decoded_levels<255>(0.5);

}  // namespace

double srgb_to_linear(std::uint8_t level) {
  return lights[level];
}

std::uint8_t linear_to_srgb(double light) {
  return static_cast<std::uint8_t>(std::upper_bound(midpoints.begin(), midpoints.end(), light) -
                                   midpoints.begin());
}

}  // namespace batten::canvas

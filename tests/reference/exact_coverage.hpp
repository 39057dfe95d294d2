#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace reference {

struct Vec {
  double x = 0;
  double y = 0;
};

/// A Bézier curve of two, three or four points.
using Bezier = std::vector<Vec>;

/// Curves that together form closed contours.
using Shape = std::vector<Bezier>;

enum class Rule { non_zero, even_odd };

Vec point_at(const Bezier& curve, double t);

/// The shape under SVG's matrix(a b c d e f).
Shape mapped(Shape shape, const std::array<double, 6>& matrix);

/// The covered share of each pixel, row by row.
struct Coverage {
  int width = 0;
  int height = 0;
  std::vector<double> shares;

  [[nodiscard]] double at(int x, int y) const {
    return shares[static_cast<std::size_t>(y) * static_cast<std::size_t>(width) +
                  static_cast<std::size_t>(x)];
  }

  /// The largest difference from a mask of the same size, in levels, before any rounding. A
  /// perfectly rounded mask scores up to 0.5.
  [[nodiscard]] double distance_to(const std::uint8_t* mask, std::ptrdiff_t stride) const;

  /// The largest difference, in levels, between a mask and the rounded shares.
  [[nodiscard]] int levels_off(const std::uint8_t* mask, std::ptrdiff_t stride) const;
};

/// The union of the shapes, each filled by `rule`, to within 0.02 of a level.
Coverage exact_coverage(const std::vector<Shape>& shapes, int width, int height,
                        Rule rule = Rule::non_zero);

}  // namespace reference

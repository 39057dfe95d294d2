#pragma once

#include "batten/point.hpp"

namespace batten {

/// A cubic Bézier curve. A line has its control points on its ends.
struct Segment {
  Point start{};     ///< Where it begins.
  Point control1{};  ///< The point that it leaves `start` towards.
  Point control2{};  ///< The point that it reaches `end` from.
  Point end{};       ///< Where it ends.

  /// Whether the controls lie on the ends.
  [[nodiscard]] constexpr bool is_line() const { return control1 == start && control2 == end; }
};

}  // namespace batten

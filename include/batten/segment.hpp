#pragma once

#include "batten/point.hpp"

namespace batten {

/// A cubic Bézier curve. A line has its control points on its ends.
struct Segment {
  Point start{};
  Point control1{};
  Point control2{};
  Point end{};

  /// Whether the controls lie on the ends.
  [[nodiscard]] constexpr bool is_line() const { return control1 == start && control2 == end; }
};

}  // namespace batten

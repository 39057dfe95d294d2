#pragma once

#include <algorithm>
#include <numbers>

#include "batten/stroke.hpp"

namespace batten::raster {

/// The furthest that a stroke gets from its path.
inline double reach_of(const StrokeStyle& style) {
  return style.width / 2 *
         std::max(std::numbers::sqrt2, style.join == LineJoin::miter ? style.miter_limit : 1);
}

inline bool is_dashed(const StrokeStyle& style) {
  return std::any_of(style.dashes.begin(), style.dashes.end(),
                     [](double dash) { return dash > 0; });
}

/// Whether a join is a miter, where the directions have this dot product.
inline bool is_mitred(const StrokeStyle& style, double cosine) {
  return style.join == LineJoin::miter && (1 + cosine) * style.miter_limit * style.miter_limit >= 2;
}

/// Whether it surely covers all that a round one would.
inline bool covers_its_corner(const StrokeStyle& style, double cosine) {
  return style.join == LineJoin::round || is_mitred(style, cosine - 1e-9);
}

}  // namespace batten::raster

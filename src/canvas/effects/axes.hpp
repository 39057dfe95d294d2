// What a transform does to the two axes.
#pragma once

#include "base/geometry.hpp"

namespace batten::canvas {

/// How long a unit along each axis becomes.
inline Point stretch_of(const Transform& t) {
  return {length({t.a, t.b}), length({t.c, t.d})};
}

/// Whether it is upright or a quarter turn, so that a box stays a box.
constexpr bool keeps_boxes(const Transform& t) {
  return is_upright(t) || (t.a == 0 && t.d == 0);
}

}  // namespace batten::canvas

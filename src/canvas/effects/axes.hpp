// What a transform does to the two axes.
#pragma once

#include "base/geometry.hpp"

namespace batten::canvas {

/// How long a unit along each axis becomes.
inline Point stretch_of(const Transform& t) {
  return {length({t.a, t.b}), length({t.c, t.d})};
}

}  // namespace batten::canvas

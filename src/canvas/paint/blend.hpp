#pragma once

#include "base/lanes.hpp"
#include "batten/paint.hpp"

namespace batten::canvas {

/// Red, green, blue and alpha from 0 to 1, the colours multiplied by alpha.
using Premultiplied = Float4;

inline Float4 to_floats(Color c) {
  return Float4{float(c.red), float(c.green), float(c.blue), float(c.alpha)} * (1.0F / 255);
}

inline Premultiplied premultiply(Float4 straight) {
  return straight * Float4{straight[3], straight[3], straight[3], 1};
}

Premultiplied blend(Premultiplied source, Premultiplied backdrop, BlendMode mode);

/// Whether a clear source leaves the backdrop as it is.
bool ignores_clear_source(BlendMode mode);

}  // namespace batten::canvas

#pragma once

#include "batten/rect.hpp"
#include "raster/polylines.hpp"

namespace batten {

/// Adds to `out` chains that lie within `window` and wind around its points as `shape` does. They
/// are measured from the window's top left corner.
void append_clipped(const Polylines& shape, const PixelRect& window, Polylines& out);

}  // namespace batten

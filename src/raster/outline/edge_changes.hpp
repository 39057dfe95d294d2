#pragma once

#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Cuts off what lies outside `crop`, where a side of it runs through pixels. Unlike a clip, which
/// multiplies coverages, this is exact for a shape that ends along such a side.
void crop_edges(Polylines& edges, const Rect& crop);

/// Makes closed chains cover just those pixels of `visible` whose centres they cover. Shapes that
/// abut then share out their pixels, however many meet in one.
void snap_to_pixels(Polylines& edges, const PixelRect& visible);

}  // namespace batten::raster

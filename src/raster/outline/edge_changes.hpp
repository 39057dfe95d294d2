#pragma once

#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Cuts off what lies outside `crop`, where a side of it runs through pixels. Unlike a clip, which
/// multiplies coverages, this is exact for a shape that ends along such a side.
void crop_edges(Polylines& edges, const Rect& crop);

/// Makes closed chains cover just those pixels of `visible` whose centres they cover. Shapes that
/// abut then share out their pixels, however many meet in one.
void snap_to_pixels(Polylines& edges, const PixelRect& visible);

/// Whether a side of the crop that runs through pixels cuts into the ink. The other sides can be
/// left to a clip.
bool cuts_a_pixel(const Rect& crop, const Rect& ink);

}  // namespace batten::raster

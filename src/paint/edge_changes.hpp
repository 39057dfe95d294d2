#pragma once

#include "raster/scene.hpp"

namespace batten {

/// Cuts off what lies outside `crop`, where a side of it runs through pixels. Unlike a clip, which
/// multiplies coverages, this is exact for a shape that ends along such a side.
void crop_region(Region& region, const Rect& crop);

/// Makes a region cover just those pixels of `visible` whose centres it covers. Shapes that abut
/// then share out their pixels, however many meet in one.
void snap_to_pixels(Region& region, const PixelRect& visible);

}  // namespace batten

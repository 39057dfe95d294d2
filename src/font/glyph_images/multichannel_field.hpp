#pragma once

#include "batten/image.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::font {

/// A field whose three colours have the boundary as their median, corners included. The arguments
/// are those of `draw_distance_field`, and what that drew, which is also the alpha if `format` has
/// one.
Image draw_multichannel_field(const raster::Polylines& boundary, double range, const Image& plain,
                              PixelFormat format);

}  // namespace batten::font

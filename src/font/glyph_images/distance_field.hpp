#pragma once

#include "batten/mask.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::font {

/// A chain that is thinner than this is left out of a field.
constexpr double widest_crack(double range) {
  return range / 1000;
}

/// Sets each pixel to 255 × (0.5 + d / `range`), with d the distance from its middle to `boundary`,
/// positive inside. The boundary is closed, has no overlap, and is in the mask's pixels.
void draw_distance_field(const raster::Polylines& boundary, double range, const MaskView& mask);

}  // namespace batten::font

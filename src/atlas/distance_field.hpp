#pragma once

#include "batten/mask.hpp"
#include "outline/polylines.hpp"

namespace batten {

/// Sets each pixel to 255 × (0.5 + d / `range`), with d the distance from its middle to `boundary`,
/// positive inside. The boundary is closed, has no overlap, and is in the mask's pixels.
void draw_distance_field(const Polylines& boundary, double range, const MaskView& mask);

}  // namespace batten

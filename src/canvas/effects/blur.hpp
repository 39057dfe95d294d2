#pragma once

#include "canvas/kernel/paint_kernels.hpp"

namespace batten::canvas {

/// The sums of a wider one would overflow.
inline constexpr double widest_blur = 15'000;

/// The pixels that a blur with this deviation along each axis takes `box` to, or from.
PixelRect blur_reach(const PixelRect& box, Point deviation);

/// Blurs the premultiplied pixels of `box` as if all others were clear. Deviations are in pixels,
/// and count as `widest_blur` if they are past it.
void blur(const Plane<std::uint8_t>& pixels, const PixelRect& box, Point deviation, int threads,
          const raster::Kernels& kernels = raster::active_kernels());

}  // namespace batten::canvas

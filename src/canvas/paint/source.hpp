#pragma once

#include <vector>

#include "batten/image.hpp"
#include "canvas/kernel/paint_kernels.hpp"

namespace batten::canvas {

Source solid_source(Color color, bool blue_first);

/// `to_pixels` is the canvas's transform. The source points into `ramp`.
Source paint_source(const Paint& paint, const Transform& to_pixels, bool blue_first,
                    std::vector<RampPiece>& ramp);

/// Whether a transform leaves pixels on pixels.
bool is_whole_shift(const Transform& transform);

/// The source points to the pixels. Unless they are only shifted, they are an Image's own.
Source image_source(const std::uint8_t* pixels, PixelSize size, std::ptrdiff_t stride,
                    PixelFormat format, const Transform& to_pixels, bool blue_first);

}  // namespace batten::canvas

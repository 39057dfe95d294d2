#pragma once

#include <span>

#include "batten/image.hpp"
#include "canvas/paint/blend.hpp"

namespace batten::canvas {

/// Blends `source` into the pixels from `row` on, each in proportion to its coverage.
void blend_pixels(std::uint8_t* row, PixelFormat format, std::span<const Premultiplied> source,
                  const std::uint8_t* coverage, BlendMode mode);

}  // namespace batten::canvas

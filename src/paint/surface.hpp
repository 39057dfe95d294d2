#pragma once

#include <span>

#include "batten/image.hpp"
#include "paint/blend.hpp"

namespace batten {

/// Reads pixels of a row, from column `x` on.
void load_pixels(const std::uint8_t* row, int x, PixelFormat format, std::span<Premultiplied> out);

/// Blends `source` into row `y` from column `x` on, each pixel in proportion to its coverage.
void blend_pixels(const ImageView& target, int x, int y, std::span<const Premultiplied> source,
                  const std::uint8_t* coverage, BlendMode mode);

}  // namespace batten

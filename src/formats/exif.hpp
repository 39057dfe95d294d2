#pragma once

#include <span>

#include "batten/image.hpp"

namespace batten::formats {

/// From 1 to 8, as the contents of a JPEG's APP1 segment give it; 0 if they do not.
int exif_orientation(std::span<const std::uint8_t> segment);

/// The same from the eXIf chunk of a PNG file.
int png_orientation(std::span<const std::uint8_t> png);

/// The image as it is meant to be seen.
Image upright(Image image, int orientation);

}  // namespace batten::formats

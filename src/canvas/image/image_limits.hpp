#pragma once

#include <string>

#include "batten/image.hpp"

namespace batten::canvas {

inline constexpr double max_image_bytes = 1 << 30;

/// Throws `limit_exceeded` if an image of this size is too large. `remedy` ends the message.
void check_image_size(double width, double height, PixelFormat format, const char* remedy);

/// Throws `limit_exceeded`, naming the image, if it has more pixels than that.
void check_pixel_count(double width, double height, double most, const std::string& name);

}  // namespace batten::canvas

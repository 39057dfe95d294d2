#pragma once

#include <functional>
#include <span>

#include "batten/image.hpp"
#include "paint/blend.hpp"

namespace batten {

/// Gives the colours at the middles of pixels in a row, from (x, y) on. Any number of threads may
/// call it at once.
using Shader = std::function<void(int x, int y, std::span<Premultiplied> out)>;

/// Each refers to its first argument. `to_pixels` is the canvas's transform.
Shader paint_shader(const Paint& paint, const Transform& to_pixels);
Shader image_shader(const Image& image, const Transform& to_pixels, double opacity);

}  // namespace batten

#pragma once

#include <cstdint>

namespace batten::canvas {

/// The light that an sRGB level stands for, from 0 to 1.
double srgb_to_linear(std::uint8_t level);

/// The nearest sRGB level to an amount of light.
std::uint8_t linear_to_srgb(double light);

}  // namespace batten::canvas

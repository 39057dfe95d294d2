// The colour spaces of CSS Color Level 4, as sRGB values that may lie outside 0 to 1.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace batten::canvas {

using Channels = std::array<double, 3>;

Channels srgb_from_hsl(double turns, double saturation, double lightness);
Channels srgb_from_hwb(double turns, double whiteness, double blackness);
/// CIE Lab under D50, with a lightness out of 100.
Channels srgb_from_lab(const Channels& lab);
Channels srgb_from_oklab(const Channels& lab);
/// By the name that color() takes, such as "display-p3"; nothing for any other.
std::optional<Channels> srgb_from_space(std::string_view name, const Channels& values);

}  // namespace batten::canvas

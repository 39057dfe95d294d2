#pragma once

#include <optional>
#include <string_view>

#include "batten/color.hpp"

namespace batten::svg {

/// A colour in lower case, held to CSS's grammar so that what a browser drops is dropped. `current`
/// stands for currentcolor, and `is_dark` chooses within light-dark().
std::optional<Color> parse_svg_color(std::string_view text, Color current, bool is_dark);

}  // namespace batten::svg

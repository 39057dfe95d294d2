#pragma once

#include <span>

#include "batten/rect.hpp"

namespace batten {

/// Gives each box a place, `padding` from the others and from the border, in an area that is near
/// square and at most `max_side` across, and returns its size. A box that does not fit gets x = -1.
PixelSize pack_boxes(std::span<PixelRect> boxes, int padding, int max_side);

}  // namespace batten

#pragma once

#include <array>

#include "batten/rect.hpp"

namespace batten {

/// A box cut across its longer side.
constexpr std::array<PixelRect, 2> halves_of(const PixelRect& box) {
  const int x = box.width / 2;
  const int y = box.height / 2;
  if (box.width > box.height)
    return {{{box.x, box.y, x, box.height}, {box.x + x, box.y, box.width - x, box.height}}};
  return {{{box.x, box.y, box.width, y}, {box.x, box.y + y, box.width, box.height - y}}};
}

}  // namespace batten

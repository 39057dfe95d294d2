#pragma once

#include <array>

#include "batten/image.hpp"

namespace batten::canvas {

struct OneBitImage {
  Image rows;  // Grey, with eight pixels in a byte, from its highest bit.
  std::array<Color, 2> colors;

  [[nodiscard]] bool is_black_and_white() const { return colors == std::array{black, white}; }
};

/// Black is 0 and white 1, if those are the colours. Throws `invalid_argument` if there are over
/// two.
OneBitImage to_one_bit(const ConstImageView& image);

}  // namespace batten::canvas

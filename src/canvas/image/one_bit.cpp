#include "canvas/image/one_bit.hpp"

#include <algorithm>

#include "batten/error.hpp"
#include "batten/image_files.hpp"
#include "canvas/image/pixels.hpp"

namespace batten::canvas {

OneBitImage to_one_bit(const ConstImageView& image) {
  OneBitImage result{Image((image.width() + 7) / 8, image.height(), PixelFormat::gray),
                     {black, white}};
  std::array<bool, 2> is_taken{};
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Color color = color_at(image.row(y), x, image.format());
      std::size_t bit = color == result.colors[1] ? 1 : 0;
      if (color != result.colors[bit]) {
        if (is_taken[0] && is_taken[1])
          throw Error(ErrorCode::invalid_argument, "one bit",
                      "the image has more than two colours");
        bit = is_taken[0] ? 1 : 0;
        result.colors[bit] = color;
      }
      is_taken[bit] = true;
      result.rows.row(y)[x / 8] |= static_cast<std::uint8_t>(bit << (7 - x % 8));
    }
  }
  return result;
}

}  // namespace batten::canvas

namespace batten {

using namespace canvas;

std::vector<std::uint8_t> encode_pbm(const ConstImageView& image) {
  const OneBitImage bits = to_one_bit(image);
  if (!bits.is_black_and_white())
    throw Error(ErrorCode::invalid_argument, "PBM",
                "it holds only black and white; a PNG takes any two colours");
  const std::string header =
      "P4\n" + std::to_string(image.width()) + " " + std::to_string(image.height()) + "\n";
  std::vector<std::uint8_t> bytes(header.begin(), header.end());
  for (int y = 0; y < image.height() && image.width() > 0; ++y) {
    std::transform(bits.rows.row(y), bits.rows.row(y + 1), std::back_inserter(bytes),
                   [](std::uint8_t eight) { return static_cast<std::uint8_t>(~eight); });
    bytes.back() &= static_cast<std::uint8_t>(0xFF << (-image.width() & 7));
  }
  return bytes;
}

}  // namespace batten

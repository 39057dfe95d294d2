#include <algorithm>

#include "canvas/image/png_container.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Each block that is kept moves the compressor's state to another address.
TEST(PngBytes, DoNotDependOnWhereMemoryLies) {
  const Image image = render_text(Font::built_in(), "o", {.size = 8});
  const std::vector<std::uint8_t> first = encode_png(image);
  std::vector<std::vector<char>> kept(10'000 / sweep_step);
  int others = 0;
  for (std::vector<char>& block : kept) {
    block.reserve(1 << 16);
    others += encode_png(image) == first ? 0 : 1;
  }
  EXPECT_EQ(others, 0);
}

TEST(PngBytes, HoldImagesOfAnyLength) {
  Random random(3);
  for (const int width : {1, 14, 15, 16, 17, 32, 300, (1 << 19) + 15, (1 << 19) + 16}) {
    Image image(width, 1, PixelFormat::gray);
    std::generate_n(image.row(0), width, [&] { return random.integer(0, 2); });
    EXPECT_TRUE(decode_png(encode_png(image)) == image) << width;
  }
}

TEST(PngBytes, AreTheSameWithoutStb) {
  Random random(4);
  for (const PixelFormat format : {PixelFormat::gray, PixelFormat::rgb, PixelFormat::rgba}) {
    for (const int side : {1, 7, 800}) {
      Image image(side + 2, side, format);
      std::generate(image.row(0), image.row(side), [&] { return random.integer(252, 255); });
      const canvas::png::Bytes bytes = canvas::png::encode_without_stb(image, 2);
      EXPECT_TRUE(decode_with_libpng(std::string(bytes.begin(), bytes.end())) == image) << side;
      EXPECT_TRUE(bytes == encode_png(image)) << side;
    }
  }
}

}  // namespace
}  // namespace batten::test

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(ImageViews, APartWithItsRowsUpsideDownIsReadAsItsCopyIs) {
  Image whole(9, 7, PixelFormat::rgb);
  Image copy(4, 3, PixelFormat::rgb);
  Random random(3);
  std::generate(whole.row(0), whole.row(7),
                [&] { return static_cast<std::uint8_t>(random.integer(0, 255)); });
  for (int y = 0; y < 3; ++y) std::copy_n(whole.row(6 - y) + 15, 12, copy.row(y));
  const ConstImageView view(whole.row(6) + 15, 4, 3, -whole.stride(), PixelFormat::rgb);

  EXPECT_EQ(Image(view), copy);
  EXPECT_EQ(decode_png(encode_png(view)), copy);
  EXPECT_TRUE(compare_images(view, copy).equal);
  for (const Transform& transform : {Transform::translate(2, 1), Transform::scale(2.5, 2)}) {
    const auto drawn = [&](const auto& image) {
      Canvas canvas(12, 8);
      canvas.transform(transform);
      canvas.draw_image(image);
      return canvas.image();
    };
    EXPECT_EQ(drawn(view), drawn(copy));
  }
  error_from(ErrorCode::invalid_argument,
             [&] { ConstImageView(whole.row(0), 4, 3, 11, PixelFormat::rgb); });
}

TEST(ImageViews, ACanvasCanDrawItsOwnPixels) {
  Canvas canvas(1, 4, PixelFormat::gray);
  canvas.fill(PathBuilder().add_rect({0, 0, 1, 1}).build(), {white});
  canvas.transform(Transform::translate(0, 1));
  canvas.draw_image(canvas.image());
  EXPECT_THAT(std::vector(canvas.image().row(0), canvas.image().row(4)),
              ElementsAre(255, 255, 0, 0));
}

}  // namespace
}  // namespace batten::test

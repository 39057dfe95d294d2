// The C API's canvas, with shapes on whole pixels and the formulas of compositing.

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class CCanvases : public testing::Test, protected Easel {
 protected:
  CCanvases() : Easel(16, 12) { paint.color = red; }

  static std::shared_ptr<batten_path> rects(std::initializer_list<batten_rect> list) {
    auto path = made(batten_path_destroy, batten_path_create);
    for (const batten_rect& rect : list) succeeds(batten_path_add_rect(path.get(), &rect, 0, 0));
    return path;
  }

  static constexpr std::uint32_t red = 0xFF0000FF;
  batten_paint paint = defaults(batten_paint_init);
};

TEST_F(CCanvases, AFillFollowsItsRule) {
  const auto frame = rects({{1, 2, 11, 10}, {3, 4, 6, 6}});
  succeeds(batten_canvas_fill(canvas.get(), frame.get(), &paint, BATTEN_FILL_EVEN_ODD));
  EXPECT_THAT(numbers(inked_box(view)), ElementsAre(1, 2, 10, 8));
  EXPECT_EQ(count_pixels(view, red), 80 - 6);
  succeeds(batten_canvas_fill(canvas.get(), frame.get(), &paint, BATTEN_FILL_NON_ZERO));
  EXPECT_EQ(count_pixels(view, red), 80);
}

TEST_F(CCanvases, TheLatestTransformAppliesFirst) {
  const batten_transform shift{1, 0, 0, 1, 10, 1};
  const batten_transform turn{0, 2, -3, 0, 0, 0};  // (x, y) goes to (-3y, 2x).
  succeeds(batten_canvas_transform(canvas.get(), &shift));
  succeeds(batten_canvas_transform(canvas.get(), &turn));
  succeeds(
      batten_canvas_fill(canvas.get(), rects({{1, 1, 5, 2}}).get(), &paint, BATTEN_FILL_NON_ZERO));
  EXPECT_THAT(numbers(inked_box(view)), ElementsAre(4, 3, 3, 8));
}

TEST_F(CCanvases, ClipsNarrowUntilTheyAreRestored) {
  succeeds(batten_canvas_clip(canvas.get(), rects({{0, 0, 8, 8}, {0, 0, 2, 2}}).get(),
                              BATTEN_FILL_EVEN_ODD));
  succeeds(batten_canvas_save(canvas.get()));
  succeeds(batten_canvas_clip(canvas.get(), rects({{5, 4, 16, 12}}).get(), BATTEN_FILL_NON_ZERO));
  succeeds(batten_canvas_paint(canvas.get(), &paint));
  EXPECT_THAT(numbers(inked_box(view)), ElementsAre(5, 4, 3, 4));
  EXPECT_EQ(count_pixels(view, red), 12);
  succeeds(batten_canvas_restore(canvas.get()));
  // Clearing replaces the red, where painting would let it show through.
  succeeds(batten_canvas_clear(canvas.get(), 0x00FF0033));
  EXPECT_EQ(count_pixels(view, 0x00FF0033), 64 - 4);
}

TEST_F(CCanvases, AGradientIsSampledAtPixelCentres) {
  const std::array<batten_stop, 2> stops{{{0, 0x000000FF}, {1, 0xA00000FF}}};
  paint.kind = BATTEN_PAINT_LINEAR;
  paint.end = {8, 0};
  paint.stops = stops.data();
  paint.stop_count = stops.size();
  paint.extend = BATTEN_EXTEND_REPEAT;
  succeeds(batten_canvas_paint(canvas.get(), &paint));
  for (int x = 0; x < 16; ++x)
    EXPECT_NEAR(pixel_at(view, x, 5) >> 24, 160 * (x % 8 + 0.5) / 8, 1) << x;
}

TEST_F(CCanvases, AnImageIsBlendedByItsModeAndOpacity) {
  std::array<std::uint8_t, 2> levels{0, 102};
  const batten_view source{levels.data(), 2, 1, 2, BATTEN_FORMAT_GRAY};
  const batten_transform shift{1, 0, 0, 1, 3, 4};
  succeeds(batten_canvas_clear(canvas.get(), 0xC86400FF));
  succeeds(batten_canvas_transform(canvas.get(), &shift));
  succeeds(batten_canvas_draw_image(canvas.get(), &source, 0.5, BATTEN_BLEND_MULTIPLY));
  EXPECT_THAT(numbers(inked_box(view, 0xC86400FF)), ElementsAre(3, 4, 2, 1));
  // Half way from 200 to 200 times the level.
  EXPECT_NEAR(pixel_at(view, 3, 4) >> 24, 100, 1);
  EXPECT_NEAR(pixel_at(view, 4, 4) >> 24, 140, 1);
}

}  // namespace
}  // namespace batten::test

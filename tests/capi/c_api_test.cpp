#include <cmath>
#include <memory>

#include "batten/batten.h"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

class CApi : public testing::Test {
 protected:
  void SetUp() override {
    const std::string bytes = contents_of(find_font(dejavu));
    ASSERT_EQ(batten_font_open_memory(bytes.data(), bytes.size(), 0, &font), BATTEN_OK);
    ASSERT_EQ(batten_image_create(120, 40, BATTEN_FORMAT_GRAY, &image), BATTEN_OK);
    ASSERT_EQ(batten_image_get_view(image, &view), BATTEN_OK);
  }
  void TearDown() override {
    batten_font_destroy(font);
    batten_image_destroy(image);
  }

  batten_font* font = nullptr;
  batten_image* image = nullptr;
  batten_view view{};
};

TEST_F(CApi, AGlyphIsExactInABufferThatRunsUpwards) {
  batten_rasterizer* rasterizer = nullptr;
  std::uint32_t glyph = 0;
  batten_box box{};
  ASSERT_EQ(batten_rasterizer_create(1 << 20, &rasterizer), BATTEN_OK);
  EXPECT_EQ(batten_font_get_glyph(font, 'g', &glyph), BATTEN_OK);
  EXPECT_EQ(batten_glyph_get_box(rasterizer, font, glyph, 30, 0, 0, &box), BATTEN_OK);
  std::uint8_t* top = view.pixels + 39 * view.stride;
  EXPECT_EQ(batten_glyph_draw(rasterizer, font, glyph, 30, -box.x, -box.y, top, box.width,
                              box.height, -view.stride),
            BATTEN_OK);
  const reference::Shape shape =
      reference::FontShapes(find_font(dejavu)).glyph(glyph, 30, -box.x, -box.y);
  EXPECT_LE(reference::exact_coverage({shape}, 120, 40).levels_off(top, -view.stride), 1);
  batten_rasterizer_destroy(rasterizer);
}

TEST_F(CApi, TextIsSetDrawnSavedAndCompared) {
  batten_style* style = nullptr;
  batten_layout* layout = nullptr;
  batten_layout_info info{};
  ASSERT_EQ(batten_style_create(font, 14, &style), BATTEN_OK);
  EXPECT_EQ(batten_style_set_paragraph(style, 60, BATTEN_ALIGN_RIGHT), BATTEN_OK);
  ASSERT_EQ(batten_layout_create(style, "Two lines", 9, &layout), BATTEN_OK);
  batten_style_destroy(style);
  EXPECT_EQ(batten_layout_get_info(layout, &info), BATTEN_OK);
  EXPECT_EQ(info.line_count, 2U);
  EXPECT_EQ(batten_layout_draw(layout, 5, 15, 0xFFFFFFFF, &view), BATTEN_OK);
  batten_layout_destroy(layout);
  const TextLayout same = layout_text(font_named(dejavu), "Two lines",
                                      {.size = 14, .width = 60, .align = Align::right});
  EXPECT_LE(exact_coverage_of(same, {.canvas = PixelSize{120, 40}, .origin = Point{5, 15}})
                .levels_off(view.pixels, view.stride),
            1);

  const TemporaryFolder folder;
  batten_image* copy = nullptr;
  batten_view copy_view{};
  batten_image_diff diff{};
  EXPECT_EQ(batten_view_write_png(&view, (folder / "a.png").c_str()), BATTEN_OK);
  ASSERT_EQ(batten_image_read_png((folder / "a.png").c_str(), &copy), BATTEN_OK);
  batten_image_get_view(copy, &copy_view);
  copy_view.pixels[0] = 7;
  EXPECT_EQ(batten_view_compare(&view, &copy_view, 0, &diff), BATTEN_OK);
  EXPECT_THAT((std::vector<std::int64_t>{diff.equal, diff.max_difference, diff.differing_pixels}),
              ElementsAre(0, 7, 1));
  batten_image_destroy(copy);
}

TEST_F(CApi, APathIsFilledAndStroked) {
  batten_path* path = nullptr;
  ASSERT_EQ(batten_path_create(&path), BATTEN_OK);
  batten_path_move_to(path, 10, 10);
  batten_path_line_to(path, 30, 10);
  EXPECT_EQ(batten_path_stroke(path, 0.8, BATTEN_CAP_BUTT, BATTEN_JOIN_MITER, 0xFFFFFFFF, &view),
            BATTEN_OK);
  EXPECT_EQ(view.pixels[9 * view.stride + 20], 102);
  EXPECT_EQ(batten_path_line_to(path, NAN, 0), BATTEN_INVALID_ARGUMENT);
  batten_path_line_to(path, 30, 30);
  EXPECT_EQ(batten_path_fill(path, BATTEN_FILL_NON_ZERO, 0xFFFFFFFF, &view), BATTEN_OK);
  EXPECT_EQ(view.pixels[15 * view.stride + 25], 255);
  batten_path_destroy(path);
}

TEST_F(CApi, AFailureGivesAStatusAMessageAndNoHandle) {
  batten_font* other = font;
  EXPECT_EQ(batten_font_open("absent.ttf", 0, &other), BATTEN_IO_ERROR);
  EXPECT_EQ(other, nullptr);
  EXPECT_THAT(batten_last_error(), HasSubstr("absent.ttf"));
  EXPECT_EQ(batten_font_open_memory("<html>", 6, 0, &other), BATTEN_INVALID_FONT);
  EXPECT_EQ(batten_font_vary(font, "wght", 700, &other), BATTEN_NOT_FOUND);
  EXPECT_EQ(batten_font_get_metrics(nullptr, nullptr), BATTEN_INVALID_ARGUMENT);
  batten_image* huge = nullptr;
  EXPECT_EQ(batten_image_create(100'000, 100'000, BATTEN_FORMAT_RGBA, &huge),
            BATTEN_LIMIT_EXCEEDED);
  view.format = 77;
  EXPECT_EQ(batten_view_clear(&view, 0), BATTEN_INVALID_ARGUMENT);
}

}  // namespace
}  // namespace batten::test

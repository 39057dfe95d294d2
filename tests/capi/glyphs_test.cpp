// The C API's glyph images, of a font of rectangles.

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class CGlyphs : public testing::Test {
 protected:
  CGlyphs() { options.size = 10; }

  std::shared_ptr<batten_rasterizer> rasterizer =
      made(batten_rasterizer_destroy, batten_rasterizer_create, 1 << 20);
  batten_glyph_options options = defaults(batten_glyph_options_init);
};

TEST_F(CGlyphs, ARunIsPlacedByItsAdvancesAndOffsets) {
  const auto font = opened(block_font());
  const std::array<batten_shaped_glyph, 2> run{
      {{1, 0, {700, 0}, {0, 0}}, {2, 1, {400, 0}, {100, 500}}}};
  const auto image = got<batten_glyph_image>(batten_glyph_render_run, rasterizer.get(), font.get(),
                                             run.data(), run.size(), &options);
  const batten_box ink = inked_box(image.view);
  EXPECT_THAT(numbers(image.box.x + ink.x, image.box.y + ink.y, ink.width, ink.height),
              ElementsAre(1, -9, 10, 9));
  EXPECT_EQ(count_pixels(image.view, 255), 4 * 7 + 3 * 6);
  EXPECT_THAT(numbers(image.advance), are_about(11, 0));
}

TEST_F(CGlyphs, AnSvgGlyphIsInColourOnlyWithAllFormats) {
  const std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg">
    <rect id="glyph1" y="-500" width="200" height="500" fill="#00f"/></svg>)";
  FontBuilder builder = block_font();
  builder.extra_tables["SVG "] =
      Packer().u16({0}).u32({10, 0}).u16({1, 1, 1}).u32({14, std::ssize(svg)}).append(svg).bytes;
  const auto font = opened(builder);
  const auto render = [&] {
    return got<batten_glyph_image>(batten_glyph_render, rasterizer.get(), font.get(), 1U, &options);
  };
  options.form = BATTEN_FORM_COLOR;
  EXPECT_EQ(count_pixels(render().view, 0xFFFFFFFF), 4 * 7);
  options.color_formats = batten_all_color_formats();
  const batten_glyph_image image = render();
  EXPECT_EQ(image.has_color, 1);
  EXPECT_EQ(count_pixels(image.view, 0x0000FFFF), 2 * 5);
}

}  // namespace
}  // namespace batten::test

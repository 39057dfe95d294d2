// The C API's SVG documents, with shapes on whole pixels.

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

TEST(CSvgs, AFileHasItsSizeAndIsDrawnUnderTheTransform) {
  const TemporaryFolder folder;
  const std::string file =
      folder.write("a.svg", R"(<svg width="0.25in" height="9pt" viewBox="0 0 12 6">
    <rect x="1" y="2" width="4" height="3" fill="teal"/></svg>)");
  const auto svg = made(batten_svg_destroy, batten_svg_open, file.c_str(), nullptr);
  EXPECT_THAT(numbers(got<batten_point>(batten_svg_get_size, svg.get())), are_about(24, 12));
  const Easel easel(30, 20);
  const batten_transform shift{1, 0, 0, 1, 5, 1};
  succeeds(batten_canvas_transform(easel.canvas.get(), &shift));
  succeeds(batten_canvas_draw_svg(easel.canvas.get(), svg.get()));
  EXPECT_THAT(numbers(inked_box(easel.view)), ElementsAre(7, 5, 8, 6));
  EXPECT_EQ(count_pixels(easel.view, 0x008080FF), 8 * 6);
}

TEST(CSvgs, OptionsGiveTheFontAndHearWhatIsLeftOut) {
  const std::string text = R"(<svg width="12" height="12"><text x="2" y="9" font-size="10">A</text>
    <image href="absent.png" width="1" height="1"/></svg>)";
  const auto font = opened(block_font());
  std::string warnings;
  auto options = defaults(batten_svg_options_init);
  options.default_font = font.get();
  options.listener.warning = [](const char* message, void* all) {
    *static_cast<std::string*>(all) += message;
  };
  options.listener.user = &warnings;
  const auto svg =
      made(batten_svg_destroy, batten_svg_open_memory, text.data(), text.size(), &options);
  EXPECT_THAT(warnings, HasSubstr("absent.png"));
  const auto image =
      made(batten_image_destroy, batten_svg_render, svg.get(), 24, 0, 0xFFFFFFFFU, 1);
  EXPECT_EQ(view_of(image).height, 24);
  EXPECT_THAT(numbers(inked_box(view_of(image), 0xFFFFFFFF)), ElementsAre(6, 4, 8, 14));
}

TEST(CSvgs, StretchFillsTheLastRow) {
  const std::string text = R"(<svg width="4" height="1.25"><rect width="4" height="2"/></svg>)";
  const auto svg =
      made(batten_svg_destroy, batten_svg_open_memory, text.data(), text.size(), nullptr);
  const auto last_alpha = [&](const batten_svg_render_options* options) {
    const auto image = made(batten_image_destroy, batten_svg_render_with, svg.get(), options);
    const Image copy = copy_of(view_of(image));
    return copy.pixel(0, copy.height() - 1).alpha;
  };
  auto options = defaults(batten_svg_render_options_init);
  EXPECT_EQ(last_alpha(nullptr), 64);
  options.zoom = 3;
  EXPECT_EQ(last_alpha(&options), 191);
  options.stretch = 1;
  EXPECT_EQ(last_alpha(&options), 255);
}

}  // namespace
}  // namespace batten::test

// tests/text/options sets every option by name. These are the rules around that.

#include "capi/calling.hpp"

namespace batten::test::c_calls {
namespace {

class CNamedOptions : public testing::Test {
 protected:
  [[nodiscard]] std::shared_ptr<batten_layout> set() const {
    return made(batten_layout_destroy, batten_layout_create, style.get(), "H", 1);
  }

  static std::vector<double> size_of(const std::shared_ptr<batten_image>& image) {
    return numbers(view_of(image).width, view_of(image).height);
  }

  std::shared_ptr<batten_font> font = made(batten_font_destroy, batten_font_open_built_in);
  std::shared_ptr<batten_style> style =
      made(batten_style_destroy, batten_style_create, font.get(), 10);
};

TEST_F(CNamedOptions, ALayoutKeepsThemAndTheyWinOverAStruct) {
  succeeds(batten_style_set_option(style.get(), "canvas", "70x50"));
  const auto layout = set();
  succeeds(batten_style_set_option(style.get(), "canvas", nullptr));
  auto options = defaults(batten_render_options_init);
  options.canvas_width = options.canvas_height = 9;
  options.background = 0x102030FF;
  const auto kept = made(batten_image_destroy, batten_layout_render_with, layout.get(), &options);
  EXPECT_THAT(size_of(kept), ElementsAre(70, 50));
  EXPECT_EQ(pixel_at(view_of(kept), 0, 0), 0x102030U);
  EXPECT_THAT(size_of(made(batten_image_destroy, batten_layout_render, layout.get(), 0xFF, 0, 1)),
              ElementsAre(70, 50));
  EXPECT_THAT(size_of(made(batten_image_destroy, batten_layout_render_with, set().get(), &options)),
              ElementsAre(9, 9));
}

TEST_F(CNamedOptions, ARefusalNamesTheOptionAndChangesNothing) {
  succeeds(batten_style_set_option(style.get(), "canvas", "7x5"));
  EXPECT_EQ(batten_style_set_option(style.get(), "colour", "red"), BATTEN_NOT_FOUND);
  for (const auto& [name, value, cause] :
       {std::tuple{"tab-size", "-1", "tab-size: -1 is outside the range 0 to 1000"},
        {"canvas", "9", "WxH"},
        {"mono", "perhaps", "true"},
        {"spans", "b", "as text"}}) {
    EXPECT_EQ(batten_style_set_option(style.get(), name, value), BATTEN_INVALID_ARGUMENT);
    EXPECT_THAT(batten_last_error(), HasSubstr(cause));
  }
  EXPECT_THAT(size_of(made(batten_image_destroy, batten_layout_render_with, set().get(), nullptr)),
              ElementsAre(7, 5));
}

TEST_F(CNamedOptions, ASnapshotRecordsThem) {
  const TemporaryFolder folder;
  succeeds(batten_style_set_option(style.get(), "canvas", "70x50"));
  succeeds(batten_style_set_option(style.get(), "color-emoji", "false"));
  auto options = defaults(batten_snapshot_options_init);
  options.characters = "H";
  made(batten_diff_destroy, batten_snapshot_record_with, folder.path().c_str(), &options,
       style.get());
  EXPECT_THAT(contents_of(folder / "manifest.json"), HasSubstr("\"color_emoji\": false"));
  EXPECT_EQ(decode_with_libpng(contents_of(folder / "16px-u0048.png")).width(), 70);
}

}  // namespace
}  // namespace batten::test::c_calls

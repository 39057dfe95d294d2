// The C API's comparisons, of images and fonts with planted changes.

#include <nlohmann/json.hpp>

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class CDiffs : public testing::Test {
 protected:
  using Diff = std::shared_ptr<batten_diff>;

  CDiffs() { taller.glyphs[1].contours = {box(100, 0, 500, 800)}; }

  static bool is_equal(const Diff& diff) { return got<int>(batten_diff_is_equal, diff.get()) != 0; }

  static std::string report(const Diff& diff, int form) {
    return text_of(made(batten_buffer_destroy, batten_diff_report, diff.get(), form));
  }

  static nlohmann::json details(const Diff& diff) {
    return nlohmann::json::parse(report(diff, BATTEN_REPORT_JSON));
  }

  // How many pixels of an RGB or RGBA image are clearly of the hue of this channel.
  static int count_hue(const batten_view& view, int channel) {
    const int size = bytes_per_pixel(static_cast<PixelFormat>(view.format));
    int count = 0;
    for (int y = 0; y < view.height; ++y) {
      for (int x = 0; x < view.width; ++x) {
        const std::uint8_t* pixel = view.pixels + y * view.stride + x * size;
        count += pixel[channel] > pixel[2 - channel] + 100 ? 1 : 0;
      }
    }
    return count;
  }

  [[nodiscard]] Diff compare_with_taller(const batten_font_compare_options* options) const {
    return made(batten_diff_destroy, batten_compare_fonts, opened(block_font()).get(),
                opened(taller).get(), options);
  }

  // Ink goes from one pixel and comes to two others.
  std::array<std::uint8_t, 6> levels_a{255, 0, 255, 255, 255, 255};
  std::array<std::uint8_t, 6> levels_b{255, 255, 255, 0, 0, 255};
  batten_view a{levels_a.data(), 6, 1, 6, BATTEN_FORMAT_GRAY};
  batten_view b{levels_b.data(), 6, 1, 6, BATTEN_FORMAT_GRAY};
  FontBuilder taller = block_font();
  TemporaryFolder folder;
};

TEST_F(CDiffs, LostInkIsRedAndNewInkIsBlue) {
  batten_image_diff diff{};
  const auto picture = made(batten_image_destroy, batten_compare_views, &a, &b, nullptr, &diff);
  EXPECT_THAT(numbers(diff.equal, diff.max_difference, diff.differing_pixels),
              ElementsAre(0, 255, 3));
  EXPECT_EQ(count_hue(view_of(picture), 0), 1);
  EXPECT_EQ(count_hue(view_of(picture), 2), 2);
}

TEST_F(CDiffs, OptionsForgivePixels) {
  const batten_box ignored{3, 0, 2, 1};
  auto options = defaults(batten_image_compare_options_init);
  options.ignore = &ignored;
  options.ignore_count = 1;
  batten_image_diff diff{};
  succeeds(batten_compare_views(&a, &b, &options, &diff, nullptr));
  EXPECT_THAT(numbers(diff.equal, diff.differing_pixels), ElementsAre(0, 1));
  options.max_pixels = 1;
  succeeds(batten_compare_views(&a, &b, &options, &diff, nullptr));
  EXPECT_THAT(numbers(diff.equal, diff.differing_pixels), ElementsAre(1, 1));
}

TEST_F(CDiffs, FilesAndFoldersOfImagesAreCompared) {
  const auto write = [&](const char* name, const batten_view& view) {
    folder.write(name,
                 text_of(made(batten_buffer_destroy, batten_view_encode_png, &view, nullptr)));
  };
  const auto compare = [&](const char* first, const char* second) {
    return made(batten_diff_destroy, batten_compare_image_files, (folder / first).c_str(),
                (folder / second).c_str(), nullptr);
  };
  write("old/changed.png", a);
  write("new/changed.png", b);
  write("old/same.png", a);
  write("new/same.png", a);
  EXPECT_TRUE(is_equal(compare("old/same.png", "new/same.png")));
  const Diff diff = compare("old", "new");
  EXPECT_FALSE(is_equal(diff));
  const nlohmann::json change = details(diff).at("images").at(0);
  EXPECT_EQ(change.at("name"), "changed.png");
  EXPECT_EQ(change.at("differing_pixels"), 3);
}

TEST_F(CDiffs, ATallerGlyphIsMeasuredAndCanBeForgiven) {
  auto options = defaults(batten_font_compare_options_init);
  const Diff diff = compare_with_taller(&options);
  const nlohmann::json glyphs = details(diff).at("glyphs");
  ASSERT_EQ(glyphs.size(), 1U);
  EXPECT_EQ(glyphs[0].at("name"), "A");
  EXPECT_NEAR(glyphs[0].at("max_deviation").get<double>(), 100, 0.1);
  EXPECT_NEAR(glyphs[0].at("changed_area").get<double>(), 400 * 100, 40);

  options.max_deviation = 101;
  EXPECT_TRUE(is_equal(compare_with_taller(&options)));
  const std::string accepted = report(diff, BATTEN_REPORT_ACCEPT_FILE);
  options = defaults(batten_font_compare_options_init);
  options.accepted = accepted.c_str();
  EXPECT_TRUE(is_equal(compare_with_taller(&options)));
}

TEST_F(CDiffs, ASheetShowsTheInkThatCameOrWent) {
  const auto sheet_of = [](const FontBuilder& before, const FontBuilder& after) {
    const Diff diff = made(batten_diff_destroy, batten_compare_fonts, opened(before).get(),
                           opened(after).get(), nullptr);
    return made(batten_image_destroy, batten_diff_draw_sheet, diff.get());
  };
  const auto grown = sheet_of(block_font(), taller);
  const auto shrunk = sheet_of(taller, block_font());
  EXPECT_GT(count_hue(view_of(grown), 2), count_hue(view_of(shrunk), 2));
  EXPECT_LT(count_hue(view_of(grown), 0), count_hue(view_of(shrunk), 0));
}

TEST_F(CDiffs, FamiliesAreMatchedByStyleAndNotByFileName) {
  folder.write("old/a.ttf", block_font().bytes());
  folder.write("same/b.ttf", block_font().bytes());
  folder.write("new/c.ttf", taller.bytes());
  const auto compare_with = [&](const char* other) {
    return made(batten_diff_destroy, batten_compare_families, (folder / "old").c_str(),
                (folder / other).c_str(), nullptr);
  };
  EXPECT_TRUE(is_equal(compare_with("same")));
  const Diff diff = compare_with("new");
  EXPECT_FALSE(is_equal(diff));
  const nlohmann::json styles = details(diff).at("fonts");
  ASSERT_EQ(styles.size(), 1U);
  EXPECT_THAT(styles[0].dump(),
              AllOf(HasSubstr("a.ttf"), HasSubstr("c.ttf"), HasSubstr(R"("name":"A")")));
}

TEST_F(CDiffs, UpdatingASnapshotAcceptsTheChange) {
  const std::string golden = folder / "golden";
  const std::string file = folder.write("font.ttf", block_font().bytes());
  const char* font = file.c_str();
  const double size = 10;
  auto options = defaults(batten_snapshot_options_init);
  options.fonts = &font;
  options.font_count = 1;
  options.sizes = &size;
  options.size_count = 1;
  options.characters = "A";
  const auto image_from = [&](auto run, const batten_snapshot_options* given) {
    return details(made(batten_diff_destroy, run, golden.c_str(), given)).at("images").at(0);
  };
  const nlohmann::json recorded = image_from(batten_snapshot_record, &options);
  const auto golden_area = [&] {
    return ink_area(
        decode_with_libpng(contents_of(golden + "/" + recorded.at("name").get<std::string>())));
  };
  EXPECT_EQ(recorded.at("status"), "added");
  folder.write("font.ttf", taller.bytes());
  EXPECT_EQ(image_from(batten_snapshot_check, nullptr).at("differing_pixels"), 4);
  EXPECT_EQ(golden_area(), 4 * 7);
  EXPECT_EQ(image_from(batten_snapshot_update, nullptr).at("differing_pixels"), 4);
  EXPECT_EQ(golden_area(), 4 * 8);
  EXPECT_TRUE(is_equal(made(batten_diff_destroy, batten_snapshot_check, golden.c_str(), nullptr)));
}

}  // namespace
}  // namespace batten::test

#include <cmath>

#include "canvas/image/srgb.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(Color, ReadsEveryCssForm) {
  for (const char* orange : {"orange", " Orange ", "#ffa500", "#FFA500FF", "rgb(255, 165, 0)",
                             "rgb(100% 64.7% 0%)", "hsl(38.82deg 100% 50%)"}) {
    EXPECT_EQ(parse_color(orange), (Color{255, 165, 0})) << orange;
  }
  EXPECT_EQ(parse_color("#1238"), (Color{0x11, 0x22, 0x33, 0x88}));
  EXPECT_EQ(parse_color("rgba(0,0,300,0.5)"), (Color{0, 0, 255, 128}));
  EXPECT_EQ(parse_color("hsla(-120, 100%, 25%, 20%)"), (Color{0, 0, 128, 51}));
  EXPECT_EQ(parse_color("transparent"), transparent);
  for (const char* bad :
       {"", "#", "#12", "#12345", "#gggggg", "rgb(1,2)", "rgb(1,2,nan)", "rgb(1,2,3", "blurple"}) {
    EXPECT_EQ(parse_color(bad), std::nullopt) << bad;
  }
}

// The coordinates of sRGB's primaries and grays follow from each space's definition.
TEST(Color, ReadsTheSpacesOfCssColor4) {
  for (const char* red :
       {"hwb(0 0% 0%)", "lab(54.29 80.8 69.89)", "lch(54.29% 106.84 40.86deg)",
        "oklab(0.62796 0.22486 0.12585)", "OKLCH(62.796% 0.25768 29.234)", "color(srgb 2 none -1)",
        "color(display-p3 0.91749 0.20029 0.13856)", "color(a98-rgb 0.85859 0 0)",
        "color(prophoto-rgb 0.70225 0.27572 0.10355)", "color(rec2020 0.79198 0.23098 0.07376)",
        "color(xyz 0.41239 0.21264 0.01933)", "color(xyz-d50 0.43607 0.22249 0.01392)"}) {
    EXPECT_EQ(parse_color(red), (Color{255, 0, 0})) << red;
  }
  // An eighth of the light is level 255 (1.055 / 8^(1 / 2.4) - 0.055) = 99.1.
  for (const char* gray : {"oklab(0.5 0 0 / 20%)", "lab(42 0 0 / .2)", "hwb(9 38.8% 61.2% / .2)",
                           "color(srgb-linear .125 12.5% .125 / .2)"}) {
    EXPECT_EQ(parse_color(gray), (Color{99, 99, 99, 51})) << gray;
  }
  for (const char* bad : {"color(cmyk 0 0 0)", "color()", "lab(1 2)", "oklch(1 0 1e308turn)"})
    EXPECT_EQ(parse_color(bad), std::nullopt) << bad;
}

TEST(Srgb, FollowsTheStandardsFormulaAndRoundTrips) {
  for (int level = 0; level < 256; ++level) {
    const double value = level / 255.0;
    const double light = canvas::srgb_to_linear(static_cast<std::uint8_t>(level));
    EXPECT_NEAR(light, value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4),
                1e-12);
    EXPECT_EQ(canvas::linear_to_srgb(light), level);
  }
}

TEST(Image, IsRefusedPastTheLimit) {
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [] { Image(16385, 16384, PixelFormat::rgba); }),
              HasSubstr("1 GiB"));
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [] { Image(1 << 25, 1, PixelFormat::gray); }),
              HasSubstr("on a side"));
}

TEST(Png, LibpngReadsBackEveryFormatWhateverTheThreads) {
  Random random(8);
  for (const PixelFormat format : {PixelFormat::gray, PixelFormat::rgb, PixelFormat::rgba}) {
    for (const PixelSize size : {PixelSize{1, 1}, {1023, 512}, {900, 700}}) {
      Image image(size.width, size.height, format);
      // Noise in the upper half, which does not compress, and zeros below.
      std::generate(image.row(0), image.row((size.height + 1) / 2),
                    [&] { return random.integer(0, 255); });
      const std::vector<std::uint8_t> png = encode_png(image);
      EXPECT_TRUE(decode_with_libpng(std::string(png.begin(), png.end())) == image);
      EXPECT_TRUE(encode_png(image, {.threads = 3}) == png);
    }
  }
}

TEST(Png, WritingKeepsLinksAndPermissionsAndLeavesNoOtherFile) {
  namespace fs = std::filesystem;
  const TemporaryFolder folder;
  fs::permissions(folder.write("real.png", "old"), fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("real.png", folder / "link.png");
  write_png(Image(2, 3, PixelFormat::gray), folder / "link.png");
  EXPECT_TRUE(fs::is_symlink(folder / "link.png"));
  EXPECT_EQ(fs::status(folder / "real.png").permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(decode_with_libpng(contents_of(folder / "real.png")).height(), 3);
  EXPECT_THAT(folder.list(), ElementsAre("link.png", "real.png"));
}

}  // namespace
}  // namespace batten::test

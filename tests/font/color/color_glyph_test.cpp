#include "support/color_fonts.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

constexpr Color pure_red{255, 0, 0};
constexpr Color pure_green{0, 255, 0};
constexpr Color pure_blue{0, 0, 255};

FontBuilder colr_1_font(const Packer& paint) {
  return color_font("COLR", Packer()
                                .u16({1, 0})
                                .u32({0, 0})
                                .u16({0})
                                .u32({34, 0, 0, 0, 0})
                                .u32({1})
                                .u16({1})
                                .u32({10})
                                .append(paint.bytes));
}

Image em_square_of(const FontBuilder& font, RenderOptions options = {}) {
  options.canvas = PixelSize{10, 10};
  options.origin = Point{0, 10};
  return render_text(font.font(), "A", {.size = 10}, options);
}

TEST(ColorGlyphs, Version0LayersTakeThePaletteOrTheForeground) {
  EXPECT_EQ(em_square_of(colr_0_font(1)).pixel(2, 5), pure_blue);
  EXPECT_EQ(em_square_of(colr_0_font(1)).pixel(7, 5), pure_red);
  EXPECT_EQ(em_square_of(colr_0_font(1), {.palette = 1}).pixel(7, 5), pure_green);
  EXPECT_EQ(em_square_of(colr_0_font(0xFFFF), {.foreground = {1, 2, 3}}).pixel(2, 5),
            (Color{1, 2, 3}));
  EXPECT_THAT(
      error_from(ErrorCode::invalid_argument, [] { em_square_of(colr_0_font(1), {.palette = 2}); }),
      HasSubstr("palette"));
}

TEST(ColorGlyphs, Version1MovesAndShadesItsGlyphs) {
  Packer paint;
  paint.u8({14}).u24({8}).u16({500, 0}).u8({10}).u24({6}).u16({2});
  paint.u8({4})
      .u24({16})
      .u16({0, 0, 0, 1000, 1000, 0})
      .u8({0})
      .u16({2, 0, 0, 16384, 16384, 1, 16384});
  const Image image = em_square_of(colr_1_font(paint));
  EXPECT_EQ(image.pixel(2, 5), white);
  for (int y = 0; y < 10; ++y) {
    EXPECT_NEAR(image.pixel(7, y).red, 25.5 * (y + 0.5), 1);
    EXPECT_NEAR(image.pixel(7, y).blue, 25.5 * (9.5 - y), 1);
  }
}

TEST(ColorGlyphs, StopsMixPremultiplied) {
  Packer paint;
  paint.u8({10}).u24({6}).u16({1}).u8({4}).u24({16}).u16({0, 0, 1100, 0, 0, 1000});
  paint.u8({0}).u16({2, 0, 0, 16384, 16384, 1, 0});
  // Half way from red to a clear blue is half red, with no blue in it.
  const Color middle = em_square_of(colr_1_font(paint)).pixel(5, 5);
  EXPECT_EQ(middle.red, 255);
  EXPECT_NEAR(middle.green, 127.5, 1);
  EXPECT_EQ(middle.blue, middle.green);
}

TEST(ColorGlyphs, PaintsAndClipBoxesVary) {
  Packer colr;
  colr.u16({1, 0}).u32({0, 0}).u16({0}).u32({34, 0, 71, 0, 96}).u32({1}).u16({1}).u32({10});
  // A translation, from delta 4 on, of a glyph whose solid colour has delta 6.
  colr.u8({15})
      .u24({12})
      .u16({0, 0})
      .u32({4})
      .u8({10})
      .u24({6})
      .u16({1})
      .u8({3})
      .u16({1, 16384})
      .u32({6});
  colr.u8({1}).u32({1}).u16({1, 1}).u24({12}).u8({2}).u16({0, 0, 200, 1000}).u32({0});
  FontBuilder font =
      color_font("COLR", colr.append(weight_deltas({0, 0, 800, 0, 200, 0, -16384 / 2})));
  font.extra_tables["fvar"] = weight_axis_table();
  font.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({28}).u16({3, 0}).u32({28}).u16({0, 0, 0, 0}).bytes;
  const TemporaryFolder folder;
  const auto row_at = [&](double weight) {
    const Image image =
        render_text(Font(folder.write("font", font.bytes()), {.variations = {{"wght", weight}}}),
                    "A", {.size = 10}, {.canvas = PixelSize{10, 10}, .origin = Point{0, 10}});
    const std::vector<std::uint8_t> ink = ink_of(image);
    return std::vector<int>(ink.begin(), ink.begin() + 10);
  };
  EXPECT_THAT(row_at(400), ElementsAre(255, 255, 0, 0, 0, 0, 0, 0, 0, 0));
  EXPECT_THAT(row_at(650), ElementsAre(0, 191, 191, 191, 191, 191, 0, 0, 0, 0));
}

// 'A' is an image that is red on its left, and glyph 2, here 'B', is that mirrored.
FontBuilder sbix_font(int flags) {
  Image image(10, 10, PixelFormat::rgba);
  Canvas(image.view()).fill(PathBuilder().add_rect({0, 0, 5, 10}).build(), {pure_red});
  const std::vector<std::uint8_t> png = encode_png(image);
  const std::int64_t end = 28 + std::ssize(png);
  Packer sbix;
  sbix.u16({1, flags}).u32({1, 12}).u16({10, 72}).u32({20, 20, end, end + 10});
  sbix.u16({0, 0})
      .append("png ")
      .append({png.begin(), png.end()})
      .u16({0, 0})
      .append("flip")
      .u16({1});
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 1000, 200)}, 1000}).add({"B", 'B', {}, 1000});
  builder.extra_tables["sbix"] = sbix.bytes;
  return builder;
}

TEST(ColorGlyphs, SbixMirrorsAndMayHaveOutlinesOverItOrNoneAtAll) {
  const auto drawn = [](const FontBuilder& font) {
    return render_text(font.font(), "AB", {.size = 10},
                       {.canvas = PixelSize{20, 10}, .origin = Point{0, 10}});
  };
  EXPECT_EQ(drawn(sbix_font(1)).pixel(2, 9), pure_red);
  EXPECT_EQ(drawn(sbix_font(3)).pixel(2, 9), black);
  EXPECT_EQ(drawn(sbix_font(3)).pixel(12, 5), white);
  EXPECT_EQ(drawn(sbix_font(3)).pixel(17, 5), pure_red);
  FontBuilder only = sbix_font(1);
  only.extra_tables["glyf"] = only.extra_tables["loca"] = "";
  EXPECT_TRUE(drawn(only) == drawn(sbix_font(1)));
}

TEST(ColorGlyphs, Version1Composites) {
  Packer paint;
  paint.u8({32}).u24({8}).u8({13}).u24({19});
  paint.u8({10})
      .u24({6})
      .u16({2})
      .u8({2})
      .u16({0, 16384})
      .u8({10})
      .u24({6})
      .u16({1})
      .u8({2})
      .u16({1, 16384});
  EXPECT_EQ(em_square_of(colr_1_font(paint)).pixel(2, 5), (Color{255, 0, 255}));
  EXPECT_EQ(em_square_of(colr_1_font(paint)).pixel(7, 5), pure_blue);
}

TEST(ColorGlyphs, WhatCannotBeDrawnIsNamed) {
  const auto warnings_of = [](const FontBuilder& font) {
    std::string all;
    em_square_of(font, {.warning = [&](const std::string& message) { all += message; }});
    return all;
  };
  EXPECT_THAT(warnings_of(colr_1_font(Packer().u8({11}).u16({1}))), HasSubstr("refers to itself"));
  EXPECT_THAT(warnings_of(colr_1_font(Packer().u8({99}).u32({0}))), HasSubstr("format 99"));
  EXPECT_THAT(warnings_of(color_font(
                  "SVG ", Packer().u16({0}).u32({10, 0}).u16({1, 1, 1}).u32({14, 1}).u8({0}))),
              HasSubstr("SVG glyph"));
}

TEST(ColorGlyphs, DeepAndDoublingGraphsAreRefused) {
  Packer deep;
  Packer doubling;
  for (int i = 0; i < 70; ++i) deep.u8({14}).u24({8}).u16({0, 0});
  for (int i = 0; i < 50; ++i) doubling.u8({32}).u24({8}).u8({3}).u24({8});
  for (const Packer& paint : {deep, doubling})
    EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [&] { em_square_of(colr_1_font(paint)); }),
                HasSubstr("64 paints deep"));
}

TEST(ColorGlyphs, AnSbixImageIsAveragedAsItShrinks) {
  Image stripes(80, 80, PixelFormat::gray);
  for (int y = 0; y < 80; y += 2) std::fill_n(stripes.row(y), 80, 200);
  const std::vector<std::uint8_t> png = encode_png(stripes);
  const std::int64_t end = 28 + std::ssize(png);
  Packer sbix;
  sbix.u16({1, 1})
      .u32({1, 12})
      .u16({80, 72})
      .u32({20, 20, end, end})
      .u16({0, 0})
      .append("png ")
      .append({png.begin(), png.end()});
  EXPECT_NEAR(em_square_of(color_font("sbix", sbix)).pixel(4, 4).red, 100, 1);
}

TEST(ColorGlyphs, ABitmapEmojiIsScaledAndInColour) {
  const Image image =
      render_text(font_named("NotoColorEmoji.ttf"), "😀", {.size = 20}, {.margin = 0});
  EXPECT_NEAR(image.width(), 25, 2);
  const Color forehead = image.pixel(image.width() / 2, 5);
  EXPECT_GT(forehead.red, 230);
  EXPECT_GT(forehead.green, 180);
  EXPECT_LT(forehead.blue, 110);
}

TEST(ColorGlyphs, EmojiSequencesAreOneGlyphOfTheFallback) {
  const TextOptions options{.fallback_fonts = {font_named("NotoColorEmoji.ttf")}};
  for (const char* sequence : {"👩\u200D🚀", "🇫🇷", "👍🏽", "❤\uFE0F"}) {
    const TextLayout layout = layout_text(Font::built_in(), sequence, options);
    ASSERT_EQ(layout.glyphs.size(), 1U) << sequence;
    EXPECT_EQ(layout.glyphs[0].font, 1U) << sequence;
  }
}

TEST(ColorGlyphs, AChangeOfColourIsADifference) {
  EXPECT_TRUE(compare_fonts(colr_0_font(1).font(), colr_0_font(1).font()).equal());
  const FontDiff diff = compare_fonts(colr_0_font(1).font(), colr_0_font(0).font());
  ASSERT_EQ(diff.glyphs.size(), 1U);
  EXPECT_THAT(diff.glyphs[0].change.kinds, ElementsAre(ChangeKind::color));
}

}  // namespace
}  // namespace batten::test

#include <algorithm>
#include <set>

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

int levels_off(const char* font_file, const char* text, const TextOptions& text_options,
               const RenderOptions& options = {}) {
  const TextLayout layout = layout_text(font_named(font_file), text, text_options);
  const Image image = render_layout(layout, options);
  EXPECT_GT(ink_area(image), 0);
  return exact_coverage_of(layout, options).levels_off(ink_of(image).data(), image.width());
}

TEST(Render, JoinedWordsAreTheExactUnionOfTheirGlyphs) {
  for (const double size : {9.0, 16.0, 64.5, 150.0}) {
    EXPECT_LE(levels_off(amiri, "سلام بِسْمِ اللَّهِ مستشفى", {.size = size}), 1) << size;
    EXPECT_LE(levels_off("NotoSansDevanagari-Regular.ttf", "नमस्ते हिन्दी क्षत्रिय", {.size = size}), 1)
        << size;
  }
}

TEST(Render, TightTrackingMarksAndTouchingLinesAreExact) {
  for (const double size : {0.5, 1.5, 13.0, 40.0}) {
    const TextOptions tight{.size = size, .line_height = 0.5, .letter_spacing = -0.23 * size};
    EXPECT_LE(levels_off(inter, "Waffle 4+t\ngjpq x̧̣̃ Å\n█▓ HHH", tight, {.margin = 2}), 1) << size;
    EXPECT_LE(
        levels_off(garamond, "Waffle Quay\ngjpq ÅÉ", tight, {.transform = Transform::rotate(31)}),
        1)
        << size;
  }
}

TEST(Render, UnderlinesUniteExactlyWithTheLettersThatTheyCross) {
  for (const double size : {0.3, 11.0, 16.0, 70.5}) {
    const TextOptions text{.size = size, .line_height = 0.9, .underline = true};
    EXPECT_LE(levels_off(garamond, "jumpy Quay (p.g)\nÅf É jig", text), 1) << size;
    EXPECT_LE(levels_off(amiri, "سلام بِسْمِ مستشفى", text), 1) << size;
    for (const double degrees : {90, 20})
      EXPECT_LE(levels_off(inter, "gypsy", text, {.transform = Transform::rotate(degrees)}), 1)
          << size;
  }
}

TEST(Render, MinuteTextAddsUpRightThoughManyGlyphsShareAPixel) {
  std::string page;
  for (int line = 0; line < 30; ++line) page += "Sphinx of black quartz, judge my vow\n";
  EXPECT_LE(levels_off(dejavu, page.c_str(), {.size = 0.01}), 1);
  EXPECT_LE(levels_off(dejavu, std::string(100, 'H').c_str(), {.size = 16},
                       {.transform = Transform::scale(0.0005, 1)}),
            1);
}

TEST(Render, GlyphsTooLargeForStampsUniteExactly) {
  // The window is on the join of the last two letters.
  const double join = layout_text(font_named(amiri), "سلام", {.size = 5000}).glyphs.back().origin.x;
  const RenderOptions window{.canvas = PixelSize{700, 600}, .origin = Point{350.3 - join, 500.6}};
  EXPECT_LE(levels_off(amiri, "سلام", {.size = 5000}, window), 1);
  EXPECT_LE(levels_off(dejavu, "l.@", {.size = 2048, .letter_spacing = -300},
                       {.canvas = PixelSize{700, 300}, .origin = Point{0, 200}}),
            1);
}

TEST(Render, TranslucentTextHasNoDarkPatchesAndNoSeams) {
  const TextLayout layout = layout_text(font_named(amiri), "سلام", {.size = 96});
  const Image image =
      render_layout(layout, {.foreground = {0, 0, 0, 128}, .background = transparent});
  const reference::Coverage exact = exact_coverage_of(layout);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      ASSERT_LE(image.pixel(x, y).alpha, 128);
      ASSERT_NEAR(image.pixel(x, y).alpha, exact.at(x, y) * 128, 1.1);
    }
  }
}

TEST(Render, ThreadsChangeNoPixel) {
  std::string page;
  for (int line = 0; line < 30; ++line)
    page += "سلام مستشفى Waffle Sphinx of black quartz, judge my vow\n";
  const TextLayout layout =
      layout_text(font_named(amiri), page, {.size = 40, .letter_spacing = -2});
  const Image one = render_layout(layout);
  for (const int threads : {0, 2, 7})
    EXPECT_TRUE(render_layout(layout, {.threads = threads}) == one);
}

TEST(Render, SizeIsPixelsPerEm) {
  EXPECT_NEAR(ink_bounds(layout_text(Font::built_in(), "H", {.size = 100}))->height(), 72.9, 0.005);
  const Image image = render_text(Font::built_in(), "H", {.size = 100}, {.margin = 0});
  double height = 0;
  for (int y = 0; y < image.height(); ++y) height += (255 - image.pixel(14, y).red) / 255.0;
  EXPECT_NEAR(height, 72.9, 0.01);
}

TEST(Render, NoInkIsCutOffWithoutAMargin) {
  const Font font = font_named("LiberationSerif-Italic.ttf");
  for (const TextOptions& text : {TextOptions{.size = 256},
                                  {.fit = Fit::smooth},
                                  {.embolden = 0.1, .slant = -30, .underline = true}}) {
    for (const double degrees : {0, 40}) {
      const Transform turn = Transform::rotate(degrees);
      EXPECT_NEAR(ink_area(render_text(font, "f", text, {.margin = 0, .transform = turn})),
                  ink_area(render_text(font, "f", text, {.margin = 50, .transform = turn})), 0.1);
    }
  }
}

TEST(Render, AFarPositionGivesABlankImage) {
  for (const double x : {1e9, -1e9, 1e300}) {
    for (const double size : {64.0, 1e6}) {
      EXPECT_EQ(ink_area(render_text(Font::built_in(), "A", {.size = size},
                                     {.canvas = PixelSize{20, 20}, .origin = Point{x, 10}})),
                0);
    }
  }
}

TEST(Render, TheFormatIsTheSmallestThatHoldsTheColours) {
  const auto format_for = [](Color foreground, Color background) {
    return render_text(Font::built_in(), "a", {}, {foreground, background}).format();
  };
  EXPECT_EQ(format_for(white, {30, 30, 30}), PixelFormat::gray);
  EXPECT_EQ(format_for({255, 0, 0}, white), PixelFormat::rgb);
  EXPECT_EQ(format_for(black, {255, 255, 255, 254}), PixelFormat::rgba);
}

TEST(Render, WhiteOnNothingHasNoDarkFringe) {
  const Image image = render_text(Font::built_in(), "Sg", {}, {white, transparent});
  std::set<int> alphas;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Color pixel = image.pixel(x, y);
      alphas.insert(pixel.alpha);
      ASSERT_EQ(pixel, (Color{255, 255, 255, pixel.alpha}));
    }
  }
  EXPECT_GT(alphas.size(), 100U);
}

// One row through a square whose left side lies at `left`.
Image square_from(double left, RenderOptions options) {
  options.canvas = {6, 1};
  options.origin = {left, 50};
  return render_text(FontBuilder().add({"square", 'a', {box(0, 0, 1000, 1000)}}).font(), "a",
                     {.size = 100}, options);
}

TEST(Render, AHalfCoveredPixelIsHalfTheLevelOrHalfTheLight) {
  EXPECT_THAT(square_from(2.5, {}).pixel(2, 0).red, testing::AnyOf(127, 128));
  EXPECT_THAT(square_from(2.5, {.blend = Blend::linear}).pixel(2, 0).red, testing::AnyOf(187, 188));
}

TEST(Render, MonoInksPixelsThatAreHalfCovered) {
  EXPECT_THAT(ink_of(square_from(2.4, {.mono = true})), ElementsAre(0, 0, 255, 255, 255, 255));
  EXPECT_THAT(ink_of(square_from(2.6, {.mono = true})), ElementsAre(0, 0, 0, 255, 255, 255));
}

TEST(Render, LcdFiltersEachSubpixel) {
  // Ink starts at the third subpixel, so the three see 8, 8 + 77 and 8 + 77 + 86 of 256.
  EXPECT_EQ(square_from(2 + 2.0 / 3, {.lcd = Lcd::rgb}).pixel(2, 0), (Color{247, 170, 85}));
  EXPECT_EQ(square_from(2 + 2.0 / 3, {.lcd = Lcd::bgr}).pixel(2, 0), (Color{85, 170, 247}));
  EXPECT_THAT(error_from(ErrorCode::invalid_argument,
                         [] { square_from(0, {.background = transparent, .lcd = Lcd::rgb}); }),
              HasSubstr("opaque"));
}

TEST(Render, SyntheticStylesHaveTheAreasThatGeometryGives) {
  const Font font = FontBuilder().add({"stem", 'l', {box(0, 0, 100, 700)}}).font();
  EXPECT_NEAR(ink_area(render_text(font, "l", {.size = 100, .embolden = 0.05})), 15 * 75, 0.3);
  EXPECT_NEAR(ink_area(render_text(font, "l", {.size = 100, .slant = 45})), 10 * 70, 0.3);
  EXPECT_NEAR(ink_bounds(layout_text(font, "l", {.size = 100, .slant = 45}))->right, 80, 1e-9);
  EXPECT_NEAR(ink_area(render_text(font, "l", {.size = 100, .underline = true})), 10 * 70 + 60 * 5,
              0.3);
}

TEST(Render, HintedOutlinesAreFreeTypesPointsDrawnExactly) {
  for (const char* file : {dejavu, garamond}) {
    const Font font = font_named(file);
    const reference::FontShapes shapes(find_font(file));
    FT_Set_Char_Size(shapes.face(), 0, 13 * 64, 72, 72);
    for (const auto& [hinting, flags] : {std::pair{Hinting::light, FT_LOAD_TARGET_LIGHT},
                                         {Hinting::full, FT_LOAD_TARGET_NORMAL}}) {
      for (const char* text : {"E", "a", "g"}) {
        FT_Load_Char(shapes.face(), static_cast<FT_ULong>(text[0]), flags | FT_LOAD_NO_BITMAP);
        const auto shape =
            reference::mapped(reference::outline_shape(shapes.face()->glyph->outline),
                              {1.0 / 64, 0, 0, -1.0 / 64, 2, 14});
        const Image image = render_text(font, text, {.size = 13, .hinting = hinting},
                                        {.canvas = PixelSize{20, 20}, .origin = Point{2, 14}});
        EXPECT_LE(reference::exact_coverage({shape}, 20, 20).levels_off(ink_of(image).data(), 20),
                  1)
            << file << text;
      }
    }
  }
}

TEST(Render, AnImagePastTheLimitIsRefusedWithTheRemedy) {
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded,
                         [] { render_text(Font::built_in(), ".", {.size = 65536}); }),
              AllOf(HasSubstr("1 GiB"), HasSubstr("canvas")));
}

}  // namespace
}  // namespace batten::test

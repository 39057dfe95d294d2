#include <thread>

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

std::vector<std::uint8_t> pixels_of(const GlyphMask& mask) {
  std::vector<std::uint8_t> pixels;
  for (int y = 0; y < mask.box.height; ++y) {
    pixels.insert(pixels.end(), mask.pixels + y * mask.stride,
                  mask.pixels + y * mask.stride + mask.box.width);
  }
  return pixels;
}

// Draws into a mask with a border, so that ink outside the glyph's own box would show.
int levels_off(Rasterizer& rasterizer, const Font& font, const reference::FontShapes& shapes,
               GlyphId glyph, GlyphOptions options) {
  const PixelRect box = rasterizer.draw_glyph(font, glyph, options).box;
  const int width = box.width + 4;
  const int height = box.height + 4;
  options.origin = options.origin - Point{box.x - 2.0, box.y - 2.0};
  std::vector<std::uint8_t> pixels(static_cast<std::size_t>(width * height));
  rasterizer.draw_glyph(font, glyph, options, {pixels.data(), width, height, width});
  const Transform& t = options.transform;
  const auto shape = reference::mapped(shapes.glyph(glyph, options.size, 0, 0),
                                       {t.a, t.b, t.c, t.d, options.origin.x, options.origin.y});
  return reference::exact_coverage({shape}, width, height).levels_off(pixels.data(), width);
}

class BundledFont : public testing::TestWithParam<const char*> {
 protected:
  void expect_exact(GlyphId glyph, double size, const Transform& transform = {}) {
    EXPECT_LE(levels_off(rasterizer, font, shapes, glyph, {size, random.point(0, 1), transform}), 1)
        << "glyph " << glyph << " at " << size;
  }

  Font font = font_named(GetParam());
  reference::FontShapes shapes{find_font(GetParam())};
  Rasterizer rasterizer;
  Random random{7};
};

TEST_P(BundledFont, EveryGlyphIsExact) {
  for (GlyphId glyph = 0; glyph < font.glyph_count(); glyph += sweep_step)
    expect_exact(glyph, glyph % 2 == 0 ? 16 : random.real(4, 32));
}

TEST_P(BundledFont, AsciiIsExactFromMinuteToLarge) {
  for (char32_t c = '!'; c <= '~'; c += sweep_step) {
    for (const double size : {0.01, 0.9, 9.0, 16.0, 64.5, 300.0})
      expect_exact(*font.glyph_for(c), size);
  }
  for (const double size : {1024.0, 2100.0}) expect_exact(*font.glyph_for('4'), size);
}

TEST_P(BundledFont, AsciiIsExactUnderAnyTransform) {
  for (char32_t c = '!'; c <= '~'; c += sweep_step) {
    expect_exact(*font.glyph_for(c), 20,
                 {random.real(-2, 2), random.real(-2, 2), random.real(-2, 2), random.real(-2, 2)});
  }
}

TEST_P(BundledFont, AWindowOnAGlyphOfAMillionPixelsIsExact) {
  constexpr int side = 256;
  constexpr double size = 1e6;
  std::vector<std::uint8_t> pixels(std::size_t{side} * side);
  for (const char32_t c : {U'g', U't', U'&'}) {
    const GlyphId glyph = *font.glyph_for(c);
    const reference::Shape shape = shapes.glyph(glyph, size, 0, 0);
    for (std::size_t i = 0; i < shape.size(); i += 3 * sweep_step) {
      const reference::Vec on_outline =
          reference::point_at(shape[i], i % 2 == 0 ? 0 : random.real(0, 1));
      const Point origin = random.point(100, 150) - Point{on_outline.x, on_outline.y};
      rasterizer.draw_glyph(font, glyph, {size, origin}, {pixels.data(), side, side, side});
      const auto exact =
          reference::exact_coverage({shapes.glyph(glyph, size, origin.x, origin.y)}, side, side);
      EXPECT_LE(exact.levels_off(pixels.data(), side), 1) << "glyph " << glyph << ", curve " << i;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Bundled, BundledFont, testing::Values(dejavu, garamond, inter),
                         [](const auto& font) { return std::string(font.param, 5); });

TEST(Rasterizer, OverlapsAreExactAtOtherInstancesAndInItalic) {
  Rasterizer rasterizer;
  for (const char* file : {inter, "Inter-italic.var.ttf"}) {
    for (const double weight : {100, 400, 900}) {
      const Font font = font_named(file, {.variations = {{"wght", weight}}});
      const reference::FontShapes shapes(find_font(file), 0, {weight});
      for (const char32_t c : {U't', U'4', U'f', U'+', U'#', U'&'}) {
        for (const double size : {12, 17, 24}) {
          EXPECT_LE(levels_off(rasterizer, font, shapes, *font.glyph_for(c), {size, {0.3, 0.6}}),
                    1);
        }
      }
    }
  }
}

TEST(Rasterizer, OddOutlinesAreTheShapesThatTheirPointsDescribe) {
  const TrueTypeContour no_on_curve_point{
      {0, 0, false}, {1, 701, false}, {603, 700, false}, {600, -3, false}};
  FontBuilder builder;
  builder.add({"round", 'a', {no_on_curve_point}})
      .add({"dots", 'b', {{{300, 900}}, box(0, 0, 300, 300), {{10, 500}, {400, 600}}}})
      .add(
          {"wrong_way", 'c', {box(0, 0, 300, 300), box(700, 0, 400, 300), box(100, 100, 200, 200)}})
      .add({"mirrored",
            'd',
            {},
            600,
            {{1}, {1, 900, 0, {-1, 0, 0, 1}}, {3, -200, 500, {0.5, 1.2, -0.7, 0.1}}}})
      .add({"flat", 'e', {}, 600, {{1, 0, 0, {1, 1, 1, 1}}}});
  const TemporaryFolder folder;
  const std::string file = folder.write("odd.ttf", builder.bytes());
  const Font font(file);
  Rasterizer rasterizer;
  for (GlyphId glyph = 1; glyph < font.glyph_count(); ++glyph) {
    EXPECT_LE(levels_off(rasterizer, font, reference::FontShapes(file), glyph, {41.5, {0.2, 0.7}}),
              1)
        << glyph;
  }
}

// Some glyphs at several sizes, in an order that depends on `seed`.
std::map<std::pair<GlyphId, int>, std::vector<std::uint8_t>> draw_many(Rasterizer& rasterizer,
                                                                       const Font& font,
                                                                       unsigned seed) {
  std::vector<std::pair<GlyphId, int>> jobs;
  for (GlyphId glyph = 30; glyph < 90; ++glyph) {
    for (const int size : {9, 16, 17, 50}) jobs.emplace_back(glyph, size);
  }
  std::shuffle(jobs.begin(), jobs.end(), std::mt19937(seed));
  std::map<std::pair<GlyphId, int>, std::vector<std::uint8_t>> drawn;
  for (const auto& job : jobs)
    drawn[job] = pixels_of(rasterizer.draw_glyph(font, job.first, {job.second * 1.0, {0.4, 0.1}}));
  return drawn;
}

TEST(Rasterizer, TheCacheKeepsToItsBudgetAndChangesNoPixel) {
  const Font font = font_named(inter);
  Rasterizer roomy;
  const auto expected = draw_many(roomy, font, 1);
  const std::size_t whole = roomy.cache_size();
  EXPECT_TRUE(draw_many(roomy, font, 2) == expected);
  EXPECT_EQ(roomy.cache_size(), whole);
  for (const std::size_t budget : {std::size_t{0}, whole / 20, whole / 2}) {
    Rasterizer tight({.cache_budget = budget});
    for (unsigned pass = 0; pass < 3; ++pass) EXPECT_TRUE(draw_many(tight, font, pass) == expected);
    EXPECT_THAT(tight.cache_size(), AllOf(testing::Le(budget), testing::Ge(budget / 2)));
  }
  roomy.clear_cache();
  EXPECT_EQ(roomy.cache_size(), 0U);
}

TEST(Rasterizer, EightThreadsSharingAFontDrawWhatOneDoes) {
  const Font font = font_named(garamond);
  Rasterizer alone;
  const auto expected = draw_many(alone, font, 0);
  std::vector<std::thread> threads;
  threads.reserve(8);
  for (unsigned i = 0; i < 8; ++i) {
    threads.emplace_back([&, i] {
      Rasterizer own;
      EXPECT_TRUE(draw_many(own, font, i) == expected);
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(Rasterizer, NamesWhatIsOutOfRange) {
  const Font font = Font::built_in();
  Rasterizer rasterizer;
  const auto error_for = [&](ErrorCode code, GlyphId glyph, const GlyphOptions& options) {
    return error_from(code, [&] { rasterizer.draw_glyph(font, glyph, options); });
  };
  EXPECT_THAT(error_for(ErrorCode::invalid_argument, 36, {.size = NAN}), HasSubstr("size"));
  EXPECT_THAT(error_for(ErrorCode::invalid_argument, 36, {.origin = {INFINITY, 0}}),
              HasSubstr("origin"));
  EXPECT_THAT(error_for(ErrorCode::invalid_argument, 36, {.transform = {.a = 1e200}}),
              HasSubstr("transform"));
  EXPECT_THAT(error_for(ErrorCode::limit_exceeded, 36, {.size = 1e6}), HasSubstr("1 GiB"));
  EXPECT_THAT(error_for(ErrorCode::limit_exceeded, 36, {.origin = {1e12, 0}}),
              HasSubstr("from (0, 0)"));
  EXPECT_THAT(error_for(ErrorCode::not_found, 70000, {}), HasSubstr("0 to 6252"));
}

}  // namespace
}  // namespace batten::test

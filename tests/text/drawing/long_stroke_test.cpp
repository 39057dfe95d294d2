// A text of thousands of glyphs is stroked by parts.

#include "support/program.hpp"

namespace batten::test {
namespace {

std::string prose_of(int words) {
  constexpr std::array<const char*, 6> some{"office ", "AVA ", "jiffy ", "سلام ", "r_y ", "lazy "};
  Random random(8);
  std::string text;
  for (int i = 0; i < words; ++i) text += some.at(static_cast<std::size_t>(random.integer(0, 5)));
  return text;
}

// A short text is stroked whole, so each window of the long one is compared with its own few
// glyphs.
TEST(LongStroke, IsTheSameAsThatOfTheGlyphsNearEachPlace) {
  const Color faded{0, 0, 0, 100};
  const std::vector<std::pair<TextOptions, RenderOptions>> cases{
      {{}, {.foreground = transparent, .stroke_color = faded}},
      {{.letter_spacing = -1}, {.foreground = transparent, .lcd = Lcd::rgb}},
      {{.underline = true}, {.foreground = faded, .shadow = Shadow{{2, 1}, 0, faded}}}};
  for (auto [text, render] : cases) {
    text.size = 6;
    text.width = 400;
    render.stroke = 1.3;
    render.canvas = PixelSize{400, 160};
    render.origin = Point{0.3, 4.6};
    TextLayout layout = layout_text(font_named(dejavu), prose_of(600), text);
    ASSERT_GT(layout.glyphs.size(), 2500U);
    const Image by_parts = render_layout(layout, render);
    // The image is first halved at x = 200, and this window lies across that.
    std::erase_if(layout.glyphs,
                  [](const PlacedGlyph& glyph) { return std::abs(glyph.origin.x - 200) > 45; });
    layout.lines.clear();
    const ImageDiff diff = compare_images(by_parts, render_layout(layout, render),
                                          {.ignore = {{0, 0, 170, 160}, {230, 0, 170, 160}}});
    EXPECT_LE(diff.max_difference, 2);
  }
}

TEST(LongStroke, TakesLittleMemory) {
  const RunResult run = run_batten(
      {"text", "-s", "12", "--width", "600", "--stroke", "1", "--no-system-fonts", "--threads", "1",
       "-o", "-"},
      {.input = prose_of(optimized && !sanitized ? 6000 : 2000), .prelude = memory_cap(200)});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_GT(ink_area(run.image()), 2000 * 50);
}

}  // namespace
}  // namespace batten::test

// Past a document's first few thousand glyphs, each is made once and then placed.

#include "support/concat.hpp"
#include "svg/large_drawings.hpp"

namespace batten::test {
namespace {

// Text that lies outside the page, and takes up all the glyphs that are drawn as paths.
const std::string long_preamble =
    "<text y='-99' font-family='DejaVu Sans' font-size='1'>" + std::string(4100, 'l') + "</text>";

TEST(ManyGlyphs, AreAsExactAsPaths) {
  const std::string page =
      "<svg width='90.5' height='60.5' font-family='DejaVu Sans'>"
      "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
      "stop-color='blue'/></linearGradient>"
      "<pattern id='p' width='2' height='2' patternUnits='userSpaceOnUse'><rect width='1' "
      "height='2'/></pattern>";
  for (const std::string style :
       {"font-size='11.3'", "font-size='0.7'", "font-size='30' letter-spacing='-9'",
        "font-size='400'", "font-size='20' transform='rotate(20) skewX(9)'",
        "font-size='20' transform='matrix(-1 0 0 1.5 80 0)'", "font-size='20' rotate='5 50 95'",
        "font-size='20' fill='url(#g)'", "font-size='20' fill='url(#p)'",
        "font-size='20' transform='translate(40 33)'",
        "font-size='20' fill='none' stroke='black' stroke-width='3'",
        ("font-size='12' fill='none' stroke='black' stroke-width='5' stroke-linejoin='round' "
         "transform='scale(2 1)'"),
        "font-size='20' fill='none' stroke='black' font-style='italic'",
        "font-size='20' fill='none' stroke='black' stroke-dasharray='2'",
        ("font-size='20' fill='none' stroke='black' vector-effect='non-scaling-stroke' "
         "transform='scale(1.5)'")}) {
    const std::string text = "<text x='2.3' y='25.6' " + style + ">Wage 8ß office</text></svg>";
    const auto drawn = [&](const std::string& before) {
      return render_svg(Svg::from_text(concat(page, before, text), "test", {.system_fonts = false}),
                        {.background = white});
    };
    const Image as_path = drawn("");
    EXPECT_GT(
        compare_images(as_path, render_svg(Svg::from_text(page + "</svg>"), {.background = white}))
            .differing_pixels,
        0);
    // Each is within a level of the true area.
    EXPECT_LE(compare_images(as_path, drawn(long_preamble)).max_difference, 2) << style;
  }
}

// An H of DejaVu Sans has two stems of 202 by 1493 units, and a bar of 735 by 170.
TEST(ManyGlyphs, LabelsTakeLittleMemory) {
  const int rows = optimized && !sanitized ? 400 : 40;
  const RunResult run = draw_capped(
      "<g font-family='DejaVu Sans' font-size='4'>" +
          on_a_grid(10, rows, 0, "<text", ">@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@</text>")
              .insert(0, "<g transform='translate(0 -99)'>") +
          "</g>" + "<text y='10'>HHHHHHHHHH</text></g>",
      50, 200);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(alpha_area(run.image()), 10 * (2 * 202 * 1493 + 735 * 170) * 16 / 2048.0 / 2048, 0.1);
}

// Every label is a few pixels wide, but all their edges were once counted as overdraw.
TEST(ManyGlyphs, HalosAreNoOverdraw) {
  const int rows = optimized && !sanitized ? 80 : 4;
  const RunResult run = draw_capped(
      "<g font-family='DejaVu Sans' font-size='10' stroke='white' stroke-width='3' "
      "paint-order='stroke'>" +
          on_a_grid(80, rows, 100, "<text dy='20'", ">Street name 808 Sss&amp;88</text>") + "</g>",
      8000, 200, {"--width", "1000"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_GT(alpha_area(run.image()), 80 * rows * 10);
}

}  // namespace
}  // namespace batten::test

#include <numbers>

#include "svg/large_drawings.hpp"

namespace batten::test {
namespace {

TEST(ManyDashes, RoundCapsThatAllButCoincideMakeARing) {
  const RunResult run = draw_capped(
      "<circle cx='250' cy='250' r='150' fill='none' stroke='red' stroke-width='100' "
      "stroke-linecap='round' stroke-dasharray='.02'/>",
      500, 200);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(alpha_area(run.image()), 2 * std::numbers::pi * 150 * 100, 2);
}

// They then cover what a round pen does, whatever the join.
TEST(ManyDashes, SuchCapsRoundABevelledCorner) {
  const Path zigzag = PathBuilder()
                          .move_to({10, 10})
                          .line_to({50, 14})
                          .line_to({12, 20})
                          .quad_to({70, 20}, {20, 48})
                          .build();
  const auto drawn = [&](const StrokeStyle& style) {
    Canvas canvas(64, 64, PixelFormat::gray);
    canvas.stroke(zigzag, {white}, style);
    return canvas.image();
  };
  EXPECT_LE(compare_images(drawn({16, LineCap::round, LineJoin::bevel, 4, {0.001, 0.002}}),
                           drawn({16, LineCap::round, LineJoin::round}))
                .max_difference,
            2);
}

// Dots that lie apart, along the rows of one long path.
TEST(ManyDashes, AreDrawnByPartsInLittleMemory) {
  const int rows = optimized && !sanitized ? 400 : 170;
  std::string path;
  for (int row = 0; row < rows; ++row) path += "M2.3 " + std::to_string(2.3 + 5 * row) + "h1996";
  const RunResult run = draw_capped(
      "<path d='" + path +
          "' stroke='red' stroke-width='4' stroke-linecap='round' stroke-dasharray='0 5'/>",
      2002, 250);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(alpha_area(run.image()) / (400 * rows), 4 * std::numbers::pi, 0.02);
}

}  // namespace
}  // namespace batten::test

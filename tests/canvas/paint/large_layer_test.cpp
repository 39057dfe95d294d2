// A layer on a very large canvas takes only the memory of what is drawn on it.

#include "svg/large_drawings.hpp"

namespace batten::test {
namespace {

Path square_at(Point corner, double side = 9) {
  return PathBuilder().add_rect({corner.x, corner.y, corner.x + side, corner.y + side}).build();
}

TEST(LargeLayer, HoldsASmallSquareWhereTheWholeWouldBeOverTheLimit) {
  if (sanitized) GTEST_SKIP() << "the sanitizer would touch all of the canvas";
  Canvas canvas(17000, 17000, PixelFormat::gray);
  canvas.save_layer(0.4);
  canvas.fill(square_at({16000, 9000}), {white});
  canvas.restore();
  EXPECT_EQ(canvas.image().pixel(16004, 9004).red, 102);
  EXPECT_EQ(canvas.image().pixel(16009, 9004).red, 0);
}

TEST(LargeLayer, NestsInLittleMemory) {
  std::string groups = "<rect x='4000' width='10' height='10'/>";
  for (int i = 0; i < 12; ++i)
    groups
        .insert(0, "<g style='isolation: isolate'><rect x='" + std::to_string(4000 + 10 * i) +
                       "' width='10' height='10'/>")
        .append("</g>");
  const RunResult run = draw_capped(groups, 4200, 500, {"--background", "white"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.image().pixel(4115, 5), black);
}

// A small canvas makes its layers whole.
TEST(LargeLayer, DrawsAsAWholeOneDoes) {
  const auto corner_of = [](int side) {
    Canvas canvas(side, side, PixelFormat::gray);
    Random random(3);
    const Image dot = render_text(font_named(dejavu), "o", {.size = 9});
    canvas.save_layer(0.9);
    for (int i = 0; i < 12; ++i) {
      i % 3 == 0
          ? canvas.save_blurred_layer(2)
          : canvas.save_layer(0.7, i == 7 ? BlendMode::destination_in : BlendMode::source_over);
      canvas.fill(square_at(random.point(0, 150), 40), {white});
      canvas.stroke(square_at(random.point(0, 150)), {Color{90, 90, 90}}, {5});
      const Point place = random.point(10, 140);
      canvas.transform(Transform::translate(place.x, place.y));
      i % 2 == 0
          ? canvas.draw_image(dot)
          : draw_layout(canvas, layout_text(font_named(dejavu), "Ag", {.size = 20}), {white});
      canvas.restore();
    }
    canvas.save_layer();
    canvas.restore();
    canvas.restore();
    return Image(ConstImageView(canvas.image().row(0), 220, 220, side, PixelFormat::gray));
  };
  const Image whole = corner_of(300);
  EXPECT_LT(ink_area(whole), 220 * 220 - 1000);
  EXPECT_TRUE(corner_of(4200) == whole);
}

}  // namespace
}  // namespace batten::test

// What a document uses many times is made once, and counts once against the limits.

#include <numbers>

#include "support/concat.hpp"
#include "svg/large_drawings.hpp"

namespace batten::test {
namespace {

// A disc of radius 90 in a document of 200 px, as a polygon of many sides.
std::string border_of(int sides) {
  std::string points;
  for (int i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    points += std::to_string(100 + 90 * std::cos(angle)) + "," +
              std::to_string(100 + 90 * std::sin(angle)) + " ";
  }
  return "<path d='M" + points + "z'/>";
}

constexpr double area_in_border = std::numbers::pi * 90 * 90;

TEST(Reuse, MarksShareAClipOfManySides) {
  for (const char* mark :
       {"<rect width='5' height='5' clip-path='url(#c)'",
        "<rect width='5' height='5' style='isolation: isolate; clip-path: url(#c)'"}) {
    const RunResult run = draw_capped(
        "<clipPath id='c'>" + border_of(5000) + "</clipPath>" + on_a_grid(40, 40, 5, mark, "/>"),
        200, 300);
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_NEAR(alpha_area(run.image()), area_in_border, 1);
  }
}

TEST(Reuse, MarksShareAMaskAndAClipOfSeveralShapes) {
  const std::string shapes = border_of(2000) + "<rect width='5' height='5'/>";
  for (const auto& [shared, use] :
       {std::pair{"<clipPath id='c'>" + shapes + "</clipPath>", "clip-path"},
        {"<mask id='c' fill='white' maskUnits='userSpaceOnUse'>" + shapes + "</mask>", "mask"}}) {
    const RunResult run = draw_capped(
        shared + on_a_grid(40, 40, 5,
                           "<rect width='5' height='5' " + std::string(use) + "='url(#c)'", "/>"),
        200, 300);
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_NEAR(alpha_area(run.image()), area_in_border + 25, 1);
  }
}

// Matplotlib clips each cell of a mesh to the axes, whose sides run through pixels.
TEST(Reuse, AMeshUnderOneLargeClipIsNoOverdraw) {
  const RunResult run =
      draw_capped("<clipPath id='c'><rect x='.5' y='.5' width='1999' height='1999'/></clipPath>" +
                      on_a_grid(70, 70, 28, "<rect width='2' height='2' clip-path='url(#c)'", "/>"),
                  2000, 300);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(alpha_area(run.image()), 139.5 * 139.5, 1);
}

// Each clip is drawn afresh where the same shape has another name.
TEST(Reuse, AKeptClipFollowsItsPlaceAndTheClipAroundIt) {
  const auto document = [](bool shares) {
    Random random(5);
    std::string body = "<svg width='40' height='40'>";
    for (int i = 0; i < 60; ++i) {
      const auto clip = [&](const char* side) {
        const int kind = random.integer(0, 11);
        const std::string id = shares ? std::to_string(kind) : side + std::to_string(i);
        body += "<clipPath id='" + id + "'><circle cx='20' cy='20' r='" +
                std::to_string(6.3 + kind) + "'/></clipPath>";
        return " clip-path='url(#" + id + ")'";
      };
      const std::string outer = clip("outer");
      const std::string inner = clip("inner");
      body += "<g" + (i % 3 == 0 ? outer : "") + "><rect width='40' height='40' fill='#" +
              std::to_string(random.integer(100, 999)) + "4' transform='translate(" +
              std::to_string(i % 2 * 3) + ")'" + inner + "/></g>";
    }
    return Svg::from_text(body + "</svg>");
  };
  for (const int threads : {1, 2})
    EXPECT_TRUE(render_svg(document(true), {.threads = threads}) == render_svg(document(false)));
}

TEST(Reuse, AClipThatUsesMoveEverywhereIsRefusedBeforeItIsDrawn) {
  std::string body = "<clipPath id='c'>" + border_of(3000) +
                     "</clipPath><defs><rect id='0' width='99' height='99' clip-path='url(#c)'/>";
  for (int level = 1; level <= 15; ++level) {
    const std::string use = "<use href='#" + std::to_string(level - 1) + "'";
    body += concat("<g id='", std::to_string(level), "'>", use, " x='.1'/>", use, "/></g>");
  }
  const RunResult run = draw_capped(body + "</defs><use href='#15'/>", 100, 300);
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("expand"));
}

TEST(Reuse, AnImageFileIsDecodedOnceAtAnySize) {
  const TemporaryFolder folder;
  Canvas icon(1024, 1024);
  icon.clear(black);
  write_png(icon.image(), folder / "icon.png");
  std::string pins;
  for (int i = 0; i < 300; ++i)  // Nearly all lie outside, so that only their reading takes time.
    pins += "<image href='icon.png' width='" + std::to_string(8 + i) + "' x='" +
            std::to_string(i * 50) + "'/>";
  const RunResult run = draw_capped(pins, 20, 300, {"--resources", folder.path()});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(alpha_area(run.image()), 64);
}

// The icon is black left of column 700, so each pin has 700 / 1024 of its 4 square pixels.
TEST(Reuse, ALargeIconPlacedThousandsOfTimesIsNoOverdraw) {
  const TemporaryFolder folder;
  Canvas icon(1024, 1024);
  icon.fill(PathBuilder().add_rect({0, 0, 700, 1024}).build(), Paint{black});
  write_png(icon.image(), folder / "icon.png");
  // Reading the icon whole for as long as it takes to earn a copy is too slow in other builds.
  const int side = optimized && !sanitized ? 100 : 2;
  const RunResult run =
      draw_capped(on_a_grid(side, side, 3, "<image href='icon.png' width='2' height='2'", "/>"),
                  300, 300, {"--resources", folder.path()});
  ASSERT_EQ(run.status, 0) << run.err;
  const Image image = run.image();
  for (const int corner : {0, 3 * (side - 1)}) {
    EXPECT_EQ(image.row(corner)[4 * corner + 3], 255);
    EXPECT_NEAR(image.row(corner)[4 * (corner + 1) + 3], 255.0 * (700 - 512) / 512, 1);
    EXPECT_EQ(image.row(corner)[4 * (corner + 2) + 3], 0);
  }
}

TEST(Reuse, ALongPathIsCountedOnce) {
  const RunResult run = draw_capped("<defs><g id='p'>" + border_of(5000) + "</g></defs>" +
                                        on_a_grid(30, 30, 300, "<use href='#p'", "/>"),
                                    200, 300);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_NEAR(alpha_area(run.image()), area_in_border, 1);
}

}  // namespace
}  // namespace batten::test

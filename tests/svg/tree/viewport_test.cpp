#include <cmath>

#include "svg/drawings.hpp"

namespace batten::test {
namespace {

TEST(SvgViewport, ItsEdgeLeavesEachPixelItsTrueArea) {
  // At 100 px wide the drawing is 66 2/3 px high.
  for (const std::string body :
       {"<rect width='30' height='20'/>", "<rect x='-5' width='50' height='20.05'/>",
        "<circle r='99'/>", "<svg><rect width='30' height='20'/></svg>",
        "<g style='isolation:isolate'><rect width='30' height='20'/></g>"}) {
    const Image image = render_svg(Svg::from_text("<svg width='30' height='20'>" + body + "</svg>"),
                                   {.width = 100});
    EXPECT_EQ(color_at(image, 50, 66).alpha, 170) << body;
  }
  const Image nested = render_svg(Svg::from_text(
      small_svg("<svg x='2.75' width='5' height='5'><rect width='9' height='9'/></svg>")));
  EXPECT_EQ(color_at(nested, 2, 2).alpha, 64);
  EXPECT_EQ(color_at(nested, 7, 2).alpha, 191);
  EXPECT_EQ(color_at(nested, 8, 2).alpha, 0);
}

TEST(SvgViewport, TheRootsBackgroundFillsIt) {
  EXPECT_TRUE(draws_only(small_svg("", "style='background-color:lime'")));
  EXPECT_TRUE(draws_only(small_svg(full_square(""), "style='background:lime' opacity='0'")));
  EXPECT_TRUE(
      draws_only(small_svg("<style>svg{background:lime none}</style>", "viewBox='0 0 1 9'")));
  EXPECT_TRUE(draws_only(small_svg("<svg style='background:red'/>"), transparent));
}

TEST(SvgViewport, AClipMovesWithItsUseOrViewport) {
  const std::string defs =
      "<defs>" + full_square("id='r' x='-100' fill='lime'") + "<clipPath id='c'>" +
      full_square("x='-100'") +
      "</clipPath><clipPath id='d'><use href='#r' x='100' clip-path='url(#c)'/></clipPath></defs>";
  EXPECT_TRUE(draws_only(small_svg(defs + "<use href='#r' x='100' clip-path='url(#c)'/>")));
  EXPECT_TRUE(draws_only(small_svg(defs + full_square("fill='lime' clip-path='url(#d)'"))));
  EXPECT_TRUE(draws_only(
      small_svg(defs + "<svg viewBox='-100 0 20 20' clip-path='url(#c)'><use href='#r'/></svg>")));
}

TEST(SvgShapeRendering, CrispShapesThatAbutLeaveNoSeam) {
  for (const char* body :
       {"<rect width='10.5' height='20'/><rect x='10.5' width='9.5' height='20'/>",
        "<path d='M0 0H20L9.5 9.5z'/><path d='M20 0V20L9.5 9.5z'/><path d='M20 20H0L9.5 9.5z'/>"
        "<path d='M0 20V0L9.5 9.5z'/>",
        "<path d='M0 5.25H20' stroke='lime' stroke-width='10.5'/><rect y='10.5' width='20' "
        "height='20'/>"}) {
    // Half-clear paint would also show an overlap.
    EXPECT_TRUE(draws_only(
        small_svg(body,
                  "shape-rendering='crispEdges' fill='lime' fill-opacity='.4' stroke-opacity='.4'"),
        {0, 255, 0, 102}));
  }
}

TEST(SvgShapeRendering, ACrispShapeOrClipCoversThePixelsWhoseCentresItCovers) {
  const std::string disc = "<circle cx='9' cy='11' r='7.25' shape-rendering='optimizeSpeed'/>";
  for (const std::string& body :
       {disc, "<clipPath id='c'>" + disc + "</clipPath>" + full_square("clip-path='url(#c)'")}) {
    const Image image = render_svg(Svg::from_text(small_svg(body)));
    for (int y = 0; y < 20; ++y) {
      for (int x = 0; x < 20; ++x)
        ASSERT_EQ(color_at(image, x, y).alpha, std::hypot(x - 8.5, y - 10.5) < 7.25 ? 255 : 0);
    }
  }
}

TEST(SvgViewport, TheRootsBackgroundFillsAnImageWhoseSizeIsRoundedUp) {
  for (const auto& [text, color] : {std::pair{"lime", lime}, {"#00ff0080", {0, 255, 0, 128}}}) {
    const Svg svg =
        Svg::from_text("<svg viewBox='0 0 200 191' style='background:" + std::string(text) + "'/>");
    const Image image = render_svg(svg, {.width = 20});
    EXPECT_EQ(color_at(image, 9, 0), color);
    EXPECT_EQ(color_at(image, 9, 19), color);
    Canvas canvas(1, 192, PixelFormat::rgba);
    svg.draw(canvas);
    EXPECT_EQ(color_at(canvas.image(), 0, 190), color);
    EXPECT_EQ(color_at(canvas.image(), 0, 191), transparent);
  }
}

TEST(SvgViewport, StretchedItFillsThePixelsThatItsSizeIsRoundedUpTo) {
  const Svg svg = Svg::from_text("<svg viewBox='0 0 200 191'><path d='M0 95.5h200V191H0'/></svg>");
  EXPECT_NEAR(color_at(render_svg(svg, {.width = 20}), 0, 19).alpha, 25.5, 0.5);
  const Image image = render_svg(svg, {.width = 20, .stretch = true});
  ASSERT_EQ(image.height(), 20);
  for (int y = 0; y < 20; ++y) EXPECT_EQ(color_at(image, 19, y).alpha, y < 10 ? 0 : 255);
}

TEST(SvgShapeRendering, ACrispLineUnderAPixelWideIsFaintButNeverLost) {
  for (const std::string x : {"5", "5.1", "5.3", "5.5", "5.8"}) {
    for (const char* attributes :
         {"stroke-width='.4'", "stroke-width='.2' transform='scale(2)'",
          "stroke-width='.8' transform='scale(.5 1)'", "transform='scale(.4 2)'",
          "stroke-width='.8' transform='scale(.5 .52)'",
          "stroke-width='.4' transform='scale(3)' vector-effect='non-scaling-stroke'"}) {
      const Image image = render_svg(Svg::from_text(
          small_svg("<path d='M" + x + " 0V20' stroke='black' shape-rendering='crispEdges' " +
                    attributes + "/>")));
      int ink = 0;
      for (int column = 0; column < 20; ++column) ink += color_at(image, column, 9).alpha;
      EXPECT_NEAR(ink, 0.4 * 255, 1) << x << attributes;
    }
  }
}

TEST(SvgViewport, TheProgramStretchesOnRequest) {
  const std::string wide = "<svg viewBox='0 0 200 191'><rect width='200' height='191'/></svg>";
  const std::string square = "<svg viewBox='0 0 9 9'><rect width='9' height='9'/></svg>";
  const RunResult stretched =
      run_batten({"draw", "-", "--width", "20", "--stretch", "-o", "-"}, {.input = wide});
  EXPECT_EQ(stretched.status, 0);
  EXPECT_EQ(stretched.out,
            run_batten({"draw", "-", "--width", "20", "-o", "-"}, {.input = square}).out);
}

}  // namespace
}  // namespace batten::test

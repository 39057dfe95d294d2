#include "support/concat.hpp"
#include "svg/drawings.hpp"

namespace batten::test {
namespace {

TEST(SvgTransforms, TheRootTurnsAboutTheMiddleOfItsBoxOnThePage) {
  const std::string body =
      "<rect width='200' height='200' fill='red'/>"
      "<rect x='40' y='40' width='120' height='120' fill='lime'/>";
  for (const std::string attributes :
       {"style='transform:scale(2);transform-origin:50% 50%'", "transform='scale(2)'",
        "style='scale:2;transform-origin:10px 10px;transform-box:fill-box'",
        "style='transform:translate(-50%,-50%) scale(2);transform-origin:0 0'"})
    EXPECT_TRUE(draws_only(small_svg(body, "viewBox='0 0 200 200' " + attributes)));
}

TEST(SvgTransforms, GradientsAndPatternsTakeAnOrigin) {
  const std::string stops =
      "<stop offset='.7' stop-color='red'/><stop offset='.7' stop-color='lime'/></linearGradient>";
  const std::string gradient = "<linearGradient gradientUnits='userSpaceOnUse' x2='20' ";
  const std::string tile =
      full_square("fill='red'") + "<rect x='10' width='10' height='20' fill='lime'/></pattern>";
  for (const std::string& server :
       {concat(gradient, "id='p' gradientTransform='scale(4)' transform-origin='20 0'>", stops),
        concat(gradient, "id='p' style='scale:4;transform-origin:right'>", stops),
        concat("<linearGradient id='p' href='#q' transform-origin='0 0'/>", gradient,
               "id='q' gradientTransform='scale(4)' transform-origin='100% 0'>", stops),
        "<pattern id='p' width='1' height='1' patternTransform='scale(4)' "
        "transform-origin='15 10'>" +
            tile})
    EXPECT_TRUE(draws_only(small_svg(server + full_square("fill='url(#p)'"))));
}

TEST(SvgTransforms, ASkewByARightAngleFlattensAShapeButNotAGradient) {
  for (const std::string skew :
       {"translate(0 -250000) skewY(90)", "skewX(-90)", "rotate(30) skewY(270) scale(.01 3)"}) {
    EXPECT_TRUE(draws_only(
        small_svg("<radialGradient id='g' gradientTransform='" + skew +
                  "'><stop stop-color='red'/><stop offset='1' stop-color='lime'/>"
                  "</radialGradient><rect x='-9' y='-5' width='50' height='50' fill='url(#g)'/>")));
    EXPECT_TRUE(draws_only(small_svg(full_square("transform='" + skew + "'")), transparent));
  }
}

TEST(SvgTransforms, ATurnMayHaveAnyAxis) {
  const auto turned = [](const std::string& style) {
    const Svg svg = Svg::from_text(
        small_svg("<path d='M4 6h12v4H8v6H4' style='transform-origin:center;" + style + "'/>"));
    EXPECT_THAT(svg.warnings(), ElementsAre()) << style;
    return render_svg(svg);
  };
  for (const auto& [style, same] : {std::pair{"rotate:0 0 1 45deg", "rotate:45deg"},
                                    {"rotate:45deg 0 0 -2", "rotate:-45deg"},
                                    {"rotate:3 0 0 60deg", "scale:1 .5"},
                                    {"rotate:0 0 0 60deg", ""},
                                    {"rotate:1 1 0 180deg", "transform:matrix(0,1,1,0,0,0)"},
                                    {"transform:rotate3d(1,1,1,90deg)",
                                     "transform:matrix(.333333,.910684,-.244017,.333333,0,0)"}})
    EXPECT_LE(compare_images(turned(style), turned(same)).max_difference, 1) << style;
}

TEST(SvgTransforms, DepthThatWouldShowIsAWarning) {
  const auto warnings = [](const std::string& outer, const std::string& inner) {
    return Svg::from_text(small_svg("<g style='" + outer + "'>" +
                                    full_square("style='" + inner + "'") + "</g>"))
        .warnings();
  };
  for (const char* style : {"transform:rotateX(30deg)", "transform:translateZ(2px)",
                            "rotate:y 9deg", "translate:0 0 2px"})
    EXPECT_THAT(warnings("perspective:50px", style), ElementsAre(HasSubstr("perspective")));
  EXPECT_THAT(warnings("perspective:50px", "transform:rotate(9deg) translateZ(0)"), ElementsAre());
  EXPECT_THAT(warnings("", "rotate:x 9deg;transform:rotateY(9deg)"),
              ElementsAre(HasSubstr("plane")));
}

}  // namespace
}  // namespace batten::test

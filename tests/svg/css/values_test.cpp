// Valid values that are rare, each against a common one that means the same.

#include "svg/text/labels.hpp"

namespace batten::test {
namespace {

Image on_white(const std::string& body) {
  const Svg svg = Svg::from_text(small_svg(body));
  EXPECT_THAT(svg.warnings(), ElementsAre()) << body;
  return render_svg(svg, {.background = white});
}

TEST(SvgValues, PathLengthIsAPropertyToo) {
  const auto dashed = [](const std::string& attributes) {
    return on_white("<path d='M0 9h20' stroke='black' " + attributes + "/>");
  };
  const Image fives = dashed("stroke-dasharray='5'");
  EXPECT_TRUE(fives == dashed("stroke-dasharray='1' pathLength='4'"));
  EXPECT_TRUE(fives == dashed("stroke-dasharray='1' pathLength='9' style='path-length:4px'"));
  EXPECT_TRUE(fives == dashed("stroke-dasharray='5' pathLength='9' style='path-length:none'"));
  const auto along = [](const std::string& style, const std::string& offset) {
    return on_white("<path id='p' d='M0 15h20' style='" + style +
                    "'/><text><textPath href='#p' startOffset='" + offset +
                    "'>a</textPath></text>");
  };
  EXPECT_LE(compare_images(along("path-length:4px", "1"), along("", "5")).max_difference, 1);
}

TEST(SvgValues, AnObliqueAngleIsUprightOrItalicOrAWarning) {
  const Image upright = Label{""}.drawn();
  const Image italic = Label{"font-style:italic"}.drawn();
  EXPECT_FALSE(upright == italic);
  for (const char* style : {"font-style:oblique 0deg", "font:oblique 0deg 20px sans-serif",
                            "font-style:oblique 91deg", "font-style:italic 9deg"})
    EXPECT_TRUE(Label{style}.drawn() == upright) << style;
  EXPECT_TRUE(Label{"font-style:oblique 14deg"}.drawn() == italic);
  for (const char* style : {"font-style:oblique 30deg", "font-style:oblique -10deg",
                            "font:oblique 30deg 20px sans-serif"}) {
    EXPECT_THAT(Label{style}.read({}).warnings(), ElementsAre(HasSubstr("oblique"))) << style;
    EXPECT_THAT((Label{style, ""}.read({}).warnings()), ElementsAre()) << style;
  }
}

}  // namespace
}  // namespace batten::test

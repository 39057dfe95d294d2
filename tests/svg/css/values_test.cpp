// Valid values that are rare, each against a common one that means the same.

#include "svg/css/text_properties.hpp"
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

TEST(SvgValues, AMiterLimitUnderOneBevels) {
  const auto corner = [](const std::string& attributes) {
    return on_white("<path d='M0 5h15v15' fill='none' stroke='black' stroke-width='8' " +
                    attributes + "/>");
  };
  for (const std::string limit : {"0", ".5"})
    EXPECT_TRUE(corner("stroke-miterlimit='" + limit + "'") == corner("stroke-linejoin='bevel'"));
  EXPECT_TRUE(corner("stroke-miterlimit='-1'") == corner(""));
}

TEST(SvgValues, TheNumbersOfAFontMayBeCalculatedOrFarOut) {
  const Font font = font_named(inter);
  for (const auto& [style, same] :
       {std::pair{"font-weight:calc(300 * 3)", "font-weight:900"},
        {"font-weight:calc(5000)", "font-weight:1000"},
        {"font:calc(900) 20px Inter", "font-weight:900"},
        {"font-variation-settings:'wght' calc(300 * 3)", "font-variation-settings:'wght' 900"},
        {"font-variation-settings:'wght' 1e7", "font-variation-settings:'wght' 900"},
        {"font-feature-settings:'cv11' calc(1)", "font-feature-settings:'cv11'"},
        {"font:0/0 Inter", "display:none"}}) {
    const SvgReadOptions options{.fonts = {font}, .default_font = font};
    EXPECT_TRUE(Label{style}.drawn(options) == Label{same}.drawn(options)) << style;
  }
  EXPECT_EQ(svg::parse_font_stretch("calc(50% + 25%)"), 75);
  EXPECT_LT(svg::parse_font_stretch("0%").value_or(100), 50);
  EXPECT_GT(svg::parse_font_stretch("2000%"), 200);
  EXPECT_EQ(svg::parse_font_stretch("-1%"), std::nullopt);
}

TEST(SvgValues, FontSettingsThatAreLeftOutAreNamed) {
  std::string many = "font-feature-settings:'kern'";
  for (int i = 10; i < 42; ++i) many.append(",'cv").append(std::to_string(i)).append("'");
  EXPECT_THAT(Label{many}.read({}).warnings(), ElementsAre(HasSubstr("more than 32")));
  EXPECT_THAT(Label{"font-feature-settings:'a-b '"}.read({}).warnings(),
              ElementsAre(HasSubstr("tag")));
}

TEST(SvgValues, AClipMayReachACornerOrRoundItsOwn) {
  const auto clipped = [](const std::string& shape) {
    return on_white(full_square("style='clip-path:" + shape + "'"));
  };
  for (const auto& [shape, same] :
       {std::pair{"circle(closest-corner at 3px 4px)", "circle(5px at 3px 4px)"},
        {"ellipse(closest-corner at 3px 4px)", "ellipse(4.24264px 5.65685px at 3px 4px)"},
        {"polygon(round 4px, 2px 2px, 18px 2px, 18px 18px, 2px 18px)", "inset(2px round 4px)"},
        {"polygon(evenodd round 99px, 2px 2px, 2px 18px, 18px 18px, 18px 2px)", "circle(8px)"}})
    EXPECT_LE(compare_images(clipped(shape), clipped(same)).max_difference, 1) << shape;
  // A flood shows how far the clip reaches beyond the box.
  const auto around_a_box = [](const std::string& shape) {
    return on_white(
        "<filter id='f' filterUnits='userSpaceOnUse'><feFlood/></filter>"
        "<rect x='7' y='6' width='6' height='8' filter='url(#f)' clip-path='" +
        shape + "'/>");
  };
  EXPECT_TRUE(around_a_box("circle(farthest-corner at 0 0)") ==
              around_a_box("circle(10px at 0 0)"));
}

// The expected pictures are Chromium's.
TEST(SvgValues, TheOverflowAlongXDecidesOnBothAxes) {
  const auto nested = [](const std::string& style) {
    return on_white("<svg width='9' height='9' style='" + style + "'>" + full_square("") +
                    "</svg>");
  };
  for (const char* style : {"overflow-x:auto", "overflow-x:visible",
                            "overflow:visible;overflow-y:hidden", "overflow:visible hidden"})
    EXPECT_TRUE(nested(style) == nested("overflow:visible")) << style;
  EXPECT_TRUE(nested("overflow:visible;overflow-x:hidden") == nested(""));
}

TEST(SvgValues, AColourInAnUnknownSpaceIsNamed) {
  for (const char* style : {"fill:color(--press 0 1 0 0)", "fill:color(rec2100-pq 0 1 0)"})
    EXPECT_THAT(Label{style}.read({}).warnings(), ElementsAre(HasSubstr("color("))) << style;
}

TEST(SvgValues, AllLeavesTheDirectionOfTextAlone) {
  const std::string reversed = "direction:rtl;unicode-bidi:bidi-override";
  EXPECT_TRUE(Label{reversed + ";all:unset;text-anchor:end"}.drawn() ==
              Label{reversed + ";text-anchor:end"}.drawn());
}

// SVG 2 would break the line and take the attribute, but Chromium does neither.
TEST(SvgValues, ANewlineIsASpaceAndWhiteSpaceIsNoAttribute) {
  const Image one_space = Label{"", "a b"}.drawn();
  for (const char* style : {"white-space:pre", "white-space:pre-wrap", "white-space:pre-line"})
    EXPECT_TRUE((Label{style, "a\nb"}.drawn() == one_space)) << style;
  EXPECT_TRUE((Label{"", "<tspan white-space='pre'>a   b</tspan>"}.drawn() == one_space));
}

}  // namespace
}  // namespace batten::test

#include "svg/css/undrawn_properties.hpp"

#include <set>

#include "base/ascii.hpp"
#include "svg/css/standard_properties.hpp"
#include "svg/drawings.hpp"

namespace batten::test {
namespace {

std::vector<std::string> warnings_with(const std::string& body, const std::string& root = "") {
  return Svg::from_text(small_svg("<mask id='m'/>" + body, root)).warnings();
}

std::string text_styled(const std::string& style) {
  return "<text y='9' style='" + style + "'>a</text>";
}

TEST(SvgProperties, EachStandardOneIsDrawnOrWarnedOfOrHarmless) {
  const std::vector<std::string_view> names = svg::standard_properties();
  EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
  for (const std::string_view name : names)
    EXPECT_TRUE(!svg::properties_named(name).empty() || svg::is_harmless(name)) << name;
}

// These are the property index of SVG 1.1, and what that of SVG 2 adds.
TEST(SvgProperties, ThoseOfSvgAreAllStandard) {
  constexpr std::string_view index =
      "alignment-baseline baseline-shift clip clip-path clip-rule color color-interpolation "
      "color-interpolation-filters color-profile color-rendering cursor direction display "
      "dominant-baseline enable-background fill fill-opacity fill-rule filter flood-color "
      "flood-opacity font font-family font-size font-size-adjust font-stretch font-style "
      "font-variant font-weight glyph-orientation-horizontal glyph-orientation-vertical "
      "image-rendering kerning letter-spacing lighting-color marker marker-end marker-mid "
      "marker-start mask opacity overflow pointer-events shape-rendering stop-color "
      "stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin "
      "stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration text-rendering "
      "unicode-bidi visibility word-spacing writing-mode line-height paint-order vector-effect "
      "white-space";
  EXPECT_THAT(svg::standard_properties(), testing::IsSupersetOf(split(index, " ")));
}

TEST(SvgProperties, OneForTextIsNamedOnlyWhereCharactersHaveIt) {
  for (const std::string declaration :
       {"font-language-override:\"TRK\"", "font-palette:dark", "font-size-adjust:.5",
        "font-width:75%", "glyph-orientation-horizontal:90deg", "kerning:2px",
        "text-combine-upright:all", "text-emphasis:dot", "text-shadow:1px 1px red",
        "-webkit-text-security:disc", "word-space-transform:space",
        "-webkit-writing-mode:vertical-rl"}) {
    const std::string name = declaration.substr(0, declaration.find(':'));
    const std::string group = "<g style='" + declaration + "'>";
    EXPECT_THAT(warnings_with(group + "<text><tspan>a</tspan></text></g>"),
                ElementsAre(HasSubstr(name)));
    EXPECT_THAT(warnings_with(group + full_square("") + "<text> </text>" +
                              text_styled(name + ":initial") + "</g>"),
                ElementsAre());
  }
}

TEST(SvgProperties, AnotherIsNamedOnlyOnWhatItAppliesTo) {
  struct Case {
    std::string declaration;
    std::string start;  // Of an element on which it shows, and on a plain square it does not.
    std::string end = "/>";
  };
  for (const Case& c :
       {Case{"clip:rect(1px,5px,5px,1px)", "<svg"},
        {"overflow-y:visible", "<svg"},
        {"image-orientation:none", "<g", "><image/></g>"},
        {"object-position:2px 0", "<image"},
        {"font-size-adjust:0", "<text", ">a</text>"},
        {"font-size-adjust:from-font", "<text", ">a</text>"},
        {"vertical-align:central", "<text><tspan", ">a</tspan></text>"},
        {"text-underline-offset:0", "<text text-decoration='underline'", ">a</text>"},
        {"text-decoration-thickness:0", "<text text-decoration='underline'", ">a</text>"},
        {"overflow-clip-margin:2px", "<svg"},
        {"text-decoration-skip-self:skip-all", "<text text-decoration='underline'", ">a</text>"},
        {"text-decoration-skip-spaces:all", "<text text-decoration='underline'", ">a b</text>"},
        {"image-orientation:none", "<image"},
        {"backface-visibility:hidden", "<style>g{transform:rotateY(180deg)}</style><g"},
        {"inline-size:9px", "<text", ">a b</text>"},
        {"shape-inside:url(#m)", "<text", ">a b</text>"},
        {"vertical-align:super", "<text><tspan", ">a</tspan></text>"},
        {"text-underline-position:under", "<text text-decoration='underline'", ">a</text>"}}) {
    const std::string style = " style='" + c.declaration + "'";
    EXPECT_THAT(warnings_with(c.start + style + c.end),
                ElementsAre(HasSubstr(c.declaration.substr(0, c.declaration.find(':')))));
    EXPECT_THAT(warnings_with(full_square(style)), ElementsAre());
  }
  for (const std::string declaration :
       {"border-left:1px solid", "border-radius:50%", "padding-top:2px", "box-shadow:inset 0 0 2px",
        "background-image:url(a.png)", "-webkit-box-shadow:inset 0 0 2px",
        "-webkit-border-top-left-radius:2px"}) {
    const std::string style = "style='" + declaration + "'";
    EXPECT_THAT(warnings_with("", style), ElementsAre(HasSubstr("the CSS property"))) << style;
    EXPECT_THAT(warnings_with(full_square(style)), ElementsAre());
  }
  for (const std::string declaration :
       {"backdrop-filter:blur(2px)", "mask-border:url(a.png) 2", "offset:circle(5px)",
        "offset-path:view-box", "outline-style:solid", "zoom:2", "-webkit-opacity:0",
        "-webkit-mask-box-image-source:url(a.png)", "content-visibility:hidden"})
    EXPECT_THAT(warnings_with(full_square("style='" + declaration + "'")),
                ElementsAre(HasSubstr("the CSS property")))
        << declaration;
  EXPECT_THAT(warnings_with("<text kerning='3'>a</text>"), ElementsAre(HasSubstr("kerning")));
}

TEST(SvgProperties, TheLonghandOfWhiteSpaceKeepsSpacesToo) {
  const auto drawn = [](const std::string& style) {
    const Svg svg =
        Svg::from_text(small_svg("<text y='15' font-size='9' style='" + style + "'>a  b</text>"));
    EXPECT_THAT(svg.warnings(), ElementsAre()) << style;
    return render_svg(svg);
  };
  EXPECT_TRUE(drawn("white-space-collapse:preserve") == drawn("white-space:pre"));
  EXPECT_FALSE(drawn("white-space-collapse:preserve") == drawn(""));
}

TEST(SvgProperties, EachValidKeywordIsReadOrNamed) {
  for (const auto& [name, keywords] :
       std::initializer_list<std::pair<std::string, std::string_view>>{
           {"alignment-baseline",
            "auto baseline before-edge text-before-edge middle central after-edge text-after-edge "
            "ideographic alphabetic hanging mathematical text-top text-bottom"},
           {"baseline-shift", "baseline sub super top center bottom"},
           {"color-interpolation", "auto srgb linearrgb"},
           {"dominant-baseline",
            "auto use-script no-change reset-size ideographic alphabetic hanging mathematical "
            "central middle text-after-edge text-before-edge text-top text-bottom"},
           {"fill", "none child context-fill context-stroke currentcolor revert-layer child(1)"},
           {"font", "caption icon menu message-box small-caption status-bar"},
           {"font-size", "xx-small xxx-large larger smaller math"},
           {"font-stretch", "normal wider narrower ultra-condensed ultra-expanded"},
           {"font-style", "normal italic oblique left right"},
           {"font-variant", "normal none small-caps unicase tabular-nums sub jis78"},
           {"glyph-orientation-vertical", "auto 0 90deg 180 270deg"},
           {"image-rendering",
            "auto smooth high-quality pixelated crisp-edges optimizespeed optimizequality"},
           {"mix-blend-mode", "normal multiply luminosity plus-lighter plus-darker"},
           {"overflow", "visible hidden clip scroll auto overlay"},
           {"stroke-linecap", "butt round square"},
           {"stroke-linejoin", "miter miter-clip round bevel arcs"},
           {"text-decoration-line",
            "none underline overline line-through blink spelling-error grammar-error"},
           {"text-orientation", "mixed upright sideways sideways-right"},
           {"text-transform", "none capitalize uppercase lowercase full-width full-size-kana"},
           {"transform-box", "content-box border-box fill-box stroke-box view-box"},
           {"unicode-bidi", "normal embed isolate bidi-override isolate-override plaintext"},
           {"vector-effect",
            "none non-scaling-stroke non-scaling-size non-rotation fixed-position"},
           {"white-space",
            "normal pre nowrap pre-wrap pre-line break-spaces preserve collapse discard-inner"},
           {"white-space-collapse", "collapse discard preserve preserve-breaks break-spaces"},
           {"writing-mode",
            "lr-tb rl-tb tb-rl lr rl tb horizontal-tb vertical-rl vertical-lr sideways-rl "
            "sideways-lr"}}) {
    for (const std::string_view keyword : split(keywords, " ")) {
      svg::Style scratch;
      const std::string declaration = std::string(name).append(":").append(keyword);
      EXPECT_TRUE(svg::properties_named(name)[0].read(keyword, scratch) ||
                  !warnings_with(text_styled(declaration)).empty())
          << declaration;
    }
  }
}

TEST(SvgProperties, WhatEditorsWriteAndBrowsersDropIsSilent) {
  for (const std::string style :
       {"line-height:125%; text-indent:0; text-align:center; text-decoration-style:solid; "
        "text-decoration-color:#000; font-variant-position:normal; "
        "font-variant-east-asian:normal; shape-padding:0; inline-size:0; solid-color:#000; "
        "solid-opacity:1; color-rendering:auto; enable-background:accumulate; "
        "block-progression:tb; -inkscape-font-specification:Sans",
        "enable-background:new 0 0 20 20;cursor:pointer;user-select:none;max-width:9px;margin:auto",
        "stroke-alignment:inner;fill-color:red;-webkit-text-stroke:1px red;wrap-inside:avoid",
        "text-shadow:none;kerning:auto;zoom:100%;border:0 solid;outline:none;padding:0 "
        "0px;clip:auto",
        "text-shadw:1px "
        "1px;text-shadow:nnoe;stroke-linejoin:mitre;mask-size:5px;vertical-align:middle"}) {
    EXPECT_THAT(warnings_with(text_styled(style), "style='" + style + "'"), ElementsAre()) << style;
  }
  EXPECT_THAT(
      warnings_with(
          "<text style='inline-size:9px;shape-inside:url(#m)'><tspan x='0' y='9'>a</tspan></text>"),
      ElementsAre());
}

TEST(SvgProperties, WhatChangesNothingIsNotNamed) {
  for (const std::string style :
       {"mask:url(#m);mask-repeat:space;mask-position:2px;mask-clip:fill-box;mask-origin:view-box",
        "mask:url(#m);mask-size:5px;-webkit-mask-size:5px;mask-composite:subtract", "zoom:0",
        "zoom:2;text-shadow:1px 1px;all:unset"})
    EXPECT_THAT(warnings_with(text_styled(style)), ElementsAre()) << style;
  EXPECT_THAT(
      warnings_with("<g style='text-shadow:1px 1px'>" + text_styled("all:initial") + "</g>"),
      ElementsAre());
  EXPECT_THAT(warnings_with("<style>@supports (mask-size:5px){a{fill:red}}</style>"),
              ElementsAre());
  EXPECT_THAT(warnings_with("<image style='object-position:50% 50%'/>"), ElementsAre());
  EXPECT_THAT(warnings_with(text_styled("all:unset;zoom:2")), ElementsAre(HasSubstr("zoom")));
}

}  // namespace
}  // namespace batten::test

#include "svg/drawings.hpp"

namespace batten::test {
namespace {

// A lime square, under a red one that these attributes should hide.
std::string hidden_by(const std::string& attributes) {
  return small_svg(full_square("fill='lime'") + full_square("fill='red' " + attributes));
}

std::string styled_by(const std::string& sheet, const std::string& attributes = "") {
  return small_svg("<style " + attributes + ">" + sheet + "</style><g id='g'><path/>" +
                   full_square("class='a b:c' data-x='one-two' fill='red'") + "</g>");
}

TEST(SvgCss, ADeclarationThatCannotBeUsedGivesWayToTheOneBefore) {
  for (const char* attributes :
       {"opacity='0' style='opacity:null'", "style='opacity:0;opacity:1px'",
        "style='opacity:0;opacity:1 !never'", "display='none' style='display:nothing'",
        "style='width:0;width:-5px'", "x='20' style='x:calc(0px+0px)'",
        "transform='translate(20)' style='transform:rotate(5)'",
        "transform='scale(.5)' transform-origin='99 0' style='transform-origin:left left'",
        "clip-path='circle(0)' style='clip-path:circle(wide)'",
        "x='1em' font-size='20' style='font-size:big'",
        "style='mix-blend-mode:lighten;mix-blend-mode:dim;fill:black'",
        "style='fill:lime;fill:rgb(255,0%,0)'", "style='fill:lime;fill:rgb(255 0 0 1)'"})
    EXPECT_TRUE(draws_only(hidden_by(attributes)));
  for (const char* stop : {"stop-color:color(display-p3 0 1 0)", "stop-color:reddish",
                           "stop-opacity:1;stop-opacity:none"}) {
    EXPECT_TRUE(draws_only(small_svg("<linearGradient id='g'><stop stop-color='lime' style='" +
                                     std::string(stop) + "'/></linearGradient>" +
                                     full_square("fill='url(#g)'"))));
  }
}

TEST(SvgCss, CaseMattersOnlyInNames) {
  for (const char* attributes :
       {"style='display:NONE'", "display='None'", "style='DISPLAY:n\\6f ne'",
        "style='clip-path:CIRCLE(0PX)'", "style='transform:TranslateX(20PX)'",
        "style='mix-blend-mode:Lighten;fill:BLACK'", "style='--A:0;--a:1;opacity:VAR(--A)'"})
    EXPECT_TRUE(draws_only(hidden_by(attributes)));
  EXPECT_TRUE(
      draws_only(small_svg("<linearGradient id='G'><stop stop-color='lime'/>"
                           "</linearGradient>" +
                           full_square("fill='URL(#G) red'"))));
}

TEST(SvgCss, LengthsAndNumbersAreCalculated) {
  for (const char* width : {"calc(10px + 10px)", "calc((50% - 5px) * 4)", "min(2em, 100%)",
                            "max(1px, 40px / 2)", "clamp(20px, 1px, 30px)", "100dvw"}) {
    EXPECT_TRUE(draws_only(
        small_svg("<rect height='20' fill='lime' style='width:" + std::string(width) + "'/>")));
  }
  for (const char* style :
       {"opacity:calc(1 - 1)", "transform:translate(100%)", "translate:0 2em", "scale:0",
        "transform:rotateY(180deg)", "transform:translate3d(20px,0,0)", "font:bold 20px a;x:1em",
        "fill:rgb(0 calc(5 * 51) 0)", "clip-path:xywh(0 0 0 9px)", "clip-path:path(\"M0 0\")"})
    EXPECT_TRUE(draws_only(hidden_by("style='" + std::string(style) + "'")));
  EXPECT_TRUE(draws_only(small_svg("<path fill='lime' style='d:path(\"M0 0H20V20H0z\")'/>")));
}

TEST(SvgCss, ANumberTooSmallToHoldIsZero) {
  EXPECT_TRUE(draws_only(small_svg("<path d='M0 1e-400H20V20H0z' fill='lime'/>")));
  for (const char* attributes :
       {"opacity='1e-400'", "transform='translate(20 -1E-999)'", "style='fill:rgb(1e-400,255,0)'"})
    EXPECT_TRUE(draws_only(hidden_by(attributes)));
}

TEST(SvgCss, KeywordsVariablesAndColorsResolve) {
  for (const char* style :
       {"fill:UNSET", "fill:var(--c)", "fill:var(--none, var(--c))", "fill:var(--none)",
        "--a:var(--b);--b:var(--a);fill:var(--a,lime)", "fill:light-dark(lime,red)",
        "color-scheme:dark;fill:light-dark(red,lime)", "fill:oklch(0.86644 0.29483 142.495)",
        "color:lime;fill:color-mix(in srgb,currentColor,red 0%)"}) {
    EXPECT_TRUE(draws_only(small_svg(full_square("fill='red' style='" + std::string(style) + "'"),
                                     "fill='lime' style='--c:lime'")));
  }
  EXPECT_TRUE(draws_only(small_svg(full_square("fill='initial'"), "fill='red'"), black));
  EXPECT_TRUE(
      draws_only(small_svg(full_square("fill='color-mix(in srgb, red 20%, blue)'")), {51, 0, 204}));
}

TEST(SvgCss, ContextPaintComesFromTheNearestUse) {
  EXPECT_TRUE(draws_only(small_svg("<defs>" + full_square("id='r' fill='context-stroke'") +
                                   "</defs><use href='#r' stroke='lime' stroke-width='0' "
                                   "fill='red'/>")));
  EXPECT_TRUE(draws_only(small_svg("<defs>" + full_square("id='r' fill='context-fill'") +
                                   "<use id='u' href='#r' fill='context-fill'/></defs>"
                                   "<use href='#u' fill='currentColor' color='lime'/>")));
  EXPECT_TRUE(draws_only(small_svg(full_square("fill='context-fill'")), transparent));
}

TEST(SvgCss, MediaQueriesAskAboutALightScreenOfTheDocumentsSize) {
  for (const auto& [query, applies] :
       {std::pair<std::string, bool>{"SCREEN", true},
        {"print", false},
        {"not print", true},
        {"(prefers-color-scheme:dark)", false},
        {"print, (prefers-color-scheme: light)", true},
        {"only screen and (max-width: 20px)", true},
        {"(min-width: 21px)", false},
        {"(1em &lt; width &lt;= 20px) and (aspect-ratio: 2/2)", true},
        {"not ((color) or (monochrome))", false}}) {
    const Color color = applies ? lime : Color{255, 0, 0};
    EXPECT_TRUE(draws_only(styled_by("rect{fill:lime}", "media='" + query + "'"), color));
    EXPECT_TRUE(draws_only(styled_by("@media " + query + "{rect{fill:lime}}"), color));
  }
  EXPECT_TRUE(
      draws_only(styled_by("@supports (fill:lab(0 0 0)){rect{fill:lime}}"
                           "@supports (fill:nothing){rect{fill:red}}")));
}

TEST(SvgCss, SelectorsMatchAsInABrowser) {
  for (const std::string selector :
       {":root rect", "[data-x|=one]", "[data-x$='TWO' i]", "path + rect", "path~.a", ".b\\:c",
        "#g>:nth-child(2n)", "rect:last-child:only-of-type", "rect:not(.z, :hover)", ":is(a,g) *"})
    EXPECT_TRUE(draws_only(styled_by(selector + "{fill:lime}")));
  for (const std::string selector :
       {"rect:hover", "rect::before", "rect:first-child", ":where(#g rect)", "rect,,g", ".a.z"})
    EXPECT_TRUE(draws_only(styled_by("rect{fill:lime}" + selector + "{fill:red}")));
  EXPECT_TRUE(draws_only(styled_by("g{content:'/*'}rect{fill:lime}", "type='TEXT/CSS'")));
}

TEST(SvgCss, DeepOrExplosiveInputIsBounded) {
  const std::string open(100'000, '(');
  EXPECT_TRUE(draws_only(hidden_by("opacity='0' style='opacity:calc" + open + "'")));
  std::string rules;
  std::string doubling = "--0:a;";
  for (int i = 0; i < 1000; ++i) rules += "@media all{";
  for (int i = 0; i < 30; ++i) {
    const std::string last = "var(--" + std::to_string(i) + ")";
    doubling.append("--").append(std::to_string(i + 1)).append(":" + last).append(last + ";");
  }
  for (const std::string& sheet : {rules + "a{}", "@media " + open.substr(0, 99) + "{}"})
    EXPECT_EQ(Svg::from_text(styled_by(sheet)).warnings().size(), 1U);
  error_from(ErrorCode::limit_exceeded, [&] { Svg::from_text(styled_by("g{" + doubling + "}")); });
}

}  // namespace
}  // namespace batten::test

#include "svg/drawings.hpp"

namespace batten::test {
namespace {

std::vector<std::string> warnings_of(const std::string& body) {
  return Svg::from_text(
             small_svg("<filter id='flood' filterUnits='userSpaceOnUse'><feFlood/></filter>"
                       "<filter id='noise'><feTurbulence/></filter><filter "
                       "id='blur'><feGaussianBlur/></filter><mask id='mask'/>"
                       "<marker id='m'><circle r='1'/></marker><pattern id='p'/>" +
                       body))
      .warnings();
}

TEST(SvgWarnings, WhatIsLeftOutIsNamed) {
  for (const auto& [body, name] :
       {std::pair{"<rect width='9' height='9' fill='none' filter='url(#noise)'/>", "feTurbulence"},
        {"<filter id='f'><feOffset in='FillPaint'/></filter><circle r='9' filter='url(#f)'/>",
         "FillPaint"},
        {"<circle r='9' style='mask-image:linear-gradient(red,blue)'/>", "CSS mask"},
        {"<text font-family='Nil'>a</text>", "'nil' is missing"},
        {"<text>&#x6F22;</text>", "U+6F22"},
        {"<text style='text-shadow:1px 1px red'>a</text>", "text-shadow"},
        {"<text style='text-decoration:underline red'>a</text>", "text-decoration-color"},
        {"<text writing-mode='sideways-lr'>a</text>", "sideways-lr"},
        {"<path d='M0 0h9' marker-end='url(#m)' vector-effect='non-scaling-stroke'/>",
         "non-scaling"},
        {"<image href='a.png'/>", "--resources"},
        {"<image href='data:image/gif;base64,R0lGODlhAQABAAAAACw='/>", "a GIF image"},
        {"<foreignObject width='9' height='9'>a</foreignObject>", "<foreignObject>"},
        {"<circle r='9' fill='rgb(from red b g r)'/>", "rgb(from"},
        {"<circle style='r:calc(9px * sin(1))'/>", "sin(1)"},
        {"<circle r='9' style='transform:perspective(9px)'/>", "perspective"},
        {"<circle r='9' style='offset-path:circle(9px)'/>", "offset-path"},
        {"<style>svg{background:url(a.png)}</style>", "background"},
        {"<style>g:has(a){fill:red}</style>", ":has"},
        {"<style media='(novelty)'>g{fill:red}</style>", "novelty"},
        {"<style>@keyframes k{}</style><circle r='9' style='animation:1s k'/>", "animation"},
        {"<?xml-stylesheet href='a.css'?>", "style sheet"}})
    EXPECT_THAT(warnings_of(body), ElementsAre(HasSubstr(name))) << body;
}

TEST(SvgWarnings, NothingIsSaidOfWhatWouldNotShow) {
  for (const char* body :
       {"<path d='M0 0h9v9' marker-end='url(#m)' style='marker:none'/>",
        "<g marker-end='url(#m)'><path d='M0 0h9' marker-end='none'/><circle r='9'/></g>",
        "<path d='M0 0h9' marker-mid='url(#m)' marker-end='url(#absent)'/>",
        "<circle r='9' fill='none' filter='url(#blur)' mask='url(#mask)'/>",
        "<circle r='9' filter='url(#absent)' mask='NONE'/>",
        "<circle r='9' filter='url(#blur)' style='filter:initial'/>",
        "<circle r='9' stroke='url(#p)' stroke-width='0' vector-effect='non-scaling-stroke'/>",
        "<text> </text><text visibility='hidden'>a</text><g opacity='0'><text>a</text></g>",
        "<image/><image href='a.png' width='0'/><foreignObject/><script/>",
        "<circle r='9' style='fill:rgb(from red b g r);fill:red;color:var(--a);cursor:env(a)'/>",
        "<style>@font-face{font-family:a}@keyframes k{}</style>",
        "<style>a:hover{fill:red}a:has(b){cursor:a}</style>"})
    EXPECT_THAT(warnings_of(body), ElementsAre()) << body;
}

TEST(SvgWarnings, HtmlInASwitchIsNamedAndItsFallbackIsDrawn) {
  const auto in_switch = [](const std::string& attributes, const std::string& fallback) {
    return small_svg("<switch><foreignObject " + attributes +
                     "><p xmlns='http://www.w3.org/1999/xhtml'>Label</p></foreignObject>" +
                     fallback + full_square("fill='red'") + "</switch>");
  };
  const std::string square = full_square("fill='lime'");
  for (const char* attributes :
       {"width='9' height='9'", "width='0' height='0' style='overflow:visible'",
        "requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'",
        "requiredExtensions='http://www.w3.org/1999/xhtml'"}) {
    EXPECT_THAT(Svg::from_text(in_switch(attributes, "<text>La...</text>")).warnings(),
                ElementsAre(HasSubstr("<foreignObject>")));
    EXPECT_EQ(color_at(render_svg(Svg::from_text(in_switch(attributes, square))), 9, 9), lime);
  }
  // A browser passes over Illustrator's private data too.
  EXPECT_TRUE(draws_only(in_switch("requiredExtensions='http://ns.adobe.com/ai'", square)));
}

// Each @ becomes a colour that is valid, and that Batten cannot work out.
std::string with_unread_color(std::string body) {
  for (std::size_t at = 0; (at = body.find('@')) != std::string::npos;)
    body.replace(at, 1, "'color-mix(in oklab,red,blue)'");
  return body;
}

TEST(SvgWarnings, AValueIsNamedOnWhatIsOnlyReferredTo) {
  for (const char* body :
       {"<filter id='a'><feFlood flood-color=@/></filter><circle r='9' filter='url(#a)'/>",
        "<g flood-color=@><filter id='a' flood-color='inherit'><feFlood "
        "flood-color='inherit'/></filter></g><circle r='9' filter='url(#a)'/>",
        "<mask id='a' fill=@><circle r='9'/></mask><circle r='9' mask='url(#a)'/>",
        "<pattern id='a' width='1' height='1' fill=@><circle r='9'/></pattern><circle r='9' "
        "fill='url(#a)'/>",
        "<marker id='a' fill=@><circle r='9'/></marker><path d='M0 0h9' marker-end='url(#a)'/>",
        "<defs color=@><linearGradient id='a'><stop "
        "stop-color='currentColor'/></linearGradient></defs><circle r='9' fill='url(#a)'/>",
        "<defs fill=@><mask id='a'><g><circle r='9'/></g></mask></defs><circle r='9' "
        "mask='url(#a)'/>",
        "<g display='contents' fill=@><circle r='9'/></g>"})
    EXPECT_THAT(warnings_of(with_unread_color(body)), ElementsAre(HasSubstr("oklab"))) << body;
  for (const char* body :
       {"<marker id='a' opacity='sin(1)'><circle r='9'/></marker><path d='M0 0h9' "
        "marker-end='url(#a)'/>",
        "<linearGradient id='a' style='scale:sin(1)'><stop/></linearGradient><circle r='9' "
        "fill='url(#a)'/>",
        "<defs><circle id='a' r='9' style='scale:sin(1)'/></defs><text><textPath "
        "href='#a'>a</textPath></text>"})
    EXPECT_THAT(warnings_of(body), ElementsAre(HasSubstr("sin(1)"))) << body;
}

TEST(SvgWarnings, AnInheritedValueThatNothingUsesIsNotNamed) {
  for (const char* body : {"<defs fill=@><mask id='a'><circle r='9' "
                           "fill='white'/></mask></defs><circle r='9' mask='url(#a)'/>",
                           "<defs fill=@ color=@><linearGradient "
                           "id='a'><stop/></linearGradient></defs><circle r='9' fill='url(#a)'/>",
                           "<defs fill=@><clipPath id='a'><circle r='9'/></clipPath></defs><circle "
                           "r='9' clip-path='url(#a)'/>",
                           "<defs fill=@><circle id='a' r='9'/></defs><use href='#a'/>"})
    EXPECT_THAT(warnings_of(with_unread_color(body)), ElementsAre()) << body;
}

}  // namespace
}  // namespace batten::test

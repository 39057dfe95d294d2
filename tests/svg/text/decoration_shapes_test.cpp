#include <numbers>

#include "support/font_builder.hpp"
#include "svg/text/labels.hpp"

namespace batten::test {
namespace {

// Three blank glyphs, 60 px long in all.
Image decorated(const std::string& style) {
  FontBuilder builder;
  builder.add({"a", 'a', {}, 1000});
  return Label{style, "aaa"}.drawn_in(builder.font());
}

TEST(SvgDecorations, EachStyleHasItsArea) {
  for (const auto& [style, area] :
       std::initializer_list<std::pair<std::string, double>>{{"solid", 120},
                                                             {"double", 240},
                                                             {"dashed", 72},
                                                             {"dotted", 15 * std::numbers::pi},
                                                             {"wavy", 144}}) {
    const Image image = decorated("text-decoration:underline 2px " + style);
    EXPECT_NEAR(ink_area(image), area, 0.5) << style;
    EXPECT_TRUE(image == decorated("text-decoration-line:underline;text-decoration-thickness:10%;"
                                   "text-decoration-style:" +
                                   style))
        << style;
  }
}

TEST(SvgDecorations, AStyleGoesWithTheElementThatAsksForTheLine) {
  const auto drawn = [](const std::string& body) {
    return render_svg(Svg::from_text(small_svg(body)));
  };
  const Image wavy = drawn("<text y='12' text-decoration='underline wavy'>aa</text>");
  EXPECT_FALSE(wavy == drawn("<text y='12' text-decoration='underline'>aa</text>"));
  EXPECT_TRUE(wavy == drawn("<g text-decoration='underline wavy'><text y='12'>aa</text></g>"));
  EXPECT_TRUE(wavy == drawn("<text y='12' text-decoration='underline wavy'><tspan "
                            "style='text-decoration-style:dotted'>aa</tspan></text>"));
}

TEST(SvgDecorations, AColourWarnsOnlyIfItWouldShow) {
  EXPECT_THAT(Label{"text-decoration:underline;text-decoration-color:red"}.read({}).warnings(),
              ElementsAre(HasSubstr("text-decoration-color")));
  for (const char* style : {"text-decoration:underline black", "text-decoration:none red"})
    EXPECT_THAT(Label{style}.read({}).warnings(), ElementsAre()) << style;
}

TEST(SvgDecorations, EndlessDotsAreRefused) {
  error_from(ErrorCode::limit_exceeded,
             [] { decorated("text-decoration:underline dotted 1e-9px"); });
}

}  // namespace
}  // namespace batten::test

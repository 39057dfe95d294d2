// Each variant is drawn as the features that CSS Fonts 4 gives for it.

#include "base/ascii.hpp"
#include "support/font_builder.hpp"
#include "svg/text/labels.hpp"

namespace batten::test {
namespace {

TEST(FontVariants, AreTheirFeatures) {
  const std::string text = "fi st 110 1/2 -&gt; 骨A";
  for (const auto& [file, variant, features] :
       {std::tuple{inter, "font-variant:tabular-nums slashed-zero", "'tnum','zero'"},
        {inter, "font-variant-ligatures:none", "'calt' 0"},
        {inter, "font-variant:none", "'calt' 0"},
        {inter, "font-variant-ligatures:common-ligatures no-contextual", "'calt' 0"},
        {inter, "font-variant-position:super", "'sups'"},
        {inter, "font-variant:sub", "'subs'"},
        {garamond, "font-variant:small-caps lining-nums", "'smcp','lnum'"},
        {garamond, "font-variant-caps:petite-caps", "'smcp'"},
        {garamond, "font-variant-ligatures:discretionary-ligatures historical-ligatures",
         "'dlig','hlig'"},
        {noto_cjk, "font-variant-east-asian:full-width", "'fwid'"}}) {
    const Font font = font_named(file);
    const auto drawn = [&](const std::string& style) {
      return render_svg(Label{style, text}.read({.default_font = font}));
    };
    const Image image = drawn(variant);
    EXPECT_TRUE(image == drawn(std::string("font-feature-settings:") + features)) << variant;
    EXPECT_FALSE(image == drawn("")) << variant;
  }
}

TEST(FontVariants, ShorthandsResetThemAndInvalidValuesDoNot) {
  const Font font = font_named(inter);
  const auto drawn = [&](const std::string& inner) {
    return Label{"font-family:Inter;font-variant-numeric:tabular-nums",
                 "<tspan style='" + inner + "'>111</tspan>"}
        .drawn({.fonts = {font}});
  };
  const Image plain = Label{"", "111"}.drawn_in(font);
  for (const char* reset : {"font-variant:normal", "font-variant:no-contextual", "font:20px Inter"})
    EXPECT_TRUE(drawn(reset) == plain) << reset;
  for (const char* invalid : {"font-variant:none ruby", "font-variant-numeric:ruby", "font:Inter",
                              "font-variant-numeric:lining-nums oldstyle-nums"})
    EXPECT_TRUE(drawn(invalid) == drawn("")) << invalid;
}

TEST(FontVariants, EmojiIsAVariationSelector) {
  const SvgReadOptions options{.fonts = {font_named("NotoColorEmoji.ttf")},
                               .default_font = Font::built_in()};
  const Image in_color = Label{"", "❤&#xFE0F;"}.drawn(options);
  EXPECT_TRUE((Label{"font-variant-emoji:emoji", "❤"}.drawn(options)) == in_color);
  EXPECT_TRUE((Label{"font-variant-emoji:text", "❤&#xFE0F;"}.drawn(options)) == in_color);
  EXPECT_TRUE((Label{"font-variant:text", "😀"}.drawn(options)) ==
              (Label{"", "😀&#xFE0E;"}.drawn(options)));
}

TEST(FontVariants, NamedAlternatesAreAWarning) {
  EXPECT_THAT(Label{"font-variant:styleset(fancy)"}.read({}).warnings(),
              ElementsAre(HasSubstr("font-variant-alternates")));
}

TEST(FontSynthesis, SaysWhatMayBeMadeUp) {
  FontBuilder builder;
  builder.add({"a", 'a', {box(0, 0, 500, 500)}}).add({"A", 'A', {box(0, 0, 400, 900)}});
  const auto drawn = [font = builder.font()](const std::string& style) {
    return Label{style, "aa"}.drawn_in(font);
  };
  const Image plain = drawn("");
  for (const auto& [word, style] : std::initializer_list<std::pair<std::string, std::string>>{
           {"weight", "font-weight:bold;"},
           {"style", "font-style:italic;"},
           {"small-caps", "font-variant:small-caps;"},
           {"position", "font-variant:super;"}}) {
    const Image made_up = drawn(style);
    EXPECT_FALSE(made_up == plain) << word;
    EXPECT_TRUE(drawn(style + "font-synthesis:none") == plain) << word;
    EXPECT_TRUE(drawn(join(std::array<std::string, 4>{style, "font-synthesis-", word, ":none"},
                           "")) == plain)
        << word;
    EXPECT_TRUE(drawn(join(std::array<std::string, 3>{style, "font-synthesis:", word}, "")) ==
                made_up)
        << word;
  }
  const Font variable = font_named(inter);
  EXPECT_TRUE(Label{"font-weight:bold;font-synthesis:none"}.drawn_in(variable) ==
              Label{"font-weight:bold"}.drawn_in(variable));
}

}  // namespace
}  // namespace batten::test

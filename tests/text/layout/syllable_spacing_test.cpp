// Room is added between syllables, and never inside a conjunct.

#include "support/font_builder.hpp"
#include "svg/text/labels.hpp"

namespace batten::test {
namespace {

double gaps_in(const Font& font, const std::string& text) {
  const auto length = [&](double spacing) {
    return layout_text(font, text, {.letter_spacing = spacing}).lines.at(0).advance;
  };
  return (length(20) - length(10)) / 10;
}

TEST(SyllableSpacing, LetterSpacingKeepsConjunctsWhole) {
  const Font devanagari = font_named("NotoSansDevanagari-Regular.ttf");
  for (const auto& [text, gaps] :
       {std::pair{"हिन्दी", 1}, {"स्वास्थ्य", 1}, {"क्\u200Dष", 0}, {"क्\u200Cष", 1}, {"कमल", 2}})
    EXPECT_NEAR(gaps_in(devanagari, text), gaps, 1e-9) << text;

  // A font without rules leaves each consonant a cluster of its own.
  FontBuilder plain;
  for (const char32_t code : std::u32string_view(U"ন্দન્દன்ற"))
    plain.add({"g" + std::to_string(code), code, {box(0, 0, 500, 500)}});
  EXPECT_NEAR(gaps_in(plain.font(), "ন্দ"), 0, 1e-9);
  EXPECT_NEAR(gaps_in(plain.font(), "ન્દ"), 0, 1e-9);
  EXPECT_NEAR(gaps_in(plain.font(), "ன்ற"), 1, 1e-9);  // Tamil has no such conjuncts.
}

TEST(SyllableSpacing, TextLengthKeepsConjunctsWhole) {
  const Font font = font_named("NotoSansDevanagari-Regular.ttf");
  EXPECT_TRUE((Label{"", "<tspan textLength='150'>न्दी</tspan>"}.drawn_in(font)) ==
              (Label{"", "न्दी"}.drawn_in(font)));
}

}  // namespace
}  // namespace batten::test

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

std::vector<std::string> fonts_used(const Font& font, const char* text, TextOptions options = {}) {
  options.system_fonts = true;
  const TextLayout layout = layout_text(font, text, options);
  std::vector<std::string> names;
  for (const PlacedGlyph& glyph : layout.glyphs) {
    const Font& own = layout.fonts[glyph.font];
    if (names.empty() || !names.back().starts_with(own.family()))
      names.push_back(own.family() + " " + own.style());
  }
  return names;
}

TEST(Fallback, EmojiGoByTheirPresentation) {
  const Font plain = Font::built_in();
  const Font color = font_named("NotoColorEmoji.ttf");
  for (const char* emoji : {"😀😂🎉", "☺\uFE0F", "☝🏽", "1\uFE0F\u20E3", "👁\u200D🗨"})
    EXPECT_THAT(fonts_used(plain, emoji), ElementsAre("Noto Color Emoji Regular")) << emoji;
  EXPECT_THAT(fonts_used(plain, "☺😀\uFE0E"), ElementsAre("DejaVu Sans Book"));
  EXPECT_THAT(fonts_used(color, "☕\uFE0E", {.fallback_fonts = {plain}}),
              ElementsAre("DejaVu Sans Book"));
  EXPECT_THAT(fonts_used(color, "😀\uFE0E"), ElementsAre("DejaVu Sans Book"));
}

TEST(Fallback, MonoTakesPlainEmojiOrSaysThatItHasNone) {
  need_installed_fonts();
  const RunResult plain = run_batten({"text", "😀", "--mono", "--strict"});
  EXPECT_GT(ink_area(plain.image()), 100);
  EXPECT_TRUE(fails_with(run_batten({"text", "👍", "--mono", "--strict"}), "mono has no colours"));
}

TEST(Fallback, WhatShapesALetterGoesWithItsFont) {
  const Font mongolian = font_named("NotoSansMongolian-Regular.ttf");
  const auto last_ids = [](const TextLayout& layout) {
    return std::pair{layout.glyphs.rbegin()[1].id, layout.glyphs.back().id};
  };
  for (const char* text : {"ᠯ\u202Fᠤᠨ", "a\u202Fᠤᠨ", "\u200Dᠤᠨ", "ᠯ\u180Eᠠ"}) {
    EXPECT_EQ(last_ids(layout_text(Font::built_in(), text, {.fallback_fonts = {mongolian}})),
              last_ids(layout_text(mongolian, text)))
        << text;
  }
}

TEST(Fallback, HasTheWeightOfAVariableFont) {
  need_installed_fonts();
  EXPECT_THAT(fonts_used(font_named(inter, {.instance = "Bold"}), "漢")[0], HasSubstr("Bold"));
  EXPECT_THAT(fonts_used(font_named(inter, {.variations = {{"wght", 850}}}), "漢")[0],
              HasSubstr("Bold"));
  EXPECT_THAT(fonts_used(font_named(inter), "漢")[0], HasSubstr("Regular"));
}

TEST(Fallback, FollowsEverySpellingOfALanguage) {
  need_installed_fonts();
  for (const auto& [language, region] : {std::pair{"zh-Hant", "TC"},
                                         {"zh_TW", "TC"},
                                         {"zh-Hans", "SC"},
                                         {"ZH-hans-TW", "SC"},
                                         {"zh-Hant-HK", "HK"},
                                         {"ko_KR", "KR"}})
    EXPECT_THAT(fonts_used(Font::built_in(), "骨", {.language = language})[0], HasSubstr(region))
        << language;
}

TEST(Fallback, APatternGetsItsStyleOrAWarning) {
  need_installed_fonts();
  const RunResult upright = run_batten({"text", "a", "-f", "Noto Sans CJK JP:italic"});
  EXPECT_EQ(upright.status, 0);
  EXPECT_THAT(upright.err, AllOf(HasSubstr("warning"), HasSubstr("Regular")));
  for (const char* pattern :
       {"Noto Serif:light", "Noto Serif:style=Heavy", "Noto Serif:condensed", "Noto Serif:bolt"})
    EXPECT_TRUE(fails_with(run_batten({"text", "a", "-f", pattern, "--strict"}), pattern));
  EXPECT_EQ(run_batten({"text", "a", "-f", "Noto Serif:bold:roman", "--strict"}).err, "");

  const auto image_of = [](const Font& font) { return render_text(font, "a"); };
  EXPECT_TRUE(image_of(find_installed_font("Inter:fontvariations=wght=900")) ==
              image_of(find_installed_font("Inter", {.variations = {{"wght", 900}}})));
  // Fontconfig's 190 lies midway between its semibold and its bold.
  EXPECT_TRUE(image_of(find_installed_font("Inter:weight=190")) ==
              image_of(find_installed_font("Inter", {.variations = {{"wght", 650}}})));
}

}  // namespace
}  // namespace batten::test

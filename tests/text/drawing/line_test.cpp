#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(Lines, MakeRoomForATallerFallbackFont) {
  const Font myanmar = font_named("NotoSansMyanmar-Regular.ttf");
  const TextLayout layout =
      layout_text(Font::built_in(), "မြို့\nမြို့\na\nb", {.size = 48, .fallback_fonts = {myanmar}});
  const auto pitch = [&](std::size_t i) {
    return layout.lines[i + 1].origin.y - layout.lines[i].origin.y;
  };
  EXPECT_NEAR(pitch(0), 48 * (1.324 + 0.860), 1e-9);
  EXPECT_NEAR(pitch(1), 48 * (0.860 + 1901.0 / 2048), 1e-9);
  EXPECT_NEAR(pitch(2), 48 * (1901.0 + 483) / 2048, 1e-9);
}

TEST(Lines, MongolianLiesOnItsSideInColumnsFromTheLeft) {
  const Font font = font_named("NotoSansMongolian-Regular.ttf");
  const TextLayout column =
      layout_text(font, "ᠮᠣᠩᠭᠣᠯ\nᠮᠣᠩ", {.direction = Direction::top_to_bottom});
  EXPECT_GT(column.lines[1].origin.x, column.lines[0].origin.x);

  const double middle = (font.metrics().ascender + font.metrics().descender) / 2 * 64 / 1000;
  const PixelSize canvas{100, 250};
  EXPECT_TRUE(compare_images(render_text(font, "ᠮᠣᠩᠭᠣᠯ", {.direction = Direction::top_to_bottom},
                                         {.canvas = canvas, .origin = Point{50 + middle, 5}}),
                             render_text(font, "ᠮᠣᠩᠭᠣᠯ", {},
                                         {.canvas = canvas,
                                          .origin = Point{50, 5},
                                          .transform = Transform::rotate(90)}),
                             {.tolerance = 1})
                  .equal);
}

TEST(Lines, JapaneseSharesItsSlackBetweenTheCharacters) {
  const TextLayout layout = layout_text(font_named(noto_cjk), "日本 語版 Internationalization",
                                        {.size = 10, .width = 100, .align = Align::justify});
  ASSERT_EQ(layout.lines[0].glyph_count, 5U);
  const double slack =
      (100 - layout_text(font_named(noto_cjk), "日本 語版", {.size = 10}).lines[0].advance) / 4;
  EXPECT_NEAR(layout.glyphs[1].origin.x, 10 + slack, 1e-9);
  EXPECT_NEAR(layout.glyphs[4].origin.x, 90, 1e-9);
}

TEST(Lines, ALineSeparatorKeepsTheParagraphsDirection) {
  const auto second_line_starts_with = [](const char* text) {
    const TextLayout layout = layout_text(Font::built_in(), text);
    return layout.fonts[0].glyph_name(layout.glyphs.at(layout.lines.at(1).first_glyph).id);
  };
  EXPECT_EQ(second_line_starts_with("שלום\u2028abc!"), "exclam");
  EXPECT_EQ(second_line_starts_with("שלום\vabc!\u2028"), "exclam");
  EXPECT_EQ(second_line_starts_with("1\u2028!?\u2028שלום"), "question");
  EXPECT_EQ(second_line_starts_with("שלום\u2029abc!"), "a");
}

TEST(Lines, HiddenCharactersMoveNoBreak) {
  const Font font = Font::built_in();
  const auto drawn = [&](const char* text, double width) {
    return render_text(font, text, {.size = 20, .width = width});
  };
  EXPECT_TRUE(drawn("abc\u00AD def", 50) == drawn("abc def", 50));
  EXPECT_TRUE(drawn("aaa \001bbb", 70) == drawn("aaa bbb", 70));
  EXPECT_TRUE(drawn("abc\u00AD\001def", 50) == drawn("abc-\ndef", 50));
}

TEST(Lines, LetterSpacingTakesAContextualLigatureApart) {
  const Font font = font_named("FiraCode-Regular.ttf");
  EXPECT_NE(layout_text(font, "a => b").glyphs[2].id, font.glyph_for('='));
  const TextLayout spaced = layout_text(font, "a => b", {.letter_spacing = 8});
  EXPECT_EQ(spaced.glyphs[2].id, font.glyph_for('='));
  EXPECT_EQ(spaced.glyphs[3].id, font.glyph_for('>'));
  EXPECT_TRUE(render_text(font_named(amiri), "يبلغ", {.letter_spacing = 8}) ==
              render_text(font_named(amiri), "يبلغ"));
}

}  // namespace
}  // namespace batten::test

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

// At size 10 every character is 10 pixels wide, and lines are 10 apart.
TextLayout set(std::string_view text, TextOptions options = {}) {
  FontBuilder builder;
  builder.add({"space", ' ', {}, 1000});
  for (const char32_t c : std::u32string_view(U"abcdef-.אבגד漢字。"))
    builder.add({"g" + std::to_string(c), c, {box(100, 0, 900, 700)}, 1000});
  options.size = 10;
  return layout_text(builder.font(), text, options);
}

std::vector<std::string> lines_of(std::string_view text, const TextOptions& options = {}) {
  std::vector<std::string> lines;
  for (const TextLine& line : set(text, options).lines)
    lines.emplace_back(text.substr(line.text_begin, line.text_end - line.text_begin));
  return lines;
}

std::vector<double> xs_of(const TextLayout& layout) {
  std::vector<double> xs;
  xs.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) xs.push_back(glyph.origin.x);
  return xs;
}

TEST(Paragraphs, EveryKindOfLineBreakStartsALineButALastOne) {
  EXPECT_THAT(lines_of("a\nb\r\nc\rd\u2028\ne\n"), ElementsAre("a", "b", "c", "d", "", "e"));
  EXPECT_THAT(lines_of(""), ElementsAre(""));
}

TEST(Paragraphs, WrapWhereUnicodeAllows) {
  EXPECT_THAT(lines_of("ab cd   ef", {.width = 50}), ElementsAre("ab cd", "ef"));
  EXPECT_THAT(lines_of("ab-cd ef", {.width = 45}), ElementsAre("ab-", "cd", "ef"));
  EXPECT_THAT(lines_of("a b\u00A0c", {.width = 40}), ElementsAre("a", "b\u00A0c"));
  EXPECT_THAT(lines_of("漢字漢。字", {.width = 30}), ElementsAre("漢字", "漢。字"));
}

TEST(Paragraphs, ALongWordIsCutBetweenClusters) {
  EXPECT_THAT(lines_of("a bcdefab c", {.width = 30}), ElementsAre("a", "bcd", "efa", "b c"));
  EXPECT_THAT(lines_of("ab c", {.width = 1}), ElementsAre("a", "b", "c"));
}

TEST(Paragraphs, ASoftHyphenShowsOnlyWhereTheLineWraps) {
  EXPECT_EQ(set("ab\u00ADcd").lines[0].advance, 40);
  EXPECT_EQ(set("ab\u00ADcd", {.width = 35}).lines[0].advance, 30);
  EXPECT_THAT(lines_of("a bc\u00ADde", {.width = 45}), ElementsAre("a", "bc\u00ADde"));
}

TEST(Paragraphs, MixedDirectionsWrapInReadingOrder) {
  const TextLayout layout = set("אב ab cd גד", {.width = 50});
  std::vector<std::size_t> clusters;
  clusters.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) clusters.push_back(glyph.cluster);
  EXPECT_THAT(clusters, ElementsAre(5, 6, 4, 2, 0, 13, 11, 10, 8, 9));
}

TEST(Paragraphs, AlignByEachParagraphsDirection) {
  const auto starts = [](Align align) { return xs_of(set("a\nא", {.width = 50, .align = align})); };
  EXPECT_THAT(starts(Align::start), ElementsAre(0, 40));
  EXPECT_THAT(starts(Align::end), ElementsAre(40, 0));
  EXPECT_THAT(starts(Align::left), ElementsAre(0, 0));
  EXPECT_THAT(starts(Align::right), ElementsAre(40, 40));
  EXPECT_THAT(starts(Align::center), ElementsAre(20, 20));
  EXPECT_THAT(xs_of(set("abc\na", {.align = Align::center})), ElementsAre(0, 10, 20, 10));
}

TEST(Paragraphs, JustifyStretchesAllButTheLastLine) {
  EXPECT_THAT(xs_of(set("a b c d e", {.width = 60, .align = Align::justify})),
              ElementsAre(0, 10, 25, 35, 50, 0, 10, 20));
  EXPECT_THAT(xs_of(set("漢字漢字", {.width = 36, .align = Align::justify})),
              ElementsAre(0, 13, 26, 0));
}

TEST(Paragraphs, SpacingTabsAndLineHeight) {
  EXPECT_THAT(xs_of(set("abc", {.letter_spacing = 2.5})), ElementsAre(0, 12.5, 25));
  EXPECT_EQ(set("abc", {.letter_spacing = 2.5}).lines[0].advance, 35);
  EXPECT_THAT(xs_of(set("a\tbcde\tf", {.tab_size = 4})), ElementsAre(0, 40, 50, 60, 70, 120));
  EXPECT_EQ(set("a\nb", {.line_height = 1.5}).lines[1].origin, (Point{0, 15}));
  EXPECT_EQ(set("a\nb").box, (Rect{0, -8, 10, 12}));
}

TEST(Paragraphs, LetterSpacingUntiesLigaturesAndKeepsJoins) {
  EXPECT_EQ(layout_text(Font::built_in(), "fi", {.letter_spacing = 1}).glyphs.size(), 2U);
  EXPECT_EQ(xs_of(layout_text(font_named(amiri), "بِسْمِ", {.letter_spacing = 5})),
            xs_of(layout_text(font_named(amiri), "بِسْمِ")));
}

TEST(Paragraphs, ColumnsRunFromRightToLeft) {
  const TextLayout layout = set("漢字漢", {.direction = Direction::top_to_bottom, .width = 20});
  ASSERT_EQ(layout.lines.size(), 2U);
  EXPECT_EQ(layout.glyphs[1].origin - layout.glyphs[0].origin, (Point{0, 10}));
  EXPECT_EQ(layout.glyphs[2].origin - layout.glyphs[0].origin, (Point{-10, 0}));
}

TEST(Paragraphs, FitBoxPicksTheLargestSizeThatKeepsWordsWhole) {
  EXPECT_NEAR(set("abc def", {.fit_box = PixelSize{90, 500}}).size, 30, 0.04);
  EXPECT_NEAR(set("abc def", {.fit_box = PixelSize{700, 120}}).size, 100, 0.11);
  const TextLayout layout = layout_text(font_named("LiberationSerif-Italic.ttf"), "jiff of fjord",
                                        {.fit_box = PixelSize{300, 200}});
  const Image image = render_layout(layout, {.margin = 0});
  EXPECT_EQ((PixelSize{image.width(), image.height()}), (PixelSize{300, 200}));
}

TEST(Paragraphs, AMegabyteIsSetAsOneParagraphOrOneWord) {
  const std::size_t size = (std::size_t{1} << 20) / sweep_step / 100 * 100;
  EXPECT_EQ(set(std::string(size, 'a'), {.width = 500}).lines.size(), size / 50);
  std::string words;
  while (words.size() < size) words += "abcd ";
  EXPECT_EQ(set(words, {.width = 500}).lines.size(), size / 50);
}

TEST(Paragraphs, UnshapedGlyphsGoByTheirAdvances) {
  const std::array<GlyphId, 3> glyphs{36, 57, 36};  // A V A, which would kern.
  EXPECT_THAT(xs_of(layout_glyphs(Font::built_in(), glyphs, {.size = 2048})),
              ElementsAre(0, 1401, 2802));
}

}  // namespace
}  // namespace batten::test

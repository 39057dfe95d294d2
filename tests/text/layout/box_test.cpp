// Limits on lines, ways of wrapping, fitted boxes and anchors.

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

// At 10 px, every glyph advances by 10.
Font square_font(bool with_ellipsis = true) {
  FontBuilder font;
  font.add({"space", ' ', {}, 1000}).add({"period", '.', {box(0, 0, 100, 100)}, 1000});
  for (const char32_t character : {U'a', U'א', U'한'})
    font.add({"g" + std::to_string(character), character, {box(100, 0, 900, 500)}, 1000});
  if (with_ellipsis) font.add({"ellipsis", 0x2026, {box(0, 0, 900, 100)}, 1000});
  return font.font();
}

std::vector<std::string> shown_lines(const std::string& text, TextOptions options,
                                     const Font& font = square_font()) {
  options.size = 10;
  const TextLayout layout = layout_text(font, text, options);
  std::vector<std::string> lines;
  for (const TextLine& line : layout.lines) {
    lines.emplace_back();
    for (const PlacedGlyph& glyph :
         std::span(layout.glyphs).subspan(line.first_glyph, line.glyph_count))
      lines.back() += std::string_view("? .aRK~").at(glyph.id);
  }
  return lines;
}

TEST(MaxLines, EndsWhatIsCutWithAnEllipsisThatFits) {
  EXPECT_THAT(shown_lines("aa aa aaaaa aa", {.width = 50, .max_lines = 2}),
              ElementsAre("aa aa", "aaaa~"));
  EXPECT_THAT(shown_lines("aaa a aa", {.width = 50, .max_lines = 1}), ElementsAre("aaa~"));
  EXPECT_THAT(shown_lines("aa aa aaaaa\n", {.width = 50, .max_lines = 2}),
              ElementsAre("aa aa", "aaaaa"));
  EXPECT_THAT(shown_lines("a\n\na", {.max_lines = 2}), ElementsAre("a", "~"));
  EXPECT_THAT(shown_lines("aaaaaaaa", {.width = 50, .max_lines = 1}, square_font(false)),
              ElementsAre("aa..."));
}

TEST(MaxLines, TheEllipsisIsWhereTheParagraphRunsOnTo) {
  EXPECT_THAT(shown_lines("אא aa אאא", {.width = 60, .max_lines = 1}), ElementsAre("~aa RR"));
  EXPECT_THAT(shown_lines("aa אא aaa", {.width = 60, .max_lines = 1}), ElementsAre("aa RR~"));
}

TEST(Wrapping, KeepsWordsWholeOrBalancesOrSpacesThem) {
  EXPECT_THAT(shown_lines("한한 한한한", {.width = 50}), ElementsAre("KK KK", "K"));
  EXPECT_THAT(shown_lines("한한 한한한", {.width = 50, .word_break = WordBreak::keep_all}),
              ElementsAre("KK", "KKK"));
  EXPECT_THAT(shown_lines("aa aa aa aa", {.width = 100, .balance = true}),
              ElementsAre("aa aa", "aa aa"));
  EXPECT_THAT(shown_lines("aaaaaaaaa a", {.width = 100, .balance = true}),
              ElementsAre("aaaaaaaaa", "a"));
  EXPECT_THAT(shown_lines("aa aa aa aa", {.width = 100, .max_lines = 1, .balance = true}),
              ElementsAre("aa aa aa~"));
  EXPECT_EQ(layout_text(square_font(), "a a a", {.size = 10, .word_spacing = 3}).lines[0].advance,
            56);
}

TEST(FitBox, KeepsWithinItsSizesAndAlignsDownwards) {
  TextOptions options{.fit_box = PixelSize{100, 60}, .max_size = 20};
  for (const auto& [valign, top] : {std::pair{VerticalAlign::top, -16},
                                    {VerticalAlign::middle, -36},
                                    {VerticalAlign::bottom, -56}}) {
    options.valign = valign;
    const TextLayout layout = layout_text(square_font(), "aa", options);
    EXPECT_EQ(std::pair(layout.size, layout.box.top), std::pair(20.0, 1.0 * top));
  }
  const std::string text = "aaaa aaaa aaaa aaaa aaaa";
  options.min_size = 20;
  EXPECT_THAT(
      error_from(ErrorCode::invalid_argument, [&] { layout_text(square_font(), text, options); }),
      HasSubstr("20 px"));
  options.max_lines = 4;
  const TextLayout cut = layout_text(square_font(), text, options);
  EXPECT_EQ(std::tuple(cut.size, cut.lines.size(), cut.is_truncated), std::tuple(20.0, 3U, true));
  EXPECT_NEAR(
      layout_text(square_font(), "aa aa", {.fit_box = PixelSize{100, 600}, .max_lines = 1}).size,
      20, 0.03);
  EXPECT_NEAR(
      layout_text(square_font(), "a\naaa\na", {.fit_box = PixelSize{100, 600}, .max_lines = 2})
          .size,
      25, 0.03);
}

TEST(Anchors, PutTheirPointAtTheOriginOrInsideTheMargin) {
  using X = Anchor::X;
  using Y = Anchor::Y;
  const TextLayout layout = layout_text(square_font(), "aa\na", {.size = 10});
  const auto start = [&](Anchor anchor, std::optional<Point> origin) {
    return frame_layout(
               layout,
               {.margin = 5, .canvas = PixelSize{100, 80}, .origin = origin, .anchor = anchor})
        .to_image({});
  };
  for (const auto& [y, below_baseline] : {std::pair{Y::ascender, -8},
                                          {Y::top, -5},
                                          {Y::middle, 2},
                                          {Y::baseline, 0},
                                          {Y::bottom, 10},
                                          {Y::descender, 12}})
    EXPECT_EQ(start({X::right, y}, Point{50, 40}), (Point{30, 40.0 - below_baseline}));
  EXPECT_EQ(start({X::middle, Y::middle}, {}), (Point{40, 38}));
  EXPECT_EQ(start({X::left, Y::top}, {}), (Point{5, 10}));
  EXPECT_EQ(start({X::right, Y::baseline}, {}), (Point{75, 65}));
  const RenderOptions turned{.margin = 5,
                             .canvas = PixelSize{100, 80},
                             .transform = Transform::rotate(90),
                             .anchor = Anchor{X::left, Y::ascender}};
  EXPECT_EQ(frame_layout(layout, turned).to_image({0, 12}), (Point{5, 5}));
}

TEST(Cropping, LeavesTheInkAndTheMargin) {
  const Image image =
      render_text(square_font(), " a ", {.size = 10}, {.margin = 2, .crop_to_ink = true});
  EXPECT_EQ(std::pair(image.width(), image.height()), std::pair(8 + 4, 5 + 4));
  EXPECT_EQ(ink_area(image), 40);
}

TEST(Columns, MixedOrientationTurnsLatinAndKeepsTheirOrder) {
  const TextLayout layout =
      layout_text(font_named(noto_cjk), "漢abcd\n字",
                  {.direction = Direction::top_to_bottom, .orientation = Orientation::mixed});
  std::string turned;
  for (const PlacedGlyph& glyph : layout.glyphs) turned += glyph.sideways ? '-' : '|';
  EXPECT_EQ(turned, "|----|");
  EXPECT_LT(layout.lines[1].origin.x, layout.lines[0].origin.x);
  EXPECT_DOUBLE_EQ(layout.lines[0].advance,
                   64 + layout_text(font_named(noto_cjk), "abcd").lines[0].advance);
}

TEST(OpticalSize, FollowsEachSpansSize) {
  FontBuilder builder;
  builder.add({"a", 'a', {box(0, 0, 400, 400)}});
  std::string fvar = weight_axis_table();
  builder.extra_tables["fvar"] = fvar.replace(fvar.find("wght"), 4, "opsz");
  builder.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({26}).u16({2, 0}).u32({26}).u16({0, 0, 0}).bytes;
  const TextLayout layout = layout_text(builder.font(), "a<big>a</big>",
                                        {.size = 200, .markup = true, .auto_optical_size = true});
  for (const std::size_t i : {0, 1})
    EXPECT_DOUBLE_EQ(layout.fonts[layout.glyphs[i].font].options().variations.at(0).value,
                     i == 0 ? 200 : 240);
}

}  // namespace
}  // namespace batten::test

#include <future>

#include "raster/outline/bounds.hpp"
#include "support/fixtures.hpp"
#include "support/font_builder.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

Rect bounds_of_character(const Font& font, char32_t character) {
  return raster::tight_bounds(font.outline(font.glyph_for(character).value_or(0)), {});
}

TEST(Font, OpensFromAFileFromMemoryAndBuiltIn) {
  const Font from_memory = Font::from_memory(system::bytes_of(contents_of(find_font(dejavu))));
  for (const Font& font : {font_named(dejavu), from_memory, Font::built_in()}) {
    EXPECT_EQ(font.family(), "DejaVu Sans");
    EXPECT_EQ(font.units_per_em(), 2048);
    EXPECT_EQ(font.metrics().ascender, 1901);
    EXPECT_EQ(bounds_of_character(font, 'H'), (Rect{201, 0, 1339, 1493}));
  }
}

TEST(Font, GivesBackTheBytesOfItsFile) {
  const Font font = font_named(garamond);
  EXPECT_EQ(std::string(font.bytes().begin(), font.bytes().end()),
            contents_of(find_font(garamond)));
}

TEST(Font, NamesGlyphsBothWays) {
  const Font font = Font::built_in();
  EXPECT_EQ(font.glyph_name(36), "A");
  EXPECT_EQ(font.glyph_named("A"), 36U);
  EXPECT_EQ(font.glyph_named(".notdef"), 0U);
  EXPECT_EQ(font.glyph_named("gid7"), 7U);
  EXPECT_EQ(font.glyph_named("no such"), std::nullopt);
}

TEST(Font, TheFacesOfACollectionDifferAndAreCounted) {
  const auto drawn = [](int face) {
    return render_text(font_named(noto_cjk, {.face_index = face}), "直");
  };
  EXPECT_FALSE(drawn(0) == drawn(2));
  EXPECT_THAT(error_from(ErrorCode::not_found, [&] { drawn(99); }), HasSubstr("0 to 9"));
  EXPECT_THAT(error_from(ErrorCode::not_found, [] { font_named(dejavu, {.face_index = 1}); }),
              HasSubstr("0 to 0"));
}

TEST(Font, AnInstanceIsItsVariations) {
  const Rect bold = bounds_of_character(font_named(inter, {.instance = "semi bold"}), 'l');
  EXPECT_EQ(bold, bounds_of_character(font_named(inter, {.variations = {{"wght", 600}}}), 'l'));
  EXPECT_GT(bold.width(), 1.3 * bounds_of_character(font_named(inter), 'l').width());
}

TEST(Font, AnUnknownAxisOrInstanceListsThoseThatExist) {
  EXPECT_THAT(error_from(ErrorCode::not_found,
                         [] {
                           font_named(inter, {.variations = {{"wdth", 80}}});
                         }),
              AllOf(HasSubstr("wdth"), HasSubstr("wght (100 to 900)")));
  EXPECT_THAT(error_from(ErrorCode::not_found, [] { font_named(inter, {.instance = "Fat"}); }),
              HasSubstr("Bold"));
  EXPECT_THAT(error_from(ErrorCode::not_found,
                         [] {
                           font_named(dejavu, {.variations = {{"wght", 1}}});
                         }),
              HasSubstr("not variable"));
}

TEST(Font, SaysWhatAFileThatIsNotAFontIs) {
  const auto error_for = [](const std::string& bytes) {
    return error_from(ErrorCode::invalid_font, [&] { Font::from_memory(system::bytes_of(bytes)); });
  };
  EXPECT_THAT(error_for(""), HasSubstr("empty"));
  EXPECT_THAT(error_for("\n\n<!DOCTYPE html>\n<html>" + std::string(9000, ' ')), HasSubstr("HTML"));
  EXPECT_THAT(error_for("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n"),
              HasSubstr("Git LFS"));
  EXPECT_THAT(error_for(std::string(5000, 'x')), HasSubstr("not a font"));
  for (const char* file : {dejavu, garamond, noto_cjk, "FiraCode-Regular.woff2"}) {
    const std::string whole = contents_of(find_font(file));
    for (const std::size_t kept : {std::size_t{9}, whole.size() / 2})
      EXPECT_THAT(error_for(whole.substr(0, kept)), HasSubstr("cut off")) << file;
  }
}

// The glyph that shaping gives `text`, in a font whose one glyph has `code` in the given cmap.
GlyphId glyph_through_cmap(int platform, int encoding, int language, char32_t code,
                           const char* text) {
  FontBuilder builder{
      .cmap_platform = platform, .cmap_encoding = encoding, .cmap_language = language};
  return layout_text(builder.add({"one", code, {box(0, 0, 9, 9)}}).font(), text).glyphs.at(0).id;
}

TEST(Font, SymbolCmapsAnswerToPlainAndPrivateCodes) {
  EXPECT_EQ(glyph_through_cmap(3, 0, 0, 0xF061, "a"), 1U);
  EXPECT_EQ(glyph_through_cmap(3, 0, 0, 0xF061, "\uF061"), 1U);
  EXPECT_EQ(glyph_through_cmap(3, 0, 0, 0xF061, "b"), 0U);
}

TEST(Font, MacCmapsAreInTheEncodingThatTheirLanguageSelects) {
  EXPECT_EQ(glyph_through_cmap(1, 0, 0, 0x8E, "é"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 0, 0xDA, "⁄"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 18, 0xDA, "Ğ"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 18, 0xDA, "⁄"), 0U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 16, 0xDE, "Þ"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 19, 0xA9, "Š"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 0, 26, 0xFC, "Ł"), 1U);
  EXPECT_EQ(glyph_through_cmap(1, 7, 0, 0x80, "А"), 1U);
}

TEST(Font, ShiftJisCmapsAreConverted) {
  EXPECT_EQ(glyph_through_cmap(3, 2, 0, 0x82A0, "あ"), 1U);
}

TEST(Font, ReopensAtOtherOptionsAndGivesThemBack) {
  const Font bold = font_named(inter).reopened({.instance = "Bold"});
  ASSERT_EQ(bold.options().variations.size(), 1U);
  EXPECT_EQ(bold.options().variations[0].tag, "wght");
  EXPECT_EQ(bold.options().variations[0].value, 700);
  EXPECT_TRUE(bold.reopened({}).options().variations.empty());
  EXPECT_FALSE(bold.has_color());
}

TEST(Font, ASummaryCountsItsCharactersByScript) {
  const FontSummary summary =
      summarize_font(FontBuilder().add({"a", 'a'}).add({"b", 'b'}).add({"alpha", U'α'}).font());
  EXPECT_EQ(summary.character_count, 3U);
  EXPECT_THAT(summary.ranges, ElementsAre("U+0061-U+0062", "U+03B1"));
  ASSERT_EQ(summary.scripts.size(), 2U);
  EXPECT_EQ(summary.scripts[0].name, "Latin");
  EXPECT_EQ(summary.scripts[0].characters, 2);
}

TEST(Font, ThreadsThatLoadAtOnceGetTheSameOutlinesFromEveryKindOfFile) {
  for (const char* file : {"FiraCode-Regular.woff", "FiraCode-Regular.woff2", noto_cjk, garamond}) {
    const Font font = font_named(file, {.face_index = file == noto_cjk ? 2 : 0});
    const auto load_all = [&] {
      std::vector<Point> ends;
      for (GlyphId glyph = 0; glyph < 1500; ++glyph) {
        const Path outline = font.outline(glyph);
        for (const Segment& segment : outline.segments()) ends.push_back(segment.end);
      }
      return ends;
    };
    const std::vector<Point> expected = load_all();
    std::array<std::future<std::vector<Point>>, 4> results;
    for (auto& result : results) result = std::async(std::launch::async, load_all);
    for (auto& result : results) EXPECT_TRUE(result.get() == expected) << file;
  }
}

TEST(Font, AContourMayStartOrEndOffTheCurve) {
  const TrueTypeContour points{
      {0, 0}, {0, 501, false}, {401, 700, false}, {600, 300}, {500, -101, false}};
  FontBuilder builder;
  for (int first = 0; first < 5; ++first) {
    TrueTypeContour turned = points;
    std::rotate(turned.begin(), turned.begin() + first, turned.end());
    builder.add({.contours = {turned}});
  }
  const Font font = builder.font();
  for (GlyphId glyph = 1; glyph <= 5; ++glyph) {
    const Path outline = font.outline(glyph);
    std::vector<Point> ends;
    for (const Segment& segment : outline.segments()) ends.push_back(segment.end);
    EXPECT_THAT(ends,
                testing::UnorderedElementsAre(Point{0, 0}, Point{200.5, 600.5}, Point{600, 300}))
        << glyph;
  }
}

}  // namespace
}  // namespace batten::test

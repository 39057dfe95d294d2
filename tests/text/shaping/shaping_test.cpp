#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace batten::test {
namespace {

// hb-shape prints font units; at a size of one em in those, pixels are the same numbers.
void expect_as_hb_shape(const char* file, const std::string& text, TextOptions options = {},
                        const FontOptions& font_options = {}, std::vector<std::string> flags = {}) {
  SCOPED_TRACE(text);
  const Font font = font_named(file, font_options);
  flags.insert(flags.begin(), {"hb-shape", font.name(), text, "-O", "json", "--no-glyph-names",
                               "--utf8-clusters", "--font-funcs=ot"});
  const auto expected =
      nlohmann::json::parse(run_program(flags, {.environment = {"LC_ALL=C.UTF-8"}}).out);
  options.size = font.units_per_em();
  const TextLayout layout = layout_text(font, text, options);
  ASSERT_EQ(layout.glyphs.size(), expected.size());
  Point pen;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const auto& glyph = expected[i];
    EXPECT_EQ(layout.glyphs[i].id, glyph["g"].get<GlyphId>());
    EXPECT_EQ(layout.glyphs[i].cluster, glyph["cl"].get<std::size_t>());
    EXPECT_EQ(layout.glyphs[i].origin,
              (pen + Point{glyph["dx"].get<double>(), -glyph["dy"].get<double>()}));
    pen = pen + Point{glyph["ax"].get<double>(), -glyph["ay"].get<double>()};
  }
}

TEST(Shaping, SingleScriptLinesEqualHbShapes) {
  expect_as_hb_shape(garamond, "“AVATAR’s office” (1923), Tōkyō x̣̃");
  expect_as_hb_shape(amiri, "بِسْمِ اللَّهِ (الرَّحْمَنِ)، سلام");
  expect_as_hb_shape("NotoSansHebrew-Regular.ttf", "בְּרֵאשִׁית בָּרָא");
  expect_as_hb_shape("NotoSansDevanagari-Regular.ttf", "क्षत्रिय हिन्दी, कीर्ति।");
  expect_as_hb_shape("NotoSansThai-Regular.ttf", "น้ำที่ป่าใหญ่ ฟื้นฟู");
  expect_as_hb_shape(noto_cjk, "「東京タワー」へ行きましょう。アイスくださいノート");
}

TEST(Shaping, OptionsEqualHbShapes) {
  expect_as_hb_shape(garamond, "office AV 123", {.features = "smcp[0:3],-kern,lnum"}, {},
                     {"--features=smcp[0:3],-kern,lnum"});
  expect_as_hb_shape(dejavu, "бгдпт", {.language = "sr"}, {}, {"--language=sr"});
  expect_as_hb_shape(noto_cjk, "「東京タワー」、へ", {.direction = Direction::top_to_bottom}, {},
                     {"--direction=ttb"});
  expect_as_hb_shape(inter, "AVATAR To", {}, {.variations = {{"wght", 830}}},
                     {"--variations=wght=830"});
}

std::vector<GlyphId> ids_of(const TextLayout& layout) {
  std::vector<GlyphId> ids;
  ids.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) ids.push_back(glyph.id);
  return ids;
}

std::vector<std::size_t> clusters_of(const TextLayout& layout) {
  std::vector<std::size_t> clusters;
  clusters.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) clusters.push_back(glyph.cluster);
  return clusters;
}

TEST(Shaping, AdvancesGrowInProportionToFractionalSizes) {
  const auto advance = [](double size) {
    return layout_text(Font::built_in(), "Hamburg", {.size = size}).lines[0].advance;
  };
  EXPECT_NEAR(advance(31.5) / 31.5, advance(31) / 31, 1e-12);
  EXPECT_NEAR(advance(31.5) / 31.5, advance(32) / 32, 1e-12);
}

TEST(Shaping, KerningInExtensionLookupsApplies) {
  const Font font = font_named("Inter-italic.var.ttf");
  const auto second_x = [&](const char* features) {
    return layout_text(font, "To", {.size = 2816, .features = features}).glyphs[1].origin.x;
  };
  EXPECT_EQ(second_x("") - second_x("-kern"), -224);
}

TEST(Shaping, DigitsInHebrewReadFromLeftToRight) {
  EXPECT_THAT(clusters_of(layout_text(Font::built_in(), "אבג 123")),
              ElementsAre(7, 8, 9, 6, 4, 2, 0));
  EXPECT_THAT(clusters_of(layout_text(Font::built_in(), "a אב!")), ElementsAre(0, 1, 4, 2, 6));
  EXPECT_THAT(
      clusters_of(layout_text(Font::built_in(), "a אב!", {.direction = Direction::right_to_left})),
      ElementsAre(6, 4, 2, 1, 0));
}

TEST(Shaping, DecomposedAccentsGiveTheSameGlyphs) {
  EXPECT_EQ(ids_of(layout_text(font_named(inter), "e\u0301A\u030A")),
            ids_of(layout_text(font_named(inter), "éÅ")));
}

TEST(Shaping, FallbackTakesWholeClustersFromTheFirstFontThatHasThem) {
  const TextLayout layout =
      layout_text(Font::built_in(), "A漢か\u3099B",
                  {.fallback_fonts = {font_named(amiri), font_named(noto_cjk)}});
  std::vector<std::uint32_t> fonts;
  fonts.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) fonts.push_back(glyph.font);
  EXPECT_THAT(fonts, ElementsAre(0, 2, 2, 0));
  EXPECT_THAT(ids_of(layout), Not(testing::Contains(0)));
  EXPECT_TRUE(layout.missing_characters.empty());
}

TEST(Shaping, InstalledFontsAreUsedOnlyWhenAskedFor) {
  need_installed_fonts();
  EXPECT_THAT(layout_text(Font::built_in(), "漢A漢").missing_characters, ElementsAre(U'漢'));
  const TextLayout layout = layout_text(Font::built_in(), "漢A漢", {.system_fonts = true});
  EXPECT_TRUE(layout.missing_characters.empty());
  EXPECT_EQ(layout.fonts.size(), 2U);
  EXPECT_THAT(error_from(ErrorCode::not_found,
                         [] { layout_text(Font::built_in(), "漢", {.strict = true}); }),
              HasSubstr("U+6F22"));
}

TEST(Shaping, InvisibleCharactersDrawNothingAndAreNotMissing) {
  const TextLayout layout =
      layout_text(font_named(garamond),
                  "\uFEFFl\u200B\u00AD\x01\u2066\uFE0F\U000E0041\u3164\u2069l", {.strict = true});
  EXPECT_TRUE(render_layout(layout) == render_text(font_named(garamond), "ll"));
}

TEST(Shaping, AFamilyIsFoundByNameAndNeverSubstituted) {
  need_installed_fonts();
  const Font font = find_installed_font("noto serif:bold");
  EXPECT_EQ(font.family() + " " + font.style(), "Noto Serif Bold");
  EXPECT_GT(find_installed_font("sans-serif").glyph_count(), 0U);
  EXPECT_THAT(error_from(ErrorCode::not_found, [] { find_installed_font("No Such Family:bold"); }),
              HasSubstr("No Such Family"));
}

TEST(Shaping, WoffFontsShapeAsThePlainFontDoes) {
  const Font plain = font_named("FiraCode-Regular.ttf");
  EXPECT_NE(ids_of(layout_text(plain, "a->b")),
            ids_of(layout_text(plain, "a->b", {.features = "-calt"})));
  for (const char* file : {"FiraCode-Regular.woff", "FiraCode-Regular.woff2"}) {
    EXPECT_TRUE(render_text(font_named(file), "a->b != c") == render_text(plain, "a->b != c"))
        << file;
  }
}

TEST(Shaping, Type1FontsHaveRealGlyphsAndTheKerningOfTheirMetricsFile) {
  const TextLayout layout =
      layout_text(font_named("NimbusRoman-Regular.t1"), "AVé", {.size = 1000, .strict = true});
  EXPECT_EQ(layout.fonts[0].glyph_name(layout.glyphs[2].id), "eacute");
  // The widths and the two pairs are those in NimbusRoman-Regular.afm.
  const std::string metrics = contents_of(find_font("NimbusRoman-Regular.afm"));
  const auto pair = [&](const std::string& line) {
    return std::stoi(metrics.substr(metrics.find(line) + line.size()));
  };
  EXPECT_EQ(layout.lines[0].advance, 722 + 722 + 444 + pair("KPX A V ") + pair("KPX V eacute "));
}

TEST(Shaping, BadOptionsAreNamed) {
  const auto error_for = [](const TextOptions& options) {
    return error_from(ErrorCode::invalid_argument,
                      [&] { layout_text(Font::built_in(), "a", options); });
  };
  EXPECT_THAT(error_for({.features = "liga,sm cp!"}), HasSubstr("sm cp!"));
  EXPECT_THAT(error_for({.script = "Arabic!"}), HasSubstr("script"));
  EXPECT_THAT(error_for({.width = -1}), HasSubstr("width"));
  EXPECT_THAT(error_from(ErrorCode::invalid_text, [] { layout_text(Font::built_in(), "ab\xE9"); }),
              HasSubstr("offset 2"));
}

}  // namespace
}  // namespace batten::test

// The C API's fonts, beside FreeType and fonts built for the test.

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_TRUETYPE_TABLES_H

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

std::shared_ptr<batten_font> font_from_file(const char* name, int face_index = 0) {
  return made(batten_font_destroy, batten_font_open, find_font(name).c_str(), face_index);
}

std::string name_in(const std::shared_ptr<batten_font>& font, int kind, std::size_t index = 0) {
  return text_of(made(batten_buffer_destroy, batten_font_get_name, font.get(), kind, index));
}

// The tables give the top of an underline or a strikeout, and Batten gives its middle.
TEST(CFonts, MetricsAreThoseOfTheTables) {
  const auto font = opened(block_font());
  const auto m = got<batten_font_metrics>(batten_font_get_metrics, font.get());
  EXPECT_THAT(numbers(m.units_per_em, m.glyph_count, m.ascender, m.descender, m.line_gap,
                      m.underline_position, m.underline_thickness),
              ElementsAre(1000, 4, 800, -200, 0, -100 - 50 / 2, 50));
  EXPECT_EQ(got<double>(batten_font_get_advance, font.get(), 1U), 600);
  EXPECT_EQ(got<double>(batten_font_get_advance, font.get(), 2U), 400);
}

TEST(CFonts, HeightsAreThoseThatFreeTypeReads) {
  const reference::FontShapes peer(find_font(inter));
  const auto& os2 = *static_cast<TT_OS2*>(FT_Get_Sfnt_Table(peer.face(), FT_SFNT_OS2));
  const auto info = got<batten_font_info>(batten_font_get_info, font_from_file(inter).get());
  EXPECT_EQ(
      numbers(info.cap_height, info.x_height, info.strikeout_position, info.strikeout_thickness),
      numbers(os2.sCapHeight, os2.sxHeight, os2.yStrikeoutPosition - os2.yStrikeoutSize / 2.0,
              os2.yStrikeoutSize));
  EXPECT_EQ(numbers(info.face_index, info.face_count, info.has_color, info.axis_count,
                    info.instance_count),
            numbers(0, 1, 0, 1, peer.face()->style_flags >> 16));
}

TEST(CFonts, AFaceOfACollectionIsPickedByItsIndex) {
  const reference::FontShapes peer(find_font(noto_cjk), 2);
  const auto font = font_from_file(noto_cjk, 2);
  const auto info = got<batten_font_info>(batten_font_get_info, font.get());
  EXPECT_EQ(numbers(info.face_index, info.face_count), numbers(2, peer.face()->num_faces));
  EXPECT_EQ(name_in(font, BATTEN_NAME_FAMILY), peer.face()->family_name);
}

TEST(CFonts, EachKindOfNameIsGiven) {
  FontBuilder builder = block_font();
  builder.extra_tables["name"] = name_table({u"Blocks", u"Oblique"});
  const auto font = opened(builder);
  EXPECT_EQ(name_in(font, BATTEN_NAME_FAMILY), "Blocks");
  EXPECT_EQ(name_in(font, BATTEN_NAME_STYLE), "Oblique");
  EXPECT_EQ(name_in(font, BATTEN_NAME_GLYPH, 3), "space");
  const auto variable = font_from_file(inter);
  EXPECT_EQ(name_in(variable, BATTEN_NAME_AXIS), "Weight");
  EXPECT_EQ(name_in(variable, BATTEN_NAME_INSTANCE), "Thin");
}

TEST(CFonts, GlyphsAreFoundByCharacterAndByName) {
  const auto font = opened(block_font());
  EXPECT_THAT(listed<std::uint32_t>(batten_font_get_characters, font.get()),
              ElementsAre(32U, 65U, 66U));
  EXPECT_EQ(got<std::uint32_t>(batten_font_get_glyph, font.get(), U'B'), 2U);
  EXPECT_EQ(got<std::uint32_t>(batten_font_get_glyph, font.get(), U'C'), 0U);
  EXPECT_EQ(got<std::uint32_t>(batten_font_find_glyph, font.get(), "space"), 3U);
  std::uint32_t glyph = 0;
  EXPECT_EQ(batten_font_find_glyph(font.get(), "C", &glyph), BATTEN_NOT_FOUND);
}

TEST(CFonts, AListStopsAtItsCapacityAndCountsOn) {
  const auto font = opened(block_font());
  std::array<std::uint32_t, 3> characters{};
  EXPECT_EQ(got<std::size_t>(batten_font_get_characters, font.get(), characters.data(), 2U), 3U);
  EXPECT_THAT(characters, ElementsAre(32U, 65U, 0U));
}

TEST(CFonts, AnOutlineCoversWhatFreeTypesDoes) {
  const reference::FontShapes peer(find_font(garamond));
  const unsigned id = FT_Get_Char_Index(peer.face(), 'g');
  const auto outline =
      made(batten_path_destroy, batten_font_get_outline, font_from_file(garamond).get(), id);
  const auto shares_of = [&](const reference::Shape& shape) {
    const double scale = 20.0 / peer.face()->units_per_EM;
    return reference::exact_coverage({reference::mapped(shape, {scale, 0, 0, scale, 2, 8})}, 16, 20)
        .shares;
  };
  EXPECT_THAT(shares_of(curves_of(outline)),
              testing::Pointwise(DoubleNear(1e-3), shares_of(peer.glyph(id))));
}

TEST(CFonts, InkBoundsFollowTheCurveAndNotItsControl) {
  const auto font =
      opened(block_font().add({"arch", 0, {{{10, -20}, {200, 780, false}, {400, -20}}}}));
  EXPECT_THAT(numbers(got<batten_rect>(batten_font_get_ink_bounds, font.get(), 4U)),
              are_about(10, -20, 400, 380));
  EXPECT_THAT(numbers(got<batten_rect>(batten_font_get_ink_bounds, font.get(), 3U)),
              are_about(0, 0, 0, 0));
}

TEST(CFonts, OnlyAGlyphWithLayersIsInColour) {
  FontBuilder builder = block_font();
  // Glyph 1 is glyph 2 in the palette's one colour.
  builder.extra_tables["COLR"] = Packer().u16({0, 1}).u32({14, 20}).u16({1, 1, 0, 1, 2, 0}).bytes;
  builder.extra_tables["CPAL"] =
      Packer().u16({0, 1, 1, 1}).u32({14}).u16({0}).u8({0, 0, 255, 255}).bytes;
  const auto font = opened(builder);
  EXPECT_EQ(got<batten_font_info>(batten_font_get_info, font.get()).has_color, 1);
  EXPECT_EQ(got<int>(batten_font_is_color_glyph, font.get(), 1U), 1);
  EXPECT_EQ(got<int>(batten_font_is_color_glyph, font.get(), 2U), 0);
}

TEST(CFonts, AdvancesFollowTheAxisWhenVariedOrReopened) {
  FontBuilder builder = block_font();
  builder.extra_tables["fvar"] = weight_axis_table();
  builder.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({30}).u16({4, 0}).u32({30}).u16({0, 0, 0, 0, 0}).bytes;
  builder.extra_tables["HVAR"] =
      Packer().u16({1, 0}).u32({20, 0, 0, 0}).append(weight_deltas({0, 200, 0, 0})).bytes;
  const auto font = opened(builder);
  const auto varied = made(batten_font_destroy, batten_font_vary, font.get(), "wght", 650);
  const auto axis = got<batten_axis>(batten_font_get_axis, varied.get(), 0U);
  EXPECT_THAT(numbers(axis.minimum, axis.default_value, axis.maximum, axis.value),
              ElementsAre(100, 400, 900, 650));

  const batten_variation black{"wght", 900};
  auto options = defaults(batten_font_options_init);
  options.variations = &black;
  options.variation_count = 1;
  const auto reopened = made(batten_font_destroy, batten_font_reopen, varied.get(), &options);
  EXPECT_EQ(got<double>(batten_font_get_advance, font.get(), 1U), 600);
  EXPECT_EQ(got<double>(batten_font_get_advance, varied.get(), 1U), 700);
  EXPECT_EQ(got<double>(batten_font_get_advance, reopened.get(), 1U), 800);
}

TEST(CFonts, APatternNamesAnInstalledFont) {
  need_installed_fonts();
  const auto font = made(batten_font_destroy, batten_font_open_installed, "Noto Serif:bold");
  EXPECT_EQ(name_in(font, BATTEN_NAME_FAMILY), "Noto Serif");
  EXPECT_EQ(name_in(font, BATTEN_NAME_STYLE), "Bold");
}

// The size is refused before any byte is read.
TEST(CLimits, AFontOfOverTwoGibibytesIsRefusedAsTheManualSays) {
  batten_font* font = nullptr;
  EXPECT_EQ(batten_font_open_memory("", (std::size_t{1} << 31) + 1, 0, &font),
            BATTEN_INVALID_ARGUMENT);
  EXPECT_THAT(contents_of(project_file("docs/limits.md")),
              testing::ContainsRegex("2 GiB[^|]*batten_font_open_memory"));
}

}  // namespace
}  // namespace batten::test

#include <cmath>

#include <ft2build.h>
#include <hb.h>

#include "support/fixtures.hpp"

#include FT_FREETYPE_H

namespace batten::test {
namespace {

// The same pixels of a page, in white on black.
RenderOptions framing(const GlyphImage& glyph, Point pen = {}) {
  return {.foreground = white,
          .background = black,
          .canvas = PixelSize{glyph.box.width, glyph.box.height},
          .origin = pen - Point{1.0 * glyph.box.x, 1.0 * glyph.box.y}};
}

TEST(GlyphImage, HintedBearingsAndAdvancesAreFreeTypes) {
  const Font font = font_named("LiberationSans-Regular.ttf");
  FT_Library library = nullptr;
  FT_Face face = nullptr;
  ASSERT_EQ(FT_Init_FreeType(&library), 0);
  ASSERT_EQ(FT_New_Face(library, font.name().c_str(), 0, &face), 0);
  Rasterizer rasterizer;
  for (int size = 9; size < 24; ++size) {
    FT_Set_Pixel_Sizes(face, 0, size);
    for (const char character : std::string("Hgw.")) {
      ASSERT_EQ(FT_Load_Char(face, character, FT_LOAD_RENDER), 0);
      const GlyphImage glyph =
          render_glyph(rasterizer, font, *font.glyph_for(character),
                       {.glyph = {.size = 1.0 * size, .hinting = Hinting::full}});
      EXPECT_EQ(glyph.advance.x * 64, face->glyph->advance.x);
      EXPECT_EQ(glyph.box.x, face->glyph->bitmap_left) << character << size;
      EXPECT_EQ(-glyph.box.y, face->glyph->bitmap_top) << character << size;
    }
  }
  FT_Done_FreeType(library);
}

TEST(GlyphImage, SubpixelsAreThoseOfText) {
  const Font font = font_named(garamond);
  Rasterizer rasterizer;
  for (const auto& [form, lcd] :
       {std::pair{GlyphForm::lcd, Lcd::rgb}, {GlyphForm::lcd_bgr, Lcd::bgr}}) {
    const GlyphImage glyph =
        render_glyph(rasterizer, font, *font.glyph_for('g'), {form, {17, {0.3, 0}}});
    RenderOptions options = framing(glyph, {0.3, 0});
    options.lcd = lcd;
    EXPECT_LE(
        compare_images(glyph.image, render_text(font, "g", {.size = 17}, options)).max_difference,
        1);
  }
}

TEST(GlyphImage, AnEmojiNeedsTheColourFormAndOthersTakeTheForeground) {
  const Font emoji = font_named("NotoColorEmoji.ttf");
  const GlyphId face = *emoji.glyph_for(U'😀');
  Rasterizer rasterizer;
  EXPECT_TRUE(emoji.is_color_glyph(face));
  EXPECT_THAT(error_from(ErrorCode::not_found, [&] { render_glyph(rasterizer, emoji, face); }),
              HasSubstr("colour form"));
  const GlyphImage drawn = render_glyph(rasterizer, emoji, face, {GlyphForm::color, {20}});
  RenderOptions options = framing(drawn);
  options.background = transparent;
  EXPECT_TRUE(drawn.has_color);
  EXPECT_EQ(
      compare_images(drawn.image, render_text(emoji, "😀", {.size = 20}, options)).max_difference,
      0);

  const Font font = Font::built_in();
  const GlyphImage bar = render_glyph(rasterizer, font, *font.glyph_for('I'),
                                      {.form = GlyphForm::color, .foreground = {9, 8, 7}});
  EXPECT_FALSE(bar.has_color || font.is_color_glyph(*font.glyph_for('I')));
  EXPECT_EQ(bar.image.pixel(3, 9), (Color{9, 8, 7}));
}

TEST(GlyphImage, ARunThatTheHostShapedOnBorrowedBytesIsTheExactUnion) {
  const std::string bytes = contents_of(find_font(amiri));
  const Font font =
      Font::from_borrowed({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
  const char* text = "بِسْمِ الله";
  hb_blob_t* blob = hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                                   HB_MEMORY_MODE_READONLY, nullptr, nullptr);
  hb_face_t* face = hb_face_create(blob, 0);
  hb_font_t* shaper = hb_font_create(face);
  hb_buffer_t* buffer = hb_buffer_create();
  hb_buffer_add_utf8(buffer, text, -1, 0, -1);
  hb_buffer_guess_segment_properties(buffer);
  hb_shape(shaper, buffer, nullptr, 0);
  std::vector<ShapedGlyph> glyphs;
  for (unsigned i = 0; i < hb_buffer_get_length(buffer); ++i) {
    const hb_glyph_info_t& info = hb_buffer_get_glyph_infos(buffer, nullptr)[i];
    const hb_glyph_position_t& at = hb_buffer_get_glyph_positions(buffer, nullptr)[i];
    glyphs.push_back({info.codepoint,
                      info.cluster,
                      {1.0 * at.x_advance, 1.0 * at.y_advance},
                      {1.0 * at.x_offset, 1.0 * at.y_offset}});
  }
  hb_buffer_destroy(buffer);
  hb_font_destroy(shaper);
  hb_face_destroy(face);
  hb_blob_destroy(blob);

  Rasterizer rasterizer;
  const GlyphImage run = render_glyph_run(rasterizer, font, glyphs, {.glyph = {40}});
  const TextLayout layout = layout_text(font_named(amiri), text, {.size = 40});
  const reference::Coverage exact = exact_coverage_of(layout, framing(run));
  for (int y = 0; y < run.box.height; ++y) {
    for (int x = 0; x < run.box.width; ++x)
      ASSERT_NEAR(run.image.row(y)[x], 255 * exact.at(x, y), 1);
  }
  EXPECT_NEAR(run.advance.x, layout.lines[0].advance, 1e-9);
  const TextLayout shaped = layout_shaped_glyphs(font, glyphs, {.size = 40});
  EXPECT_EQ(render_layout(shaped), render_layout(layout));
  EXPECT_EQ(shaped.glyphs[0].cluster, glyphs[0].cluster);
}

}  // namespace
}  // namespace batten::test

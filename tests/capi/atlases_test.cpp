// The C API's atlases, of a font of rectangles.

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

// Checks that an entry's pixels, when put at its target, are this solid box from the pen.
void expect_block(batten_view page, const batten_atlas_entry& entry, batten_box block) {
  ASSERT_EQ(page.format, BATTEN_FORMAT_GRAY);
  page.pixels += entry.source.y * page.stride + entry.source.x;
  page.width = entry.source.width;
  page.height = entry.source.height;
  const batten_box ink = inked_box(page);
  EXPECT_EQ(numbers(entry.target.x + ink.x, entry.target.y + ink.y, ink.width, ink.height),
            numbers(block));
  EXPECT_EQ(count_pixels(page, 255), block.width * block.height);
}

class CAtlases : public testing::Test {
 protected:
  CAtlases() {
    const auto font = opened(block_font());
    const batten_font* fonts = font.get();
    const std::array<std::uint32_t, 3> characters{'A', 'B', 'Z'};
    auto options = defaults(batten_atlas_options_init);
    options.size = 10;
    options.characters = characters.data();
    options.character_count = characters.size();
    atlas = made(batten_atlas_destroy, batten_atlas_create, &fonts, 1U, &options);
  }

  [[nodiscard]] batten_atlas_glyph glyph_at(std::size_t index) const {
    return got<batten_atlas_glyph>(batten_atlas_get_glyph, atlas.get(), index);
  }

  std::shared_ptr<batten_atlas> atlas;
};

TEST_F(CAtlases, APageHoldsEachGlyphThatTheFontHas) {
  const auto info = got<batten_atlas_info>(batten_atlas_get_info, atlas.get());
  EXPECT_THAT(numbers(info.glyph_count, info.kerning_count, info.missing_count, info.left_out_count,
                      info.page_count),
              ElementsAre(2, 1, 1, 0, 1));
  auto page = got<batten_view>(batten_atlas_get_page, atlas.get(), 0);
  const batten_atlas_glyph b = glyph_at(1);
  EXPECT_THAT(numbers(b.font, b.id, b.character, b.entry.page, b.entry.advance.x),
              are_about(0, 2, 'B', 0, 4));
  expect_block(page, glyph_at(0).entry, {1, -7, 4, 7});
  expect_block(page, b.entry, {0, -4, 3, 6});
  EXPECT_EQ(batten_atlas_get_page(atlas.get(), 1, &page), BATTEN_INVALID_ARGUMENT);
}

TEST_F(CAtlases, KerningIsInPixelsBetweenIndices) {
  const auto pair = got<batten_atlas_kerning>(batten_atlas_get_kerning, atlas.get(), 0U);
  EXPECT_THAT(numbers(pair.first, pair.second, pair.advance), are_about(0, 1, -1));
}

TEST_F(CAtlases, BmfontTextHasTheFontsMeasures) {
  const char* name = "blocks.png";
  EXPECT_THAT(text_of(made(batten_buffer_destroy, batten_atlas_to_bmfont, atlas.get(), &name, 1U)),
              AllOf(HasSubstr("lineHeight=10 base=8"), HasSubstr("page id=0 file=\"blocks.png\""),
                    testing::ContainsRegex("char id=66 [^\n]* xadvance=4 "),
                    HasSubstr("kerning first=65 second=66 amount=-1")));
}

class CGrowingAtlases : public testing::Test {
 protected:
  CGrowingAtlases() {
    glyphs.size = 10;
    auto pages = defaults(batten_growing_atlas_options_init);
    pages.page_width = 24;
    pages.page_height = 28;
    pages.max_pages = 1;
    atlas = made(batten_growing_atlas_destroy, batten_growing_atlas_create, &glyphs, &pages);
  }

  batten_atlas_entry add(std::uint32_t glyph, const batten_glyph_options* options = nullptr) {
    return got<batten_atlas_entry>(batten_growing_atlas_add, atlas.get(), font.get(), glyph,
                                   options);
  }

  [[nodiscard]] batten_view page() const {
    return got<batten_view>(batten_growing_atlas_get_page, atlas.get(), 0);
  }

  std::shared_ptr<batten_font> font = opened(block_font());
  batten_glyph_options glyphs = defaults(batten_glyph_options_init);
  std::shared_ptr<batten_growing_atlas> atlas;
};

TEST_F(CGrowingAtlases, AGlyphIsDrawnOnceForEachSize) {
  const batten_atlas_entry small = add(1);
  glyphs.size = 20;
  const batten_atlas_entry large = add(1, &glyphs);
  EXPECT_EQ(numbers(add(1).source), numbers(small.source));
  expect_block(page(), small, {1, -7, 4, 7});
  expect_block(page(), large, {2, -14, 8, 14});
  EXPECT_THAT(numbers(large.advance), are_about(12, 0));
  EXPECT_EQ(count_pixels(page(), 255), 4 * 7 + 8 * 14);
}

TEST_F(CGrowingAtlases, UploadingTheChangesKeepsACopyTrue) {
  std::vector<std::uint8_t> texture(24 * 28, 99);
  const auto upload = [&] {
    int pixels = 0;
    for (int index = 0;;) {
      const auto box = got<batten_box>(batten_growing_atlas_take_change, atlas.get(), &index);
      if (index == -1) break;
      for (int y = box.y; y < box.y + box.height; ++y)
        std::copy_n(page().pixels + y * page().stride + box.x, box.width, &texture[y * 24 + box.x]);
      pixels += box.width * box.height;
    }
    EXPECT_EQ(copy_of({texture.data(), 24, 28, 24, BATTEN_FORMAT_GRAY}), copy_of(page()));
    return pixels;
  };
  add(1);
  EXPECT_EQ(upload(), 24 * 28);
  add(2);
  EXPECT_THAT(upload(), AllOf(testing::Ge(3 * 6), testing::Lt(24 * 28 / 4)));
  add(2);
  EXPECT_EQ(upload(), 0);
}

TEST_F(CGrowingAtlases, ClearingAFullAtlasMakesRoom) {
  glyphs.size = 20;
  add(1, &glyphs);
  glyphs.transform.a = 2;
  batten_atlas_entry entry{};
  EXPECT_EQ(batten_growing_atlas_add(atlas.get(), font.get(), 1, &glyphs, &entry),
            BATTEN_LIMIT_EXCEEDED);
  const batten_view pixels = page();
  succeeds(batten_growing_atlas_clear(atlas.get()));
  EXPECT_EQ(count_pixels(pixels, 0), 24 * 28);
  expect_block(pixels, add(1, &glyphs), {4, -14, 16, 14});
}

}  // namespace
}  // namespace batten::test

// Atlases and font comparisons give the kerning that text gets.

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

// A kern feature whose subtable calls a second lookup, which narrows A, glyph 1, by 200 units.
Font font_with_context(int type, const Packer& subtable) {
  Packer gpos;
  gpos.u16({1, 0, 10, 30, 44});
  gpos.u16({1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 1, 0});
  gpos.u16({1}).append("kern").u16({8, 0, 1, 0});
  gpos.u16({2, 6, 14 + subtable.size(), type, 0, 1, 8}).append(subtable.bytes);
  gpos.u16({1, 0, 1, 8, 1, 8, 4, -200, 1, 1, 1});
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 9, 9)}}).add({"V", 'V', {box(0, 0, 9, 9)}});
  if (type != 0) builder.extra_tables["GPOS"] = gpos.bytes;
  return builder.font();
}

double kerning_in(const Atlas& atlas, char32_t first, char32_t second) {
  for (const AtlasKerning& pair : atlas.kerning) {
    if (atlas.glyphs[pair.first].unicode == first && atlas.glyphs[pair.second].unicode == second)
      return pair.advance;
  }
  return 0;
}

TEST(PairKerning, ComesFromEveryFormOfContext) {
  const std::vector<std::tuple<int, Packer, std::u32string>> forms{
      {7, Packer().u16({1, 8, 1, 14, 1, 1, 1, 1, 4, 2, 1, 2, 0, 1}), U"AV"},
      {7, Packer().u16({3, 2, 1, 14, 20, 0, 1, 1, 1, 1, 1, 1, 2}), U"AV"},
      {8, Packer().u16({1, 8, 1, 14, 1, 1, 1, 1, 4, 1, 2, 1, 0, 1, 0, 1}), U"VA"},
      {8, Packer().u16({2, 14, 0, 0, 20, 1, 28, 1, 1, 1, 1, 2, 1, 1, 1, 4, 0, 1, 1, 1, 1, 0, 1}),
       U"AV"},
      {8, Packer().u16({3, 0, 1, 18, 1, 24, 1, 0, 1, 1, 1, 1, 1, 1, 2}), U"AV"}};
  for (const auto& [type, subtable, pair] : forms) {
    const Font font = font_with_context(type, subtable);
    ASSERT_EQ(
        layout_text(font, std::string(pair.begin(), pair.end()), {.size = 1000}).lines[0].advance,
        1000);
    const Atlas atlas = make_atlas(font, {.size = 100, .characters = {'A', 'V'}});
    EXPECT_EQ(atlas.kerning.size(), 1U);
    EXPECT_EQ(kerning_in(atlas, pair[0], pair[1]), -20);
    EXPECT_EQ(compare_fonts(font, font_with_context(0, {})).kerning.size(), 1U);
  }
}

TEST(PairKerning, ComesFromGraphite) {
  const Font font = font_named("AbyssinicaSIL-Regular.ttf");
  const std::vector<std::pair<char32_t, std::string>> letters{{U'ሀ', "ሀ"}, {U'ለ', "ለ"}, {U'ቀ', "ቀ"},
                                                              {U'ተ', "ተ"}, {U'ፐ', "ፐ"}, {U'ረ', "ረ"},
                                                              {U'ገ', "ገ"}, {U'ሊ', "ሊ"}};
  AtlasOptions options;
  for (const auto& letter : letters) options.characters.push_back(letter.first);
  const Atlas atlas = make_atlas(font, options);
  EXPECT_FALSE(atlas.kerning.empty());
  const auto length = [&](const std::string& text) {
    return layout_text(font, text).lines[0].advance;
  };
  for (const auto& [first, left] : letters) {
    for (const auto& [second, right] : letters)
      EXPECT_NEAR(kerning_in(atlas, first, second),
                  length(left + right) - length(left) - length(right), 1e-9);
  }
}

}  // namespace
}  // namespace batten::test

#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace batten::test {
namespace {

Image part_of(const Image& page, const PixelRect& box) {
  return Image(ConstImageView(page.row(box.y) + box.x * bytes_per_pixel(page.format()), box.width,
                              box.height, page.stride(), page.format()));
}

Image drawn_alone(const Font& font, GlyphId glyph, double size, const PixelRect& box) {
  Image image(box.width, box.height, PixelFormat::gray);
  Rasterizer().draw_glyph(font, glyph, {size, {-1.0 * box.x, -1.0 * box.y}},
                          {image.row(0), box.width, box.height, image.stride()});
  return image;
}

TEST(AtlasPages, EachGlyphOfEachFontIsWholeOnItsPage) {
  const Atlas atlas =
      make_atlas(font_named(garamond), {.size = 40,
                                        .max_size = 128,
                                        .more_fonts = {font_named(inter, {.instance = "Bold"})},
                                        .each_font = true,
                                        .max_pages = 99});
  EXPECT_GT(atlas.page_count(), 4);
  EXPECT_EQ(atlas.glyphs.size(), 2U * 95);
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    EXPECT_EQ(atlas.page(glyph.page).height(), atlas.image.height());
    EXPECT_EQ(part_of(atlas.page(glyph.page), glyph.source),
              drawn_alone(atlas.font_at(glyph.font), glyph.id, 40, glyph.target));
  }
  for (const AtlasKerning& pair : atlas.kerning)
    EXPECT_EQ(atlas.glyphs[pair.first].font, atlas.glyphs[pair.second].font);
  const auto variants = nlohmann::json::parse(to_json(atlas))["variants"];
  EXPECT_EQ(variants[1]["name"], "Inter Bold");
  EXPECT_EQ(variants[1]["glyphs"].size(), 95U);
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [&] { to_bmfont(atlas, "a.png"); }),
              HasSubstr("pages"));
}

TEST(AtlasPages, TheProgramNumbersThemAndFallsBackToLaterFonts) {
  const TemporaryFolder folder;
  std::vector<std::string> line{"atlas",
                                "-f",
                                find_font(inter),
                                "-f",
                                find_font(noto_cjk),
                                "--chars",
                                "W漢",
                                "--max-size",
                                "72",
                                "--max-pages",
                                "5",
                                "--json",
                                "-",
                                "--bmfont",
                                folder / "a.fnt",
                                "-o",
                                folder / "a-{n}.png"};
  const auto layout = nlohmann::json::parse(run_batten(line).out);
  EXPECT_THAT(folder.list(), ElementsAre("a-0.png", "a-1.png", "a.fnt"));
  EXPECT_EQ(layout["atlas"]["pages"], 2);
  EXPECT_EQ(layout["glyphs"][1]["font"], 1);
  EXPECT_EQ(layout["glyphs"][0]["page"].get<int>() + layout["glyphs"][1]["page"].get<int>(), 1);
  EXPECT_THAT(contents_of(folder / "a.fnt"),
              AllOf(HasSubstr("pages=2"), HasSubstr("page id=1 file=\"a-1.png\"")));
  line.back() = folder / "a.png";
  EXPECT_TRUE(fails_with(run_batten(line), "{n}"));
}

TEST(AtlasPages, AColourOneTakesEmojiFromTheFontThatHasThemInColour) {
  const Atlas atlas =
      make_atlas(Font::built_in(), {.type = AtlasType::color,
                                    .size = 9,
                                    .characters = {'1', U'😀'},
                                    .more_fonts = {font_named("NotoColorEmoji.ttf")}});
  const auto glyphs = nlohmann::json::parse(to_json(atlas))["glyphs"];
  EXPECT_EQ(glyphs[0]["font"], 0);
  EXPECT_FALSE(glyphs[0].contains("color"));
  EXPECT_EQ(glyphs[1]["color"], true);
}

// As an engine keeps its textures.
void upload(GrowingAtlas& atlas, std::vector<Image>& textures) {
  for (const auto& [page, box] : atlas.take_changes()) {
    if (page == std::ssize(textures))
      textures.emplace_back(box.width, box.height, PixelFormat::gray);
    for (int y = box.y; y < box.y + box.height; ++y)
      std::copy_n(atlas.page(page).row(y) + box.x, box.width, textures[page].row(y) + box.x);
  }
}

TEST(GrowingAtlas, ItsChangesKeepACopyWholeAndNoGlyphMoves) {
  const std::vector<Font> fonts{font_named(inter), font_named(garamond)};
  GrowingAtlas atlas({.page_size = {200, 160}});
  std::vector<Image> textures;
  std::vector<std::pair<AtlasEntry, Image>> added;
  Random random(20);
  for (int i = 0; i < 400; ++i) {
    const Font& font = fonts[random.integer(0, 1)];
    const GlyphId glyph = *font.glyph_for(random.integer(' ', '~'));
    const double size = 12 * random.integer(1, 4);
    const AtlasEntry entry = atlas.add(font, glyph, {size});
    EXPECT_EQ(atlas.add(font, glyph, {size}).source, entry.source);
    added.emplace_back(entry, drawn_alone(font, glyph, size, entry.target));
    if (random.integer(0, 5) == 0) upload(atlas, textures);
  }
  upload(atlas, textures);
  EXPECT_TRUE(atlas.take_changes().empty());
  EXPECT_GT(textures.size(), 1U);
  for (const auto& [entry, image] : added)
    EXPECT_EQ(part_of(textures[entry.page], entry.source), image);
}

TEST(GrowingAtlas, AFullOneSaysSoAndCanBeCleared) {
  const Font font = Font::built_in();
  GrowingAtlas atlas({.page_size = {70, 70}, .max_pages = 1});
  const AtlasEntry first = atlas.add(font, *font.glyph_for('W'));
  const auto add_another = [&] { atlas.add(font, *font.glyph_for('M')); };
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, add_another), HasSubstr("full"));
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [&] { atlas.add(font, 0, {1e6}); }),
              HasSubstr("larger than a page"));
  EXPECT_EQ(atlas.add(font, *font.glyph_for('W')).source, first.source);
  atlas.clear();
  EXPECT_EQ(atlas.page(0), Image(70, 70, PixelFormat::gray));
  EXPECT_NO_THROW(add_another());
}

}  // namespace
}  // namespace batten::test

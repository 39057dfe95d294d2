// Fonts that FreeType or HarfBuzz, left to themselves, get wrong.

#include <thread>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

Rect ink_box_of(const Font& font, const char* text, const TextOptions& options = {.size = 1000}) {
  return ink_bounds(layout_text(font, text, options)).value_or(Rect{});
}

Font opened(const FontBuilder& builder, const FontOptions& options) {
  const std::string bytes = builder.bytes();
  return Font::from_memory({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()},
                           options);
}

// Subtables of format 6 that each map one code, as platform, encoding, code and glyph.
std::string cmap_of(const std::vector<std::array<int, 4>>& maps) {
  Packer header;
  Packer subtables;
  header.u16({0, std::ssize(maps)});
  for (const auto& [platform, encoding, code, glyph] : maps) {
    header.u16({platform, encoding}).u32({4 + 8 * std::ssize(maps) + subtables.size()});
    if (encoding == 5) {  // Format 14: the code has the glyph before U+FE00.
      subtables.u16({14}).u32({30, 1}).u24({0xFE00}).u32({0, 21, 1}).u24({code}).u16({glyph});
    } else {
      subtables.u16({6, 12, 0, code, 1, glyph});
    }
  }
  return header.bytes + subtables.bytes;
}

FontBuilder narrow_and_wide() {
  return FontBuilder()
      .add({"narrow", 0, {box(0, 0, 100, 500)}})
      .add({"wide", 0, {box(0, 0, 400, 500)}});
}

TEST(Quirks, EveryInstanceOfInterIsItsVariations) {
  EXPECT_EQ(font_named("Inter.var.ttf").instances().at(7).name, "Italic");
  EXPECT_THAT(font_named("Inter.var.ttf").instances().at(7).coordinates, ElementsAre(400, -10));
  const std::map<std::string, double> weights{
      {"Thin", 100},   {"Extra Light", 200}, {"Light", 300}, {"Regular", 400},    {"Italic", 400},
      {"Medium", 500}, {"Semi Bold", 600},   {"Bold", 700},  {"Extra Bold", 800}, {"Black", 900}};
  for (const char* file : {"Inter.var.ttf", "Inter-italic.var.ttf", inter}) {
    const Font font = font_named(file);
    for (const NamedInstance& instance : font.instances()) {
      std::vector<Variation> at{
          {"wght", weights.at(instance.name.substr(0, instance.name.find(" Italic")))}};
      if (font.axes().size() > 1)
        at.push_back({"slnt", instance.name.ends_with("Italic") ? -10.0 : 0});
      EXPECT_TRUE(render_text(font_named(file, {.instance = instance.name}), "Rag", {.size = 20}) ==
                  render_text(font_named(file, {.variations = at}), "Rag", {.size = 20}))
          << file << " " << instance.name;
    }
  }
}

TEST(Quirks, ATrickyFontIsAssembledByItsInstructions) {
  FontBuilder builder;
  // Along y, shift points 0 to 3 by entry 0 of the control values.
  const Packer program = Packer().u8({0x00, 0xB4, 0, 1, 2, 3, 4, 0x17, 0xB0, 0, 0x45, 0x38});
  builder.add({"T", 'T', {box(0, 0, 500, 100)}, 600, {}, program.bytes});
  builder.extra_tables["cvt "] = Packer().u16({600}).bytes;
  EXPECT_EQ(ink_box_of(builder.font(), "T"), (Rect{0, -100, 500, 0}));
  builder.extra_tables["name"] = name_table({u"DFKai-SB"});
  EXPECT_EQ(ink_box_of(builder.font(), "T"), (Rect{0, -700, 500, -600}));
}

TEST(Quirks, Version2OfAvarMovesOutlinesAndAdvancesAlike) {
  FontBuilder builder;
  builder.add({"I", 'I', {box(0, 0, 100, 500)}});
  builder.extra_tables["fvar"] = weight_axis_table();
  // At the axis's end the right side, and the advance, have moved by 120 units.
  Packer deltas;
  deltas.u16({1, 10, 12, 0xA000, 16384}).u8({0, 7, 0, 0, 120, 120, 0, 120, 0, 0, 0x87, 0});
  builder.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({26}).u16({2, 0}).u32({26}).u16({0, 0, 11}).bytes +
      deltas.bytes;
  builder.extra_tables["avar"] =
      Packer().u16({2, 0, 0, 1, 0}).u32({0, 18}).bytes + weight_deltas({-8192});
  const Font heavy = opened(builder, {.variations = {{"wght", 900}}});
  EXPECT_EQ(ink_box_of(heavy, "I").width(), 160);
  EXPECT_EQ(layout_text(heavy, "I", {.size = 1000}).lines[0].advance, 660);
}

TEST(Quirks, OutlinesAndBitmapsLiveInOneFont) {
  Image red(10, 10, PixelFormat::rgb);
  Canvas(red.view()).clear({255, 0, 0});
  const std::vector<std::uint8_t> png = encode_png(red);
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 1000, 1000)}, 1000}).add({"B", 'B', {}, 1000});
  builder.extra_tables["CBDT"] =
      Packer().u16({3, 0}).u8({10, 10, 0, 10, 10}).u32({std::ssize(png)}).bytes +
      std::string(png.begin(), png.end());
  Packer index;
  index.u16({3, 0}).u32({1, 56, 24, 1, 0}).u8({10, 0, 10}).append(std::string(21, 0));
  index.u16({2, 2})
      .u8({10, 10, 32, 1})
      .u16({2, 2})
      .u32({8})
      .u16({1, 17})
      .u32({4, 0, 9 + std::ssize(png)});
  builder.extra_tables["CBLC"] = index.bytes;
  const Image image = render_text(builder.font(), "AB", {.size = 10},
                                  {.canvas = PixelSize{20, 10}, .origin = Point{0, 10}});
  EXPECT_EQ(image.pixel(5, 5), black);
  EXPECT_EQ(image.pixel(15, 5), (Color{255, 0, 0}));
}

TEST(Quirks, AGlyphThatIsOnlyAPlainBitmapIsDrawn) {
  FontBuilder builder;
  builder.add({"A", 'A', {}, 1000}).add({"B", 'B', {box(0, 0, 9, 9)}});
  builder.extra_tables["EBDT"] = Packer().u16({2, 0}).u8({2, 8, 0, 2, 8, 0xF0, 0xF0}).bytes;
  Packer index;
  index.u16({2, 0}).u32({1, 56, 24, 1, 0}).u8({8, 0, 8}).append(std::string(21, 0));
  index.u16({1, 1}).u8({8, 8, 1, 1}).u16({1, 1}).u32({8}).u16({1, 1}).u32({4, 0, 7});
  builder.extra_tables["EBLC"] = index.bytes;
  EXPECT_NEAR(ink_area(render_text(builder.font(), "A", {.size = 8})), 8, 0.01);
}

TEST(Quirks, VariationSelectorsAreNotTheMainMap) {
  FontBuilder builder = narrow_and_wide();
  builder.extra_tables["cmap"] = cmap_of({{0, 3, 'A', 1}, {0, 5, 'A', 2}});
  const Font font = builder.font();
  EXPECT_EQ(font.glyph_for('A'), 1U);
  EXPECT_THAT(font.characters(), ElementsAre('A'));
  EXPECT_EQ(layout_text(font, "A\uFE00").glyphs.at(0).id, 2U);
  // The font that has the variant gets it, though an earlier one has the letter.
  EXPECT_EQ(layout_text(Font::built_in(), "A\uFE00", {.fallback_fonts = {font}}).glyphs.at(0).font,
            1U);

  builder.extra_tables["cmap"] = cmap_of({{0, 3, 'A', 2}, {0, 5, 'A', 1}});
  EXPECT_FALSE(compare_fonts(font, builder.font()).equal());
}

TEST(Quirks, AUnicodeMapComesBeforeASymbolMap) {
  FontBuilder builder = narrow_and_wide();
  builder.extra_tables["cmap"] = cmap_of({{3, 0, 0xF061, 1}, {3, 1, U'α', 2}});
  const TextLayout layout = layout_text(builder.font(), "αa", {.strict = true});
  EXPECT_EQ(layout.glyphs.at(0).id, 2U);
  EXPECT_EQ(layout.glyphs.at(1).id, 1U);
}

TEST(Quirks, NamesKeepTheirLetters) {
  FontBuilder builder;
  builder.extra_tables["name"] = name_table({u"Déjà 𠮷?", u"Négro"});
  EXPECT_EQ(builder.font().family(), "Déjà 𠮷?");
  EXPECT_EQ(builder.font().name(), "Déjà 𠮷? Négro");
  builder.extra_tables["name"] = Packer().u16({0, 1, 18, 1, 0, 0, 1, 2, 0}).u8({'D', 0x8E}).bytes;
  EXPECT_EQ(builder.font().family(), "Dé");
}

TEST(Quirks, HeightsThatAreLeftAtZeroAreNotUsed) {
  const TemporaryFolder folder;
  const Font alone(folder.write("alone.t1", contents_of(find_font("NimbusRoman-Regular.t1"))));
  EXPECT_EQ(layout_text(font_named("NimbusRoman-Regular.t1"), "a\nb").lines[1].origin,
            layout_text(alone, "a\nb").lines[1].origin);

  FontBuilder builder{.ascender = 1100};
  std::string os2 = Packer().u16({4}).bytes + std::string(94, 0);
  os2[63] = '\x80';  // USE_TYPO_METRICS
  builder.extra_tables["OS/2"] = os2;
  EXPECT_EQ(builder.font().metrics().ascender, 1100);
}

TEST(Quirks, AnyOutlineCanBeEmboldened) {
  FontBuilder builder;
  builder.add({"wide", 'A', {box(0, 400, 2500, 500)}})
      .add({"mirrored", 'B', {box(0, 0, 100, 100), box(400, 0, 300, 100)}});
  const TextOptions options{.size = 2000, .hinting = Hinting::full, .embolden = 0.05};
  EXPECT_NEAR(ink_box_of(builder.font(), "A", options).height(), 300, 0.1);
  EXPECT_NEAR(ink_box_of(builder.font(), "B", options).height(), 300, 0.1);
}

TEST(Quirks, AGlyphWithoutAnOutlineIsNotAnEmptyMask) {
  const Font emoji = font_named("NotoColorEmoji.ttf");
  Rasterizer rasterizer;
  EXPECT_THAT(error_from(ErrorCode::not_found,
                         [&] { rasterizer.draw_glyph(emoji, *emoji.glyph_for(U'😀')); }),
              HasSubstr("no outline"));
  EXPECT_TRUE(rasterizer.draw_glyph(emoji, *emoji.glyph_for(' ')).box.empty());
  EXPECT_TRUE(fails_with(run_batten({"atlas", "-f", emoji.name(), "--chars", "😀", "--strict"}),
                         "no colours"));
}

TEST(GlyphCache, AFontsGlyphsGoWithIt) {
  Rasterizer rasterizer;
  const Font kept = font_named(garamond);
  rasterizer.draw_glyph(kept, 40);
  const std::size_t before = rasterizer.cache_size();
  for (int i = 0; i < 20; ++i) {
    std::optional<Font> font = font_named(dejavu);
    for (GlyphId glyph = 30; glyph < 90; ++glyph) rasterizer.draw_glyph(*font, glyph);
    EXPECT_GT(rasterizer.cache_size(), before);
    std::thread([&] { font.reset(); }).join();
    ASSERT_EQ(rasterizer.cache_size(), before);
  }
  rasterizer.draw_glyph(kept, 40);
  EXPECT_EQ(rasterizer.cache_size(), before);
}

TEST(Font, InstructionsStartFromTheDefaultStateThoughThereIsNoFontWideProgram) {
  // SVTCA[y], MDAP and then DELTAP1 for points 1 and 2. By the default delta base of 9 and shift of
  // 3, its argument 0x3F raises them by a pixel at 12 px.
  const std::string raise =
      Packer().u8({0x00, 0xB1, 1, 2, 0x2E, 0x2E, 0xB4, 0x3F, 1, 0x3F, 2, 2, 0x5D}).bytes;
  const Font font = FontBuilder().add({"a", 'a', {box(0, 0, 500, 500)}, 600, {}, raise}).font();
  for (const auto& [size, area] : {std::pair{10.0, 5 * 5}, {12.0, 6 * 7}, {14.0, 7 * 7}})
    EXPECT_NEAR(ink_area(render_text(font, "a", {.size = size, .hinting = Hinting::full})), area,
                0.1);
  EXPECT_EQ(font.face_count(), 1);
  EXPECT_EQ(font.glyph_name(1), "a");
}

}  // namespace
}  // namespace batten::test

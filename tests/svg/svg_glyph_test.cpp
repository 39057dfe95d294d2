#include "support/fixtures.hpp"
#include "support/jpeg_writer.hpp"

namespace batten::test {
namespace {

// Glyphs 1 and 2 share the document. The palette has one entry, which is blue.
Font font_with_svg(const std::string& document) {
  FontBuilder font;
  font.add({"A", 'A', {box(0, 0, 100, 100)}, 1000})
      .add({"B", 'B', {}, 1000})
      .add({"C", 'C', {box(0, 0, 500, 500)}, 1000});
  font.extra_tables["SVG "] = Packer()
                                  .u16({0})
                                  .u32({10, 0})
                                  .u16({1, 1, 2})
                                  .u32({14, std::ssize(document)})
                                  .append(document)
                                  .bytes;
  font.extra_tables["CPAL"] = Packer().u16({0, 1, 1, 1}).u32({14}).u16({0}).u32({0xFF0000FF}).bytes;
  return font.font();
}

Font two_svg_glyphs(const std::string& color = "lime") {
  return font_with_svg(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 10'><g id='glyph1'><rect y='-8' "
      "width='5' height='8' fill='" +
      color +
      "'/><rect x='5' y='-4' width='5' height='4' fill='var(--color0, red)'/></g>"
      "<rect id='glyph2' y='-8' width='10' height='4' fill='currentColor'/></svg>");
}

TEST(SvgGlyphs, AreDrawnInTheEmWithThePaletteAndTheTextsColour) {
  constexpr Color ink{200, 0, 0};
  const Image image =
      render_text(two_svg_glyphs(), "AB", {.size = 10}, {.foreground = ink, .margin = 0});
  EXPECT_THAT((std::array{image.pixel(0, 0), image.pixel(7, 2), image.pixel(7, 6),
                          image.pixel(15, 2), image.pixel(15, 6)}),
              ElementsAre(Color{0, 255, 0}, white, Color{0, 0, 255}, ink, white));
}

TEST(SvgGlyphs, ADamagedOneIsAWarningAndItsOutline) {
  std::string warning;
  const Image image = render_text(font_with_svg("<svg"), "A", {.size = 100},
                                  {.warning = [&](const std::string& text) { warning = text; }});
  EXPECT_THAT(warning, HasSubstr("plain outline"));
  EXPECT_EQ(ink_area(image), 100);
}

TEST(SvgGlyphs, AreComparedAndGoIntoAColourAtlas) {
  const FontDiff diff = compare_fonts(two_svg_glyphs(), two_svg_glyphs("red"));
  ASSERT_EQ(diff.glyphs.size(), 1U);
  EXPECT_THAT(diff.glyphs[0].change.kinds, ElementsAre(ChangeKind::color));
  const Atlas atlas = make_atlas(two_svg_glyphs(),
                                 {.type = AtlasType::color, .size = 10, .characters = {'A', 'C'}});
  const auto corner_of = [&](std::size_t i) {
    return atlas.image.pixel(atlas.glyphs[i].source.x, atlas.glyphs[i].source.y);
  };
  EXPECT_EQ(atlas.glyphs.at(0).target, (PixelRect{0, -8, 10, 8}));
  EXPECT_THAT((std::array{corner_of(0), corner_of(1)}), ElementsAre(Color{0, 255, 0}, white));
}

TEST(Sbix, DrawsAJpeg) {
  Canvas canvas(8, 8, PixelFormat::rgb);
  canvas.clear({90, 90, 90});
  const std::string jpeg = encode_jpeg(canvas.image());
  FontBuilder font;
  font.add({"A", 'A', {}, 1000});
  font.extra_tables["sbix"] = Packer()
                                  .u16({1, 1})
                                  .u32({1, 12})
                                  .u16({10, 72})
                                  .u32({16, 16, 24 + std::ssize(jpeg)})
                                  .u16({0, 0})
                                  .append("jpg ")
                                  .append(jpeg)
                                  .bytes;
  EXPECT_NEAR(ink_area(render_text(font.font(), "A", {.size = 10})), 64 * (255 - 90) / 255.0, 0.01);
}

}  // namespace
}  // namespace batten::test

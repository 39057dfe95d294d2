// Snapped positions, and the cache behind whole pages.

#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace batten::test {
namespace {

constexpr const char* joined =
    "سلام مستشفى سلام بِسْمِ سلام Waffle fjord\nسلام بِسْمِ مستشفى jaffa Waffle";

TEST(Snap, DrawsEachGlyphExactlyAtTheNearestStepAfterTheTransform) {
  for (const int snap : {1, 3, 4, 64}) {
    for (const Transform& transform :
         {Transform{}, Transform::rotate(20) * Transform::scale(1.3, 1.3)}) {
      const RenderOptions options{
          .canvas = PixelSize{420, 220}, .origin = Point{20.37, 30.81}, .transform = transform};
      const TextLayout layout =
          layout_text(font_named(amiri), joined, {.size = 17.3, .snap = snap});
      const reference::FontShapes font(find_font(amiri));
      std::vector<reference::Shape> shapes;
      for (const PlacedGlyph& glyph : layout.glyphs) {
        const Point pen = (transform(glyph.origin) + *options.origin) * snap;
        const Transform& t = transform;
        shapes.push_back(reference::mapped(
            font.glyph(glyph.id, layout.size, 0, 0),
            {t.a, t.b, t.c, t.d, std::round(pen.x) / snap, std::round(pen.y) / snap}));
      }
      const Image image = render_layout(layout, options);
      EXPECT_LE(reference::exact_coverage(shapes, 420, 220).levels_off(ink_of(image).data(), 420),
                1)
          << snap;
    }
  }
}

TEST(Snap, AppliesToBoundsSubpixelsAndOutlines) {
  TextLayout layout = layout_text(Font::built_in(), "Hl", {.size = 21, .snap = 1});
  layout.glyphs[0].origin = {0.4, -0.3};
  layout.glyphs[1].origin = {15.5, 2.6};
  TextLayout moved = layout;
  moved.snap = 0;
  moved.glyphs[0].origin = {0, 0};
  moved.glyphs[1].origin = {16, 3};
  EXPECT_EQ(ink_bounds(layout), ink_bounds(moved));
  EXPECT_EQ(layout_to_svg(layout), layout_to_svg(moved));
  for (const RenderOptions& options : {RenderOptions{.lcd = Lcd::rgb}, RenderOptions{.stroke = 2}})
    EXPECT_TRUE(render_layout(layout, options) == render_layout(moved, options));
  layout.snap = -1;
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [&] { render_layout(layout); }),
              HasSubstr("snap"));
}

TEST(Snap, ShowsInTheProgramsJson) {
  const auto json =
      nlohmann::json::parse(run_batten({"text", "illicit", "-s", "13", "--snap", "2", "--canvas",
                                        "90x30", "--origin", "3.3,20.6", "--json", "-"})
                                .out);
  EXPECT_EQ(json["glyphs"][0]["x"], 3.5);
  EXPECT_EQ(json["glyphs"][0]["y"], 20.5);
  for (const auto& glyph : json["glyphs"]) EXPECT_EQ(std::fmod(glyph["x"].get<double>(), 0.5), 0);
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "--snap", "0.5"}), "--snap"));
}

TEST(PageCache, ChangesNoPixelAndKeepsToItsBudget) {
  const Font font = font_named(amiri);
  for (const int snap : {0, 1, 3}) {
    const TextLayout layout = layout_text(font, joined, {.size = 90, .snap = snap});
    Rasterizer none({.cache_budget = 0});
    const Image expected = render_layout(layout, {.rasterizer = &none});
    for (const std::size_t budget : {3'000, 100'000, 1'000'000, 64'000'000}) {
      Rasterizer rasterizer({.cache_budget = budget});
      for (int pass = 0; pass < 3; ++pass) {
        EXPECT_TRUE(render_layout(layout, {.rasterizer = &rasterizer}) == expected)
            << snap << ' ' << budget;
        render_text(font, joined, {.size = 70.0 + pass, .snap = 2}, {.rasterizer = &rasterizer});
        EXPECT_LE(rasterizer.cache_size(), budget);
      }
    }
  }
}

TEST(PageCache, IsTheOneThatACanvasIsGivenAndEmptiesWithItsFont) {
  Rasterizer rasterizer;
  Canvas canvas(300, 100, PixelFormat::rgba, {.rasterizer = &rasterizer});
  canvas.transform(Transform::translate(5, 30));
  {
    TextLayout layout = layout_text(font_named(amiri), joined, {.size = 16});
    draw_layout(canvas, layout);
    const std::size_t without_masks = rasterizer.cache_size();
    EXPECT_GT(without_masks, 0U);
    layout.snap = 1;
    draw_layout(canvas, layout);
    EXPECT_GT(rasterizer.cache_size(), without_masks);
  }
  EXPECT_EQ(rasterizer.cache_size(), 0U);
}

TEST(PageCache, MayBeUsedFromAProgressCallback) {
  const TextLayout layout = layout_text(font_named(amiri), joined, {.size = 120, .snap = 1});
  Rasterizer rasterizer;
  const auto interfere = [&](double) {
    render_text(font_named(garamond), "fjord", {.snap = 1}, {.rasterizer = &rasterizer});
    rasterizer.clear_cache();
  };
  EXPECT_TRUE(render_layout(layout, {.rasterizer = &rasterizer, .progress = interfere}) ==
              render_layout(layout));
}

}  // namespace
}  // namespace batten::test

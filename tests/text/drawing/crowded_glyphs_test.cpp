#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// The copies fill a pixel with the tips of wedges, and hide the rest of each. So any area that the
// flattening moves along a curve, away from its corner, shows several times over.
TEST(CrowdedGlyphs, FourNearlyCoincidentOldPersianSignsAreExactAsTextAndAsAPath) {
  const Font font = font_named("NotoSansOldPersian-Regular.ttf");
  const reference::FontShapes shapes(find_font("NotoSansOldPersian-Regular.ttf"));
  Random random(61);
  for (unsigned trial = 0; trial < 90; trial += sweep_step) {
    const double size = std::array{12, 16, 24}[trial % 3];
    const double scale = size / font.units_per_em();
    const GlyphId sign = font.glyph_for(0x103A0 + trial % 36).value_or(0);
    const Point offset = random.point(-0.33, 0.33);
    Point pen = random.point(2, 3) + Point{0, size};
    TextLayout layout = layout_text(font, "", {.size = size});
    std::vector<reference::Shape> copies;
    PathBuilder builder;
    for (int copy = 0; copy < 4; ++copy, pen = pen + offset) {
      layout.glyphs.push_back({.id = sign, .origin = pen});
      copies.push_back(shapes.glyph(sign, size, pen.x, pen.y));
      const Path own = font.outline(sign).transformed({scale, 0, 0, -scale, pen.x, pen.y});
      for (std::size_t i = 0; i < own.contour_count(); ++i)
        builder.add_segments(own.contour(i), true);
    }
    const Path small = PathBuilder(builder).build();
    // What lies far off makes the path too large for a stamp.
    const Path large = builder.add_rect({5000, 0, 5001, 1}).build();
    const auto exact = reference::exact_coverage(copies, 50, 36);
    for (const Path* path : {static_cast<const Path*>(nullptr), &small, &large}) {
      Canvas canvas(exact.width, exact.height, PixelFormat::gray);
      path != nullptr ? canvas.fill(*path, {white}) : draw_layout(canvas, layout, {white});
      ASSERT_LE(exact.distance_to(canvas.image().row(0), canvas.image().stride()), 1) << trial;
    }
  }
}

}  // namespace
}  // namespace batten::test

// The alpha of the text's colour applies to the whole of a colour glyph, once.

#include "support/color_fonts.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

constexpr Color faint_blue{0, 0, 255, 64};

// A red square of 20 px, whose left half is covered in the text's colour.
Font half_foreground_font() {
  return colr_0_font(0xFFFF).font();
}

void expect_faded_once(const Image& image, const char* route) {
  for (const auto& [x, expected] : {std::pair{5, Color{191, 191, 255}}, {15, {255, 191, 191}}}) {
    const Color found = image.pixel(x, 10);
    EXPECT_NEAR(found.red, expected.red, 1) << route;
    EXPECT_NEAR(found.green, expected.green, 1) << route;
    EXPECT_NEAR(found.blue, expected.blue, 1) << route;
  }
}

TEST(FadedColorGlyphs, AreFadedOnceOnEveryRoute) {
  const Font font = half_foreground_font();
  const TextLayout layout = layout_text(font, "A", {.size = 20});
  const RenderOptions plain{.canvas = PixelSize{20, 20}, .origin = Point{0, 20}};
  RenderOptions faint = plain;
  faint.foreground = faint_blue;
  expect_faded_once(render_layout(layout, faint), "render_layout");
  expect_faded_once(
      render_text(font, "A", {.size = 20, .spans = {{.end = 1, .foreground = faint_blue}}}, plain),
      "a span");
  expect_faded_once(render_svg(Svg::from_text(layout_to_svg(layout, faint)), {.background = white}),
                    "layout_to_svg");

  Canvas canvas(20, 20, PixelFormat::rgb);
  canvas.clear(white);
  canvas.transform(Transform::translate(0, 20));
  draw_layout(canvas, layout, {faint_blue});
  expect_faded_once(canvas.image(), "draw_layout");

  for (const std::string fill : {"fill='#0000ff40'", "fill='#0000ff80' fill-opacity='.5'"}) {
    const Svg svg = Svg::from_text(
        "<svg width='20' height='20'><text y='20' font-size='20' " + fill + ">A</text></svg>",
        "SVG", {.default_font = font});
    expect_faded_once(render_svg(svg, {.background = white}), "SVG");
  }
}

TEST(FadedColorGlyphs, CastAFullShadowAsPlainOnesDo) {
  RenderOptions options{.canvas = PixelSize{40, 20}, .origin = Point{0, 20}};
  options.foreground = faint_blue;
  options.shadow = Shadow{.offset = {20, 0}, .blur = 0, .color = black};
  const Image image = render_text(half_foreground_font(), "A", {.size = 20}, options);
  EXPECT_EQ(image.pixel(25, 10), black);
  EXPECT_EQ(image.pixel(35, 10), black);
}

}  // namespace
}  // namespace batten::test

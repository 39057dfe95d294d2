#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(Lcd::none, Lcd::rgb, Lcd::bgr));
static_assert(count_from_zero(Blend::srgb, Blend::linear));

void check_render_structs() {
  constexpr PixelSize size{6, 7};
  constexpr Point pen{8, 9};
  constexpr Transform wide = Transform::scale(2, 1);
  Rasterizer rasterizer;
  const auto warn = [](const std::string&) {};
  for (const RenderOptions& options :
       {RenderOptions{red, blue, 3, white, 4, 5, size, pen, wide, Lcd::bgr, Blend::linear, true, 2,
                      &rasterizer, ignore_progress, warn},
        RenderOptions{.foreground = red,
        .background = blue,
        .stroke = 3,
        .stroke_color = white,
        .palette = 4,
        .margin = 5,
        .canvas = size,
        .origin = pen,
        .transform = wide,
        .lcd = Lcd::bgr,
        .blend = Blend::linear,
        .mono = true,
        .threads = 2,
        .rasterizer = &rasterizer,
        .progress = ignore_progress,
        .warning = warn}}) {
    FIELD(options, foreground, black, red);
    FIELD(options, background, white, blue);
    FIELD(options, stroke, 0, 3.0);
    FIELD(options, stroke_color, black, white);
    FIELD(options, palette, 0, 4);
    FIELD(options, margin, 16, 5);
    FIELD(options, canvas, {}, std::optional(size));
    FIELD(options, origin, {}, std::optional(pen));
    FIELD(options, transform, {}, wide);
    FIELD(options, lcd, Lcd::none, Lcd::bgr);
    FIELD(options, blend, Blend::srgb, Blend::linear);
    FIELD(options, mono, false, true);
    FIELD(options, threads, 1, 2);
    FIELD(options, rasterizer, nullptr, &rasterizer);
    CHECK(as<Progress>(options.progress) && !RenderOptions{}.progress);
    CHECK(as<std::function<void(const std::string&)>>(options.warning) && !RenderOptions{}.warning);
  }
  for (const TextFrame& frame :
       {TextFrame{1, 2, wide}, TextFrame{.width = 1, .height = 2, .to_image = wide}}) {
    FIELD(frame, width, 0, 1.0);
    FIELD(frame, height, 0, 2.0);
    FIELD(frame, to_image, {}, wide);
  }
}

void check_rendering() {
  const Font font = Font::built_in();
  const TextLayout layout = layout_text(font, "I");
  const Image image = as<Image>(render_layout(layout));
  CHECK(image.format() == PixelFormat::gray && near(ink_area(image), area_of_i_at_64, 1));
  CHECK(as<TextFrame>(frame_layout(layout)).width == image.width());
  CHECK(is(render_text(font, std::string_view("I")), image));
  CHECK(near(ink_area(render_text(font, "I", {32})), area_of_i_at_64 / 4, 1));
  CHECK(contains(as<std::string>(layout_to_svg(layout)), "<path"));

  const RenderOptions options{
      .foreground = red, .canvas = PixelSize{21, 57}, .origin = Point{0, 50}};
  const Image colored = render_layout(layout, options);
  CHECK(colored.format() == PixelFormat::rgb && colored.pixel(9, 25) == red);
  CHECK(frame_layout(layout, options).to_image == Transform::translate(0, 50));
  CHECK(render_text(font, "I", TextOptions{}, options) == colored);
  CHECK(contains(layout_to_svg(layout, options), "height=\"57\""));

  Canvas canvas(21, 57);
  canvas.transform(Transform::translate(0, 50));
  draw_layout(canvas, layout);
  CHECK(near(ink_area(canvas.image()), area_of_i_at_64, 1));
  draw_layout(canvas, layout, {red});
  CHECK(canvas.image().pixel(9, 25) == red);
  canvas.fill(as<Path>(layout_to_path(layout)), {blue});
  CHECK(canvas.image().pixel(9, 25) == blue);
}

}  // namespace

void check_text() {
  check_render_structs();
  check_rendering();
}

}  // namespace released

#include "text/render.hpp"

#include "font/rasterizer_state.hpp"
#include "image/image_limits.hpp"
#include "paint/two_tone.hpp"
#include "raster/mask.hpp"
#include "text/layout_ink.hpp"

namespace batten {
namespace {

constexpr int lcd_samples = 3;
constexpr const char* size_remedy =
    "use a smaller size, or draw a part of it with a canvas and an origin";

void check_render_options(const RenderOptions& options) {
  require_in_range("margin", options.margin, 0, max_image_side);
  if (options.canvas) {
    require_in_range("canvas width", options.canvas->width, 1, std::numeric_limits<int>::max());
    require_in_range("canvas height", options.canvas->height, 1, std::numeric_limits<int>::max());
  }
  if (options.origin && !options.canvas) {
    throw Error(ErrorCode::invalid_argument, "origin", "it needs a canvas to lie on");
  }
  if (!is_finite(options.origin.value_or(Point{})) || !is_finite(options.transform)) {
    throw Error(ErrorCode::invalid_argument, "origin or transform", "its numbers must be finite");
  }
  if (options.lcd != Lcd::none && (options.background.alpha != 255 || options.mono)) {
    throw Error(ErrorCode::invalid_argument, "lcd",
                options.mono ? "it cannot be used with mono" : "it needs an opaque background");
  }
}

Rasterizer& rasterizer_for(const RenderOptions& options) {
  if (options.rasterizer != nullptr) return *options.rasterizer;
  thread_local Rasterizer own;
  return own;
}

}  // namespace

TextFrame frame_layout(const TextLayout& layout, const RenderOptions& options) {
  check_render_options(options);
  TextFrame frame;
  Point origin = options.origin.value_or(Point{});
  if (!options.origin) {
    Rect ink = LayoutInk(layout, options.transform, options.mono).bounds();
    if (options.lcd != Lcd::none) {
      constexpr double blur = double{TwoTonePainter::lcd_border} / lcd_samples;
      ink = {ink.left - blur, ink.top, ink.right + blur, ink.bottom};
    }
    const Rect all = united(ink, transformed(layout.box, linear_part(options.transform)));
    const Rect image = inflated(
        whole_pixels(translated(all, {options.transform.e, options.transform.f})), options.margin);
    frame = {std::max(image.width(), 1.0), std::max(image.height(), 1.0)};
    origin = {-image.left, -image.top};
  }
  if (options.canvas)
    frame = {static_cast<double>(options.canvas->width),
             static_cast<double>(options.canvas->height)};
  frame.to_image = Transform::translate(origin.x, origin.y) * options.transform;
  return frame;
}

Image render_layout(const TextLayout& layout, const RenderOptions& options) {
  return render_with_bias(layout, options, 0);
}

Image render_with_bias(const TextLayout& layout, const RenderOptions& options, int bias) {
  const TextFrame frame = frame_layout(layout, options);
  const TwoTonePainter painter(
      {options.foreground, options.background, options.blend == Blend::linear, options.mono, bias});
  const bool lcd = options.lcd != Lcd::none;
  const PixelFormat format = lcd ? PixelFormat::rgb : painter.format();
  check_image_size(frame.width, frame.height, format, size_remedy);

  PixelRect target{0, 0, static_cast<int>(frame.width), static_cast<int>(frame.height)};
  Transform to_target = frame.to_image;
  if (lcd) {
    target.width = lcd_samples * target.width + 2 * TwoTonePainter::lcd_border;
    to_target = Transform{.a = lcd_samples, .e = TwoTonePainter::lcd_border} * to_target;
    check_image_size(target.width, target.height, PixelFormat::gray, size_remedy);
  }
  RasterizerState& state = RasterizerState::of(rasterizer_for(options));
  LayoutInk ink(layout, to_target, options.mono);
  const Scene scene = ink.scene({to_target.e, to_target.f}, target, state.cache);
  const SceneOptions scene_options{options.threads, state.kernels, options.progress};

  Image image(static_cast<int>(frame.width), target.height, format);
  if (lcd) {
    Image samples(target.width, target.height, PixelFormat::gray);
    draw_scene(scene, 0, 0, {samples.row(0), target.width, target.height, samples.stride()},
               scene_options);
    painter.paint_lcd(samples, options.lcd == Lcd::bgr, image);
  } else {
    draw_scene(scene, target, scene_options, [&](const Tile& tile) { painter.paint(tile, image); });
  }
  return image;
}

Image render_text(const Font& font, std::string_view text, const TextOptions& text_options,
                  const RenderOptions& render_options) {
  return render_layout(layout_text(font, text, text_options), render_options);
}

}  // namespace batten

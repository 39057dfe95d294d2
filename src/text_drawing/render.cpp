#include "text_drawing/render.hpp"

#include <cstring>

#include "base/parallel.hpp"
#include "batten/limits.hpp"
#include "font/rasterizer_state.hpp"
#include "image/image_limits.hpp"
#include "image/pixels.hpp"
#include "paint/blend.hpp"
#include "paint/canvas_state.hpp"
#include "paint/source.hpp"
#include "raster/mask.hpp"
#include "text_drawing/layout_outlines.hpp"
#include "text_drawing/screen_modes.hpp"

namespace batten {
namespace {

constexpr double lcd_blur = double{lcd_border} / lcd_samples;
constexpr const char* size_remedy =
    "use a smaller size, or draw a part of it with a canvas and an origin";

void check_render_options(const RenderOptions& options) {
  require_in_range("margin", options.margin, 0, max_image_side);
  require_in_range("stroke", options.stroke, 0, limits::font_size.high);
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

RasterizerState& state_of(Rasterizer* given) {
  if (given != nullptr) return RasterizerState::of(*given);
  thread_local Rasterizer own;
  return RasterizerState::of(own);
}

// The line along the silhouette. `to_target` takes the image's pixels to those of the scene.
Scene stroke_scene(LayoutInk& ink, const TextFrame& frame, double width, const Transform& to_target,
                   const PixelRect& target) {
  Scene scene;
  const Rect visible = inflated({0, 0, frame.width, frame.height}, width + 1);
  Outliner outliner;
  for (const Path& contour : silhouette_of(ink, visible))
    scene.add(
        outliner.of_stroke(contour, {.width = width, .join = LineJoin::round}, to_target, target),
        Winding::positive);
  return scene;
}

PixelFormat format_for(const RenderOptions& options, bool has_color_glyphs) {
  const auto is_gray = [](Color c) { return c.red == c.green && c.green == c.blue; };
  if (options.background.alpha < 255) return PixelFormat::rgba;
  const bool gray = is_gray(options.foreground) && is_gray(options.background) &&
                    (options.stroke == 0 || is_gray(options.stroke_color));
  return gray && options.lcd == Lcd::none && !has_color_glyphs ? PixelFormat::gray
                                                               : PixelFormat::rgb;
}

// Where nothing shows, the colour is still the ink's, so that scaling the image leaves no dark
// fringe.
void fill_background(Image& image, const RenderOptions& options) {
  const Color ink = options.stroke > 0 ? options.stroke_color : options.foreground;
  set_color_at(
      image.row(0), 0, image.format(),
      options.background.alpha > 0 ? options.background : Color{ink.red, ink.green, ink.blue, 0});
  repeat_first_pixel(image.row(0), image.width(), image.format());
  constexpr std::ptrdiff_t bytes_in_a_task = 4 << 20;
  const int rows = static_cast<int>(bytes_in_a_task / image.stride() + 1);
  for_each_task(static_cast<std::size_t>(image.height() / rows) + 1, options.threads, {},
                [&](std::size_t task) {
                  const int first = static_cast<int>(task) * rows;
                  for (int y = std::max(first, 1); y < std::min(first + rows, image.height()); ++y)
                    std::memcpy(image.row(y), image.row(0),
                                static_cast<std::size_t>(image.stride()));
                });
}

}  // namespace

TextFrame frame_layout(const TextLayout& layout, const RenderOptions& options) {
  check_render_options(options);
  TextFrame frame;
  Point origin = options.origin.value_or(Point{});
  if (!options.origin) {
    Rect ink = inflated(LayoutInk(layout, options.transform, options).bounds(), options.stroke / 2);
    if (options.lcd != Lcd::none) {
      ink = {ink.left - lcd_blur, ink.top, ink.right + lcd_blur, ink.bottom};
    }
    const Rect all = united(ink, transformed(layout.box, options.transform));
    const Rect image = inflated(whole_pixels(all), options.margin);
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
  LayoutInk ink(layout, frame.to_image, options);
  const bool has_color_glyphs = ink.has_color_glyphs();
  const PixelFormat format = format_for(options, has_color_glyphs);
  check_image_size(frame.width, frame.height, format, size_remedy);

  PixelRect target{0, 0, static_cast<int>(frame.width), static_cast<int>(frame.height)};
  Transform to_samples;
  std::optional<LayoutInk> widened_ink;
  if (options.lcd != Lcd::none) {
    target.width = lcd_samples * target.width + 2 * lcd_border;
    check_image_size(target.width, target.height, PixelFormat::gray, size_remedy);
    to_samples = {.a = lcd_samples, .e = lcd_border};
    widened_ink.emplace(layout, frame.to_image, options, to_samples);
  }
  RasterizerState& state = state_of(options.rasterizer);
  const Scene fill = (widened_ink ? *widened_ink : ink).scene(target, state.cache);

  Image image(static_cast<int>(frame.width), target.height, format);
  fill_background(image, options);
  const auto paint = [&](const Scene& scene, Color color) {
    const SceneOptions how{options.threads, state.kernels, options.progress};
    if (has_screen_mode(options)) {
      Image coverage(target.width, target.height, PixelFormat::gray);
      const MaskView mask{coverage.row(0), target.width, target.height, coverage.stride()};
      state.cache.draw(scene, target, how,
                       [&](std::span<const CoverageRun> runs) { copy_runs(runs, mask, 0, 0); });
      return paint_in_screen_mode(coverage, color, options, bias, image);
    }
    const Painter painter(Surface::of(image.view()), solid_source(color, false), 1,
                          BlendMode::source_over, *state.kernels);
    state.cache.draw(scene, target, how,
                     [&painter](std::span<const CoverageRun> runs) { painter.paint(runs); });
  };
  if (options.stroke > 0)
    paint(stroke_scene(ink, frame, options.stroke, to_samples, target), options.stroke_color);
  paint(fill, options.foreground);
  if (has_color_glyphs) {
    Canvas canvas(image.view(), {options.threads});
    ink.draw_color_glyphs(canvas);
  }
  if (options.canvas && options.warning) ink.check_visible(frame);
  ink.report_warnings(options.warning);
  return image;
}

void draw_layout(Canvas& canvas, const TextLayout& layout, const Paint& paint) {
  CanvasState& state = CanvasState::of(canvas);
  const Transform to_pixels = state.transform();
  const auto* color = std::get_if<Color>(&paint.source);
  LayoutInk ink(layout, to_pixels, {.foreground = color != nullptr ? *color : black});
  GlyphCache& cache = state_of(state.rasterizer()).cache;
  state.fill(ink.scene(state.clip_box(), cache), cache, paint);
  const bool has_color_glyphs = ink.has_color_glyphs();
  ink.report_warnings(state.warning());
  if (!has_color_glyphs) return;
  const SavedState layer(state, paint.opacity,
                         ignores_clear_source(paint.mode) ? paint.mode : BlendMode::source_over);
  state.transform() = {};
  ink.draw_color_glyphs(canvas);
  layer.restore();
}

TextOptions suited_to(const RenderOptions& render_options, TextOptions text_options) {
  check_render_options(render_options);
  const double half = render_options.stroke / 2;
  Point& margin = text_options.ink_margin;
  margin = {std::max(margin.x, half + (render_options.lcd != Lcd::none ? lcd_blur : 0)),
            std::max(margin.y, half)};
  if (render_options.mono) text_options.color_emoji = false;
  return text_options;
}

Image render_text(const Font& font, std::string_view text, const TextOptions& text_options,
                  const RenderOptions& render_options) {
  return render_layout(layout_text(font, text, suited_to(render_options, text_options)),
                       render_options);
}

}  // namespace batten

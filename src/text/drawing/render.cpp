#include "text/drawing/render.hpp"

#include <cstring>

#include "base/parallel.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/paint/blend.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "canvas/paint/source.hpp"
#include "font/face/rasterizer_state.hpp"
#include "raster/fill/mask.hpp"
#include "text/drawing/dropouts.hpp"
#include "text/drawing/layout_outlines.hpp"
#include "text/drawing/screen_modes.hpp"
#include "text/drawing/stroked_text.hpp"

namespace batten::text {
namespace {

constexpr const char* size_remedy =
    "use a smaller size, or draw a part of it with a canvas and an origin";

void fill_scene(CanvasState& state, const raster::Scene& scene, font::GlyphCache& cache,
                const Paint& paint) {
  state.fill_coverage(scene.bounds, paint, [&](const PixelRect& box, const raster::RunSink& take) {
    cache.draw(scene, box, {.threads = state.threads()}, take);
  });
}

PixelFormat format_for(const RenderOptions& options, std::span<const InkPart> parts,
                       bool has_color_glyphs) {
  const auto is_gray = [](Color c) { return c.red == c.green && c.green == c.blue; };
  const PixelFormat behind =
      options.background_image ? options.background_image->format() : PixelFormat::gray;
  if (options.background.alpha < 255 && (!options.background_image || bytes_per_pixel(behind) == 4))
    return PixelFormat::rgba;
  const bool gray =
      is_gray(options.foreground) && is_gray(options.background) && behind == PixelFormat::gray &&
      (options.stroke == 0 || is_gray(options.stroke_color)) &&
      (!options.shadow || is_gray(options.shadow->color)) &&
      std::ranges::all_of(parts,
                          [&](const InkPart& part) { return is_gray(part.color.value_or(black)); });
  return gray && options.lcd == Lcd::none && !has_color_glyphs ? PixelFormat::gray
                                                               : PixelFormat::rgb;
}

// Where nothing shows, the colour is still the ink's, so that scaling the image leaves no dark
// fringe.
void fill_background(Image& image, const RenderOptions& options) {
  const Color ink = options.stroke > 0 ? options.stroke_color : options.foreground;
  canvas::set_color_at(
      image.row(0), 0, image.format(),
      options.background.alpha > 0 ? options.background : Color{ink.red, ink.green, ink.blue, 0});
  canvas::repeat_first_pixel(image.row(0), image.width(), image.format());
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

class LayoutRenderer {
 public:
  LayoutRenderer(const TextLayout& layout, const TextFrame& frame, const RenderOptions& options,
                 int bias)
      : layout_(layout),
        frame_(frame),
        options_(options),
        bias_(bias),
        state_(state_of(options.rasterizer)),
        ink_(layout, frame.to_image, options),
        parts_(ink_parts_of(layout, options.foreground)) {}

  Image render() {
    const bool has_color_glyphs = ink_.has_color_glyphs();
    const PixelFormat format = format_for(options_, parts_, has_color_glyphs);
    canvas::check_image_size(frame_.width, frame_.height, format, size_remedy);
    whole_ = {0, 0, static_cast<int>(frame_.width), static_cast<int>(frame_.height)};
    prepare_samples();
    image_ = Image(whole_.width, whole_.height, format);
    fill_background(image_, options_);
    if (options_.background_image) draw_background_image(*options_.background_image);

    const auto text = std::ranges::partition_point(parts_, &InkPart::is_background);
    for (const InkPart& part : std::span(parts_.begin(), text)) draw_part(part);
    if (options_.shadow) draw_shadow(*options_.shadow, has_color_glyphs);
    if (options_.stroke > 0) draw_stroke();
    for (const InkPart& part : std::span(text, parts_.end())) draw_part(part);
    if (has_color_glyphs) {
      Canvas canvas(image_.view(), {options_.threads});
      ink_.draw_color_glyphs(canvas);
    }
    if ((options_.canvas || options_.background_image) && options_.warning)
      ink_.check_visible(frame_);
    ink_.report_warnings(options_.warning);
    return std::move(image_);
  }

 private:
  void prepare_samples() {
    if (options_.keep_strokes) {
      if (frame_.width * frame_.height > max_pixels_to_keep_strokes)
        throw Error(ErrorCode::limit_exceeded, "keep strokes",
                    "the image is over the limit of 2^27 pixels");
      fine_ink_.emplace(layout_, frame_.to_image, options_,
                        Transform::scale(stroke_samples, stroke_samples));
    }
    if (options_.lcd == Lcd::none) return;
    canvas::check_image_size(samples_of(whole_).width, whole_.height, PixelFormat::gray,
                             size_remedy);
    to_samples_ = {.a = canvas::lcd_samples, .e = canvas::lcd_border};
    widened_ink_.emplace(layout_, frame_.to_image, options_, to_samples_);
  }

  [[nodiscard]] PixelRect samples_of(const PixelRect& box) const {
    if (options_.lcd == Lcd::none) return box;
    return {canvas::lcd_samples * box.x, box.y,
            canvas::lcd_samples * box.width + 2 * canvas::lcd_border, box.height};
  }

  void draw_background_image(const Image& image) {
    Canvas canvas(image_.view(), {options_.threads});
    canvas.transform(covering(image, frame_));
    canvas.draw_image(image);
  }

  void draw_stroke() {
    const int border = options_.lcd != Lcd::none ? 1 : 0;  // The filter reads into the next pixel.
    StrokedText(ink_, options_.stroke, to_samples_)
        .for_each_part(whole_, border, [&](const raster::Scene& scene, const PixelRect& box) {
          paint(scene, options_.stroke_color, nullptr, box);
        });
  }

  // The silhouette is opaque until it is blurred, so that its stroke and its fill count once.
  void draw_shadow(const Shadow& shadow, bool has_color_glyphs) {
    Canvas canvas(image_.view(), {options_.threads});
    CanvasState& state = CanvasState::of(canvas);
    canvas.save_blurred_layer(shadow.blur / 2, shadow.color.alpha / 255.0);
    const Paint solid{Color{shadow.color.red, shadow.color.green, shadow.color.blue}};
    LayoutInk ink(layout_, Transform::translate(shadow.offset.x, shadow.offset.y) * frame_.to_image,
                  options_);
    if (has_color_glyphs) {
      ink.make_opaque();
      ink.draw_color_glyphs(canvas);
      canvas.paint({solid.source, 1, BlendMode::source_in});
    }
    const InkPart whole = whole_ink_of(layout_);
    const PixelRect reach = state.clip_box();  // A copy, as a save may move the canvas's own.
    if (options_.stroke > 0) {
      StrokedText(ink, options_.stroke, {})
          .for_each_part(reach, 0, [&](const raster::Scene& scene, const PixelRect& box) {
            const canvas::SavedState saved(state);
            state.narrow_clip_box(to_rect(box));
            fill_scene(state, scene, state_.cache, solid);
          });
    }
    fill_scene(state, ink.scene(whole, reach), state_.cache, solid);
    canvas.restore();
  }

  // A screen mode goes over all of a part's box, which for each of many colours may be the page.
  void draw_part(const InkPart& part) {
    constexpr std::size_t few_parts = 4;
    if (parts_.size() <= few_parts || !has_screen_mode(options_)) return draw_whole(part);
    for (const InkPart& island : ink_.islands_of(part)) draw_whole(island);
  }

  void draw_whole(const InkPart& part) {
    paint((widened_ink_ ? *widened_ink_ : ink_).scene(part, samples_of(whole_)),
          part.color.value_or(options_.foreground), part.is_background ? nullptr : &part, whole_);
  }

  // `thin` is the part whose strokes may need keeping.
  void paint(const raster::Scene& scene, Color color, const InkPart* thin,
             const PixelRect& within) {
    const raster::SceneOptions how{options_.threads, state_.kernels,
                                   within == whole_ ? options_.progress : nullptr};
    const PixelRect box =
        parts_.size() == 1
            ? within
            : pixels_touched(inflated(transformed(scene.bounds, inverted(to_samples_)), 1), within);
    if (box.empty() || (parts_.size() > 1 && !has_points(scene.bounds))) return;
    if (!has_screen_mode(options_)) {
      const canvas::Painter painter(canvas::Surface::of(image_.view()),
                                    canvas::solid_source(color, false), 1, BlendMode::source_over,
                                    *state_.kernels);
      return state_.cache.draw(
          scene, box, how,
          [&painter](std::span<const raster::CoverageRun> runs) { painter.paint(runs); });
    }
    const PixelRect target = samples_of(box);
    Image coverage(target.width, target.height, PixelFormat::gray);
    const MaskView mask{coverage.row(0), target.width, target.height, coverage.stride()};
    state_.cache.draw(scene, target, how, [&](std::span<const raster::CoverageRun> runs) {
      raster::copy_runs(runs, mask, target.x, target.y);
    });
    if (fine_ink_ && thin != nullptr) {
      InkSamples samples(box);
      state_.cache.draw(fine_ink_->scene(*thin, samples.target()), samples.target(),
                        {1, state_.kernels},
                        [&](std::span<const raster::CoverageRun> runs) { samples.add(runs); });
      keep_strokes(samples, coverage);
    }
    ImageView view = image_.view();
    view = {image_.row(box.y) + std::ptrdiff_t{box.x} * bytes_per_pixel(view.format), box.width,
            box.height, view.stride, view.format};
    paint_in_screen_mode(coverage, color, options_, bias_, view);
  }

  const TextLayout& layout_;
  const TextFrame& frame_;
  const RenderOptions& options_;
  int bias_;
  RasterizerState& state_;
  LayoutInk ink_;
  std::vector<InkPart> parts_;
  std::optional<LayoutInk> widened_ink_;
  std::optional<LayoutInk> fine_ink_;
  Transform to_samples_;
  PixelRect whole_;
  Image image_;
};

}  // namespace

Transform covering(const Image& image, const TextFrame& frame) {
  const double scale = std::max(frame.width / image.width(), frame.height / image.height());
  return Transform::translate(std::ceil((frame.width - scale * image.width()) / 2 - 1e-6),
                              std::ceil((frame.height - scale * image.height()) / 2 - 1e-6)) *
         Transform::scale(scale, scale);
}

Image render_in_frame(const TextLayout& layout, const TextFrame& frame,
                      const RenderOptions& options, int bias) {
  return LayoutRenderer(layout, frame, options, bias).render();
}

}  // namespace batten::text

namespace batten {

using namespace text;

Image render_layout(const TextLayout& layout, const RenderOptions& options) {
  return render_in_frame(layout, frame_layout(layout, options), options);
}

void draw_layout(Canvas& canvas, const TextLayout& layout, const Paint& paint) {
  CanvasState& state = CanvasState::of(canvas);
  const auto* color = std::get_if<Color>(&paint.source);
  LayoutInk ink(
      layout, state.transform(),
      {.foreground = color != nullptr ? *color : black, .rasterizer = state.rasterizer()});
  for (const InkPart& part :
       ink_parts_of(layout, color != nullptr ? std::optional(*color) : std::nullopt)) {
    const raster::Scene scene = ink.scene(part, state.clip_box());
    part.color ? fill_scene(state, scene, ink.cache(), {*part.color, paint.opacity, paint.mode})
               : fill_scene(state, scene, ink.cache(), paint);
  }
  const bool has_color_glyphs = ink.has_color_glyphs();
  ink.report_warnings(state.warning());
  if (!has_color_glyphs) return;
  const canvas::SavedState layer(
      state, paint.opacity,
      canvas::ignores_clear_source(paint.mode) ? paint.mode : BlendMode::source_over);
  state.transform() = {};
  ink.draw_color_glyphs(canvas);
  layer.restore();
}

Image render_text(const Font& font, std::string_view text, const TextOptions& text_options,
                  const RenderOptions& render_options) {
  const TextLayout layout = layout_text(font, text, suited_to(render_options, text_options));
  if (render_options.warning) std::ranges::for_each(layout.warnings, render_options.warning);
  return render_layout(layout, render_options);
}

}  // namespace batten

#include "batten/canvas.hpp"

#include "base/messages.hpp"
#include "batten/error.hpp"
#include "canvas/effects/blur.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "canvas/paint/source.hpp"

namespace batten {

using namespace canvas;

Canvas::Canvas(int width, int height, PixelFormat format, const CanvasOptions& options)
    : state_(std::make_unique<CanvasState>(Image(width, height, format), ImageView{}, options)) {}

Canvas::Canvas(const ImageView& target, const CanvasOptions& options)
    : state_(std::make_unique<CanvasState>(Image(), target, options)) {}

Canvas::Canvas(Canvas&& other) noexcept = default;
Canvas& Canvas::operator=(Canvas&& other) noexcept = default;
Canvas::~Canvas() = default;

const Image& Canvas::image() const {
  return state_->image();
}

void Canvas::save() {
  state_->save();
}

void Canvas::save_layer(double opacity, BlendMode mode) {
  state_->save_layer(opacity, mode);
}

void Canvas::save_blurred_layer(double deviation, double opacity, BlendMode mode) {
  const Transform& t = state_->transform();
  const Point in_pixels = Point{length({t.a, t.c}), length({t.b, t.d})} * deviation;
  for (const double along : {in_pixels.x, in_pixels.y})
    require_in_range("blur", along, limits::blur);
  state_->save_layer(
      opacity, mode, blur_reach(state_->clip_box(), in_pixels),
      [in_pixels, threads = state_->threads()](const auto& pixels, const PixelRect& painted) {
        const PixelRect box = intersection(blur_reach(painted, in_pixels), pixels.box);
        blur(pixels, box, in_pixels, threads);
        return box;
      });
}

void Canvas::restore() {
  state_->restore();
}

void Canvas::transform(const Transform& transform) {
  const Transform combined = state_->transform() * transform;
  if (!is_finite(combined))
    throw Error(ErrorCode::invalid_argument, "transform", "its numbers must be finite");
  state_->transform() = combined;
}

void Canvas::clip(const Path& path, FillRule rule) {
  state_->clip({.path = &path, .rule = rule});
}

void Canvas::clear(Color color) {
  paint({color, 1, BlendMode::source});
}

void Canvas::paint(const Paint& paint) {
  state_->paint(paint);
}

void Canvas::fill(const Path& path, const Paint& paint, FillRule rule) {
  state_->fill({.path = &path, .rule = rule}, paint);
}

void Canvas::stroke(const Path& path, const Paint& paint, const StrokeStyle& style) {
  state_->fill({&path, &style}, paint);
}

void Canvas::draw_image(const Image& image, double opacity, BlendMode mode) {
  if (state_->shares_pixels_with(image)) return draw_image(Image(image), opacity, mode);
  state_->draw_image(image, {image.width(), image.height()}, opacity, mode);
}

// Filtering reads a little past a row's end, for which only an Image has room.
void Canvas::draw_image(const ConstImageView& image, double opacity, BlendMode mode) {
  if (!is_whole_shift(state_->transform()) || state_->shares_pixels_with(image) ||
      std::abs(static_cast<double>(image.stride())) * image.height() > max_image_bytes)
    return draw_image(Image(image), opacity, mode);
  state_->draw_image(image, {image.width(), image.height()}, opacity, mode);
}

}  // namespace batten

#include "batten/canvas.hpp"

#include "batten/error.hpp"
#include "paint/canvas_state.hpp"

namespace batten {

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
  state_->draw_image(image, opacity, mode);
}

}  // namespace batten

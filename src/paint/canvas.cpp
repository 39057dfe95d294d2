#include "batten/canvas.hpp"

#include "batten/error.hpp"
#include "outline/fit.hpp"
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
  state_->clip(state_->scene_of(path, rule));
}

void Canvas::clear(Color color) {
  paint({color, 1, BlendMode::source});
}

void Canvas::paint(const Paint& paint) {
  state_->paint(state_->clip_box(), paint_shader(paint, state_->transform()), paint.mode);
}

void Canvas::fill(const Path& path, const Paint& paint, FillRule rule) {
  state_->fill(state_->scene_of(path, rule), paint_shader(paint, state_->transform()), paint.mode);
}

void Canvas::stroke(const Path& path, const Paint& paint, const StrokeStyle& style) {
  const double tolerance = std::clamp(fit_tolerance_under(state_->transform()), 1e-90, 1e90);
  fill(stroke_outline(path, style, tolerance), paint);
}

void Canvas::draw_image(const Image& image, double opacity, BlendMode mode) {
  const Path frame = PathBuilder().add_rect(to_rect({0, 0, image.width(), image.height()})).build();
  state_->fill(state_->scene_of(frame, FillRule::non_zero),
               image_shader(image, state_->transform(), opacity), mode);
}

}  // namespace batten

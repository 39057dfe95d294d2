#include "canvas/effects/picture.hpp"

#include <utility>

#include "canvas/effects/filter.hpp"
#include "canvas/paint/blend.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::canvas {
namespace {

constexpr std::size_t weight_of_a_step = 16;

Rect reach_within(const Rect& reach, const Rect& limit) {
  return has_points(reach) && has_points(limit) && overlaps(reach, limit)
             ? intersection(reach, limit)
             : no_bounds;
}

Rect reach_of(const Picture::PaintedShape& shape) {
  Rect bounds = shape.glyphs ? shape.glyphs->bounds() : raster::control_bounds(*shape.path);
  if (!shape.stroke) return bounds;
  if (!shape.scales_stroke) return everywhere;
  for (const Point dot : shape.glyphs ? std::span<const Point>() : shape.path->dots())
    bounds = united(bounds, dot);
  const double widths =
      std::max(shape.stroke->join == LineJoin::miter ? shape.stroke->miter_limit : 1, 1.5);
  return inflated(bounds, shape.stroke->width / 2 * widths);
}

}  // namespace

void Picture::add_step(Step step, const Rect& reach, std::size_t weight) {
  steps_.push_back(std::move(step));
  reach_ = united(reach_, reach_within(reach, everywhere));
  weight_ += weight + weight_of_a_step;
}

void Picture::add(PaintedShape shape) {
  const Rect reach = reach_of(shape);
  const std::size_t weight =
      (shape.glyphs ? shape.glyphs->segment_count() : shape.path->segments().size()) +
      (shape.brush.pattern ? shape.brush.pattern->content.weight() : 0);
  add_step(std::move(shape), reach, weight);
}

void Picture::fill(Path path, Paint paint, FillRule rule, bool antialiased) {
  add({std::make_shared<Path>(std::move(path)), {std::move(paint)}, {}, rule, antialiased});
}

void Picture::paint(Paint paint) {
  add_step(std::move(paint), everywhere, 0);
}

void Picture::draw_image(std::shared_ptr<const Image> image, bool is_crisp) {
  const Rect reach = to_rect({0, 0, image->width(), image->height()});
  add_step(Bitmap{std::move(image), is_crisp}, reach, 0);
}

void Picture::append(Picture more) {
  reach_ = united(reach_, more.reach_);
  weight_ += more.weight_;
  if (steps_.empty()) return steps_.swap(more.steps_);
  std::move(more.steps_.begin(), more.steps_.end(), std::back_inserter(steps_));
}

void Picture::wrap(Effect effect, const Rect& reach, std::size_t weight) {
  const Rect own = reach;
  const auto content = std::make_shared<const Picture>(std::exchange(*this, {}));
  add_step(Group{std::move(effect), content}, own, content->weight_ + weight);
}

void Picture::transform(const Transform& transform) {
  if (empty() || transform == Transform{}) return;
  const Rect reach = has_points(reach_) ? transformed(reach_, transform) : no_bounds;
  wrap(transform, reach_ == everywhere ? everywhere : reach);
}

// Paint everywhere within a clip is a fill.
void Picture::clip(Path path, FillRule rule, bool antialiased) {
  if (steps_.size() == 1 && std::holds_alternative<Paint>(steps_[0])) {
    Paint paint = std::get<Paint>(steps_[0]);
    *this = {};
    fill(std::move(path), std::move(paint), rule, antialiased);
  } else if (!empty()) {
    const Rect bounds = raster::control_bounds(path);
    weight_ += path.segments().size();
    clip({std::make_shared<const Path>(std::move(path)), bounds, rule, antialiased}, {});
  }
}

void Picture::clip(const SharedClip& clip, const Transform& transform) {
  const Rect bounds = has_points(clip.bounds) ? transformed(clip.bounds, transform) : no_bounds;
  if (!empty()) wrap(Clip{clip, transform}, reach_within(reach_, bounds));
}

void Picture::confine(const Rect& rect) {
  if (!empty()) wrap(Window{rect}, reach_within(reach_, rect));
}

void Picture::crop(const Rect& rect) {
  if (!empty()) wrap(rect, reach_within(reach_, rect));
}

// One shape cannot overlap itself, so it needs no layer to fade.
void Picture::make_layer(double opacity, BlendMode mode) {
  auto* only = steps_.size() == 1 ? std::get_if<PaintedShape>(steps_.data()) : nullptr;
  if (only != nullptr && only->brush.paint.mode == BlendMode::source_over &&
      mode == BlendMode::source_over) {
    only->brush.paint.opacity *= opacity;
  } else if (!empty() || !ignores_clear_source(mode)) {
    wrap(Layer{opacity, mode}, reach_);
  }
}

void Picture::mask(Picture mask, MaskKind kind) {
  const auto shared = std::make_shared<const Picture>(std::move(mask));
  if (shared->empty()) *this = {};
  if (!empty()) wrap(Mask{shared, kind}, reach_within(reach_, shared->reach_), shared->weight_);
}

void Picture::filter(Filter filter) {
  const auto shared = std::make_shared<const Filter>(std::move(filter));
  const Rect reach = shared->reach(reach_);
  if (has_points(reach))
    wrap(shared, reach, weight_of_a_step * shared->steps.size());
  else
    *this = {};
}

void Picture::mark_frame(std::size_t frame) {
  if (!empty()) wrap(Frame{frame}, reach_);
}

void Picture::share() {
  if (!empty()) wrap(Transform{}, reach_);
}

}  // namespace batten::canvas

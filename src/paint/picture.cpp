#include "paint/picture.hpp"

#include <utility>

#include "base/geometry.hpp"
#include "batten/error.hpp"
#include "paint/blend.hpp"
#include "paint/canvas_state.hpp"

namespace batten {

class Picture::Player {
 public:
  Player(Canvas& canvas, double max_work, const std::string& subject)
      : canvas_(canvas),
        state_(CanvasState::of(canvas)),
        last_work_(state_.work() + max_work),
        subject_(subject) {}

  Player(const Player&) = delete;
  Player& operator=(const Player&) = delete;
  ~Player() { state_.drop_unpainted(); }

  void play(const Picture& picture) {
    for (const Step& step : picture.steps_) {
      std::visit(*this, step);
      check_work();
    }
  }

  void finish() {
    state_.flush();
    check_work();
  }

  void operator()(const Fill& fill) {
    state_.fill_soon({fill.path.get(), nullptr, fill.rule, fill.antialiased, &fill.path},
                     fill.paint);
  }
  void operator()(const Stroke& stroke) {
    state_.fill_soon(
        {stroke.path.get(), &stroke.style, FillRule::non_zero, stroke.antialiased, &stroke.path},
        stroke.paint);
  }
  void operator()(const Paint& paint) { canvas_.paint(paint); }
  void operator()(const std::shared_ptr<const Image>& image) { canvas_.draw_image(*image); }

  void operator()(const Group& group) {
    const auto* layer = std::get_if<Layer>(&group.effect);
    const SavedState saved =
        layer != nullptr ? SavedState(state_, layer->opacity, layer->mode) : SavedState(state_);
    if (const auto* transform = std::get_if<Transform>(&group.effect))
      canvas_.transform(*transform);
    if (const auto* clip = std::get_if<Clip>(&group.effect)) apply(*clip);
    if (const auto* rect = std::get_if<Rect>(&group.effect)) apply(*rect);
    // What a mask is laid over is cropped already.
    if (layer != nullptr && layer->mode == BlendMode::destination_in) state_.crop().reset();
    if (!state_.clip_box().empty()) play(*group.content);
    saved.restore();
  }

 private:
  void check_work() const {
    if (state_.work() <= last_work_) return;
    throw Error(ErrorCode::limit_exceeded, subject_,
                "it paints over the same pixels too many times; draw it smaller");
  }

  void apply(const Clip& clip) { state_.clip({&clip.path, nullptr, clip.rule, clip.antialiased}); }

  void apply(const Rect& rect) {
    const Transform& to_pixels = state_.transform();
    if (!is_upright(to_pixels) && (to_pixels.a != 0 || to_pixels.d != 0))
      return apply(Clip{PathBuilder().add_rect(rect).build(), FillRule::non_zero, true});
    const Rect own = transformed(rect, to_pixels);
    const Rect outer = state_.crop().value_or(own);
    state_.crop() = Rect{std::max(own.left, outer.left), std::max(own.top, outer.top),
                         std::min(own.right, outer.right), std::min(own.bottom, outer.bottom)};
    state_.narrow_clip_box(whole_pixels(own));
  }

  Canvas& canvas_;
  CanvasState& state_;
  double last_work_;
  const std::string& subject_;
};

void Picture::fill(Path path, Paint paint, FillRule rule, bool antialiased) {
  fill(std::make_shared<Path>(std::move(path)), std::move(paint), rule, antialiased);
}

void Picture::fill(SharedPath path, Paint paint, FillRule rule, bool antialiased) {
  steps_.emplace_back(Fill{std::move(path), std::move(paint), rule, antialiased});
}

void Picture::stroke(SharedPath path, Paint paint, StrokeStyle style, bool antialiased) {
  steps_.emplace_back(Stroke{std::move(path), std::move(paint), std::move(style), antialiased});
}

void Picture::paint(Paint paint) {
  steps_.emplace_back(std::move(paint));
}

void Picture::draw_image(std::shared_ptr<const Image> image) {
  steps_.emplace_back(std::move(image));
}

void Picture::append(Picture more) {
  if (steps_.empty()) return steps_.swap(more.steps_);
  std::move(more.steps_.begin(), more.steps_.end(), std::back_inserter(steps_));
}

void Picture::wrap(Effect effect) {
  const auto content = std::make_shared<Picture>();
  content->steps_.swap(steps_);
  steps_.emplace_back(Group{std::move(effect), content});
}

void Picture::transform(const Transform& transform) {
  if (!empty() && transform != Transform{}) wrap(transform);
}

// Paint everywhere within a clip is a fill.
void Picture::clip(Path path, FillRule rule, bool antialiased) {
  if (steps_.size() == 1 && std::holds_alternative<Paint>(steps_[0])) {
    steps_[0] = Fill{std::make_shared<Path>(std::move(path)), Paint(std::get<Paint>(steps_[0])),
                     rule, antialiased};
  } else if (!empty()) {
    wrap(Clip{std::move(path), rule, antialiased});
  }
}

void Picture::crop(const Rect& rect) {
  if (!empty()) wrap(rect);
}

Paint* Picture::only_paint() {
  if (steps_.size() != 1) return nullptr;
  if (auto* fill = std::get_if<Fill>(steps_.data())) return &fill->paint;
  auto* stroke = std::get_if<Stroke>(steps_.data());
  return stroke != nullptr ? &stroke->paint : nullptr;
}

// One shape cannot overlap itself, so it needs no layer to fade.
void Picture::make_layer(double opacity, BlendMode mode) {
  Paint* paint = only_paint();
  if (paint != nullptr && paint->mode == BlendMode::source_over && mode == BlendMode::source_over) {
    paint->opacity *= opacity;
  } else if (!empty() || !ignores_clear_source(mode)) {
    wrap(Layer{opacity, mode});
  }
}

void Picture::draw(Canvas& canvas, double max_work, const std::string& subject) const {
  Player player(canvas, max_work, subject);
  player.play(*this);
  player.finish();
}

}  // namespace batten

#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

BlendMode to_mode(int mode) {
  return to_enum(mode, BlendMode::luminosity, "blend mode");
}

}  // namespace

Paint batten::capi::to_paint(const batten_paint* paint) {
  const auto p = read_options(paint, batten_paint_init);
  require_in_range("paint kind", p.kind, BATTEN_PAINT_COLOR, BATTEN_PAINT_SWEEP);
  if (p.kind == BATTEN_PAINT_COLOR) return {canvas::from_rgba(p.color), p.opacity, to_mode(p.mode)};
  Gradient gradient{LinearGradient{to_point(p.start), to_point(p.end)},
                    to_vector(p.stops, p.stop_count, "stops",
                              [](batten_stop stop) {
                                return GradientStop{stop.offset, canvas::from_rgba(stop.color)};
                              }),
                    to_enum(p.extend, Extend::reflect, "extend"), to_transform(p.transform),
                    p.premultiplied != 0};
  if (p.kind == BATTEN_PAINT_RADIAL)
    gradient.shape = RadialGradient{to_point(p.start), p.from, to_point(p.end), p.to};
  if (p.kind == BATTEN_PAINT_SWEEP) gradient.shape = SweepGradient{to_point(p.start), p.from, p.to};
  return {std::move(gradient), p.opacity, to_mode(p.mode)};
}

batten_status batten_paint_init(batten_paint* options, size_t size) {
  batten_paint defaults{};
  defaults.color = opaque_black;
  defaults.opacity = 1;
  defaults.mode = BATTEN_BLEND_SOURCE_OVER;
  defaults.transform = identity;
  return init_options(options, size, defaults);
}

batten_status batten_canvas_create(const batten_view* view, int threads,
                                   const batten_listener* listener, batten_canvas** canvas) {
  return create(canvas, [&] {
    return Canvas(to_view(view),
                  {threads, warning_of(listener != nullptr ? *listener : batten_listener{})});
  });
}

void batten_canvas_destroy(batten_canvas* canvas) {
  delete canvas;
}

batten_status batten_canvas_save(batten_canvas* canvas) {
  return guarded([&] { required(canvas, "canvas").canvas.save(); });
}

batten_status batten_canvas_save_layer(batten_canvas* canvas, double opacity, int mode,
                                       double blur) {
  return guarded([&] {
    Canvas& own = required(canvas, "canvas").canvas;
    blur != 0 ? own.save_blurred_layer(blur, opacity, to_mode(mode))
              : own.save_layer(opacity, to_mode(mode));
  });
}

batten_status batten_canvas_restore(batten_canvas* canvas) {
  return guarded([&] { required(canvas, "canvas").canvas.restore(); });
}

batten_status batten_canvas_transform(batten_canvas* canvas, const batten_transform* transform) {
  return guarded([&] {
    required(canvas, "canvas").canvas.transform(to_transform(required(transform, "transform")));
  });
}

batten_status batten_canvas_clip(batten_canvas* canvas, const batten_path* path, int rule) {
  return guarded([&] { required(canvas, "canvas").canvas.clip(to_path(path), to_rule(rule)); });
}

batten_status batten_canvas_clear(batten_canvas* canvas, uint32_t color) {
  return guarded([&] { required(canvas, "canvas").canvas.clear(canvas::from_rgba(color)); });
}

batten_status batten_canvas_paint(batten_canvas* canvas, const batten_paint* paint) {
  return guarded([&] { required(canvas, "canvas").canvas.paint(to_paint(paint)); });
}

batten_status batten_canvas_fill(batten_canvas* canvas, const batten_path* path,
                                 const batten_paint* paint, int rule) {
  return guarded([&] {
    required(canvas, "canvas").canvas.fill(to_path(path), to_paint(paint), to_rule(rule));
  });
}

batten_status batten_canvas_stroke(batten_canvas* canvas, const batten_path* path,
                                   const batten_paint* paint,
                                   const batten_stroke_options* options) {
  return guarded([&] {
    required(canvas, "canvas")
        .canvas.stroke(to_path(path), to_paint(paint), to_stroke_style(options));
  });
}

batten_status batten_canvas_draw_image(batten_canvas* canvas, const batten_view* image,
                                       double opacity, int mode) {
  return guarded([&] {
    required(canvas, "canvas").canvas.draw_image(to_view(image), opacity, to_mode(mode));
  });
}

batten_status batten_path_fill(const batten_path* path, int rule, uint32_t color,
                               const batten_view* view) {
  return guarded([&] {
    Canvas(to_view(view)).fill(to_path(path), {batten::canvas::from_rgba(color)}, to_rule(rule));
  });
}

batten_status batten_path_stroke(const batten_path* path, double width, int cap, int join,
                                 uint32_t color, const batten_view* view) {
  return guarded([&] {
    const StrokeStyle style{width, to_enum(cap, LineCap::square, "cap"),
                            to_enum(join, LineJoin::bevel, "join")};
    Canvas(to_view(view)).stroke(to_path(path), {batten::canvas::from_rgba(color)}, style);
  });
}

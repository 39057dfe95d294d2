#include <array>
#include <numbers>

#include <agg_conv_curve.h>
#include <agg_conv_stroke.h>
#include <agg_ellipse.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>
#include <agg_span_allocator.h>
#include <agg_span_gradient.h>
#include <agg_span_interpolator_linear.h>
#include <cairo.h>

#include "batten/canvas.hpp"
#include "shape_contender.hpp"

namespace bench {
namespace {

using batten::Color;
using batten::Point;
using batten::Rect;

Point middle_of(const Rect& box) {
  return {(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

template <typename Line, typename Cubic>
void trace_after_first(const Sketch& sketch, Line line, Cubic cubic) {
  const std::vector<Point>& p = sketch.points;
  for (std::size_t i = 1; i < p.size(); i += sketch.form == Form::cubics ? 3 : 1)
    sketch.form == Form::cubics ? cubic(p[i], p[i + 1], p[i + 2]) : line(p[i]);
}

class BattenShapes final : public ShapeContender {
 public:
  explicit BattenShapes(const batten::ImageView& target) : canvas_(target) {}

  void draw(const Sketch& sketch, Action action) override {
    const Rect& box = sketch.box;
    batten::PathBuilder builder;
    if (sketch.form == Form::rectangle) {
      builder.add_rect(box);
    } else if (sketch.form == Form::circle) {
      builder.add_ellipse(middle_of(box), {box.width() / 2, box.width() / 2});
    } else {
      builder.move_to(sketch.points[0]);
      trace_after_first(
          sketch, [&](Point p) { builder.line_to(p); },
          [&](Point a, Point b, Point c) { builder.cubic_to(a, b, c); });
      if (sketch.form != Form::chart) builder.close();
    }
    const batten::Path path = builder.build();
    if (action == Action::fill) canvas_.fill(path, {sketch.color});
    if (action == Action::stroke) canvas_.stroke(path, {sketch.color}, {pen_width});
    if (action == Action::shade) {
      canvas_.fill(path, {batten::Gradient{
                             batten::LinearGradient{{box.left, box.top}, {box.right, box.bottom}},
                             {{0, sketch.color}, {1, gradient_end}}}});
    }
  }

 private:
  batten::Canvas canvas_;
};

class CairoShapes final : public ShapeContender {
 public:
  explicit CairoShapes(const batten::ImageView& target)
      : surface_(
            cairo_image_surface_create_for_data(target.pixels, CAIRO_FORMAT_ARGB32, target.width,
                                                target.height, static_cast<int>(target.stride)),
            cairo_surface_destroy),
        context_(cairo_create(surface_.get()), cairo_destroy) {
    cairo_set_line_width(context_.get(), pen_width);
    cairo_set_miter_limit(context_.get(), 4);
  }

  void draw(const Sketch& sketch, Action action) override {
    cairo_t* c = context_.get();
    const Rect& box = sketch.box;
    if (sketch.form == Form::rectangle) {
      cairo_rectangle(c, box.left, box.top, box.width(), box.height());
    } else if (sketch.form == Form::circle) {
      cairo_arc(c, middle_of(box).x, middle_of(box).y, box.width() / 2, 0, 2 * std::numbers::pi);
    } else {
      cairo_move_to(c, sketch.points[0].x, sketch.points[0].y);
      trace_after_first(
          sketch, [&](Point p) { cairo_line_to(c, p.x, p.y); },
          [&](Point p, Point q, Point r) { cairo_curve_to(c, p.x, p.y, q.x, q.y, r.x, r.y); });
    }
    if (sketch.form != Form::chart && sketch.form != Form::rectangle) cairo_close_path(c);
    const Color k = sketch.color;
    if (action == Action::shade) {
      cairo_pattern_t* gradient =
          cairo_pattern_create_linear(box.left, box.top, box.right, box.bottom);
      for (const auto& [offset, s] : {std::pair{0.0, k}, {1.0, gradient_end}}) {
        cairo_pattern_add_color_stop_rgba(gradient, offset, s.red / 255.0, s.green / 255.0,
                                          s.blue / 255.0, s.alpha / 255.0);
      }
      cairo_set_source(c, gradient);
      cairo_pattern_destroy(gradient);
    } else {
      cairo_set_source_rgba(c, k.red / 255.0, k.green / 255.0, k.blue / 255.0, k.alpha / 255.0);
    }
    action == Action::stroke ? cairo_stroke(c) : cairo_fill(c);
  }

 private:
  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_;
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
};

class AggShapes final : public ShapeContender {
 public:
  explicit AggShapes(const batten::ImageView& target)
      : rows_(target.pixels, target.width, target.height, static_cast<int>(target.stride)) {
    stroke_.width(pen_width);
    stroke_.line_join(agg::miter_join_revert);
    rasterizer_.clip_box(0, 0, target.width, target.height);
  }

  void draw(const Sketch& sketch, Action action) override {
    const Rect& box = sketch.box;
    path_.remove_all();
    if (sketch.form == Form::circle) {
      agg::ellipse circle(middle_of(box).x, middle_of(box).y, box.width() / 2, box.width() / 2);
      circle.rewind(0);
      Point p;
      for (unsigned command = 0; !agg::is_stop(command = circle.vertex(&p.x, &p.y));)
        path_.vertices().add_vertex(p.x, p.y, command);
    } else {
      path_.move_to(sketch.points[0].x, sketch.points[0].y);
      trace_after_first(
          sketch, [&](Point p) { path_.line_to(p.x, p.y); },
          [&](Point p, Point q, Point r) { path_.curve4(p.x, p.y, q.x, q.y, r.x, r.y); });
      if (sketch.form != Form::chart) path_.close_polygon();
    }
    rasterizer_.reset();
    action == Action::stroke ? rasterizer_.add_path(stroke_) : rasterizer_.add_path(curves_);
    if (action == Action::shade) return shade(sketch);
    agg::render_scanlines_aa_solid(rasterizer_, scanline_, renderer_,
                                   own(sketch.color).premultiply());
  }

 private:
  static agg::rgba8 own(Color c) { return {c.red, c.green, c.blue, c.alpha}; }

  void shade(const Sketch& sketch) {
    const Rect& box = sketch.box;
    std::array<agg::rgba8, 256> ramp;
    for (std::size_t i = 0; i < ramp.size(); ++i)
      ramp[i] =
          own(sketch.color).gradient(own(gradient_end), static_cast<double>(i) / 255).premultiply();
    agg::trans_affine to_gradient;
    to_gradient.translate(-box.left, -box.top);
    to_gradient.rotate(-std::numbers::pi / 4);
    agg::span_interpolator_linear<> interpolator(to_gradient);
    agg::gradient_x along_x;
    agg::span_gradient<agg::rgba8, decltype(interpolator), agg::gradient_x, decltype(ramp)> spans(
        interpolator, along_x, ramp, 0, box.width() * std::numbers::sqrt2);
    agg::render_scanlines_aa(rasterizer_, scanline_, renderer_, allocator_, spans);
  }

  agg::rendering_buffer rows_;
  agg::pixfmt_bgra32_pre pixels_{rows_};
  agg::renderer_base<agg::pixfmt_bgra32_pre> renderer_{pixels_};
  agg::path_storage path_;
  agg::conv_curve<agg::path_storage> curves_{path_};
  agg::conv_stroke<agg::conv_curve<agg::path_storage>> stroke_{curves_};
  agg::rasterizer_scanline_aa<> rasterizer_;
  agg::scanline_p8 scanline_;
  agg::span_allocator<agg::rgba8> allocator_;
};

}  // namespace

std::unique_ptr<ShapeContender> make_batten_shapes(const batten::ImageView& target) {
  return std::make_unique<BattenShapes>(target);
}

std::unique_ptr<ShapeContender> make_cairo_shapes(const batten::ImageView& target) {
  return std::make_unique<CairoShapes>(target);
}

std::unique_ptr<ShapeContender> make_agg_shapes(const batten::ImageView& target) {
  return std::make_unique<AggShapes>(target);
}

}  // namespace bench

#include "blend2d_context.hpp"
#include "shape_contender.hpp"

namespace bench {
namespace {

class Blend2dShapes final : public ShapeContender {
 public:
  explicit Blend2dShapes(const batten::ImageView& target) : context_(target) {
    context_->set_stroke_width(pen_width);
    context_->set_stroke_join(BL_STROKE_JOIN_MITER_BEVEL);
    context_->set_stroke_miter_limit(4);
  }

  void draw(const Sketch& sketch, Action action) override {
    if (action != Action::shade) return draw_with(sketch, action, own(sketch.color));
    const batten::Rect& box = sketch.box;
    BLGradient gradient(BLLinearGradientValues(box.left, box.top, box.right, box.bottom));
    gradient.add_stop(0, own(sketch.color));
    gradient.add_stop(1, own(gradient_end));
    draw_with(sketch, action, gradient);
  }

 private:
  static BLRgba32 own(batten::Color c) { return BLRgba32(c.red, c.green, c.blue, c.alpha); }

  template <typename Style>
  void draw_with(const Sketch& sketch, Action action, const Style& style) {
    const batten::Rect& box = sketch.box;
    if (sketch.form == Form::rectangle) {
      context_->fill_rect(BLRect(box.left, box.top, box.width(), box.height()), style);
      return;
    }
    path_.clear();
    const std::vector<batten::Point>& p = sketch.points;
    if (sketch.form == Form::circle) {
      const double radius = box.width() / 2;
      path_.add_circle(BLCircle(box.left + radius, box.top + radius, radius));
    } else {
      path_.move_to(p[0].x, p[0].y);
      for (std::size_t i = 1; i < p.size(); i += sketch.form == Form::cubics ? 3 : 1) {
        sketch.form == Form::cubics
            ? path_.cubic_to(p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x, p[i + 2].y)
            : path_.line_to(p[i].x, p[i].y);
      }
      if (sketch.form != Form::chart) path_.close();
    }
    action == Action::stroke ? context_->stroke_path(path_, style)
                             : context_->fill_path(path_, style);
  }

  Blend2dContext context_;
  BLPath path_;
};

}  // namespace

std::unique_ptr<ShapeContender> make_blend2d_shapes(const batten::ImageView& target) {
  return std::make_unique<Blend2dShapes>(target);
}

}  // namespace bench

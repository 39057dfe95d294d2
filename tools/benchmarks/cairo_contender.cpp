#include <cairo.h>

#include "outline_contender.hpp"

namespace bench {
namespace {

using batten::Point;

struct CairoPen {
  cairo_t* context = nullptr;
  Point at{};

  void move(Point to) {
    cairo_move_to(context, to.x, to.y);
    at = to;
  }
  void line(Point to) {
    cairo_line_to(context, to.x, to.y);
    at = to;
  }
  void quad(Point c, Point to) { cubic(at + (c - at) * (2.0 / 3), to + (c - to) * (2.0 / 3), to); }
  void cubic(Point c, Point d, Point to) {
    cairo_curve_to(context, c.x, c.y, d.x, d.y, to.x, to.y);
    at = to;
  }
};

// One surface serves every draw, as making one costs more than a small glyph does.
class Cairo final : public OutlineContender {
 public:
  using OutlineContender::OutlineContender;

  [[nodiscard]] std::string name() const override { return "cairo"; }

  batten::GlyphMask draw(const Draw& draw) override {
    const batten::PixelRect box = box_of(draw);
    for (std::ptrdiff_t row = 0; row < box.height; ++row) {
      std::memset(canvas() + row * stride, 0, static_cast<std::size_t>(box.width));
    }
    cairo_surface_mark_dirty(surface_.get());
    const double scale = scale_of(draw);
    const cairo_matrix_t matrix{scale, 0, 0, -scale, draw.pen.x - box.x, draw.pen.y - box.y};
    cairo_set_matrix(context_.get(), &matrix);
    CairoPen pen{context_.get()};
    trace(unscaled_outline(draw.glyph), pen);
    cairo_fill(context_.get());
    cairo_surface_flush(surface_.get());
    return {box, canvas(), stride};
  }

 private:
  // Not a power of two, at which rows would compete for the same cache lines.
  static constexpr int stride = canvas_side - 64;

  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_{
      cairo_image_surface_create_for_data(canvas(), CAIRO_FORMAT_A8, stride, canvas_side, stride),
      cairo_surface_destroy};
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_{cairo_create(surface_.get()),
                                                        cairo_destroy};
};

}  // namespace

std::unique_ptr<Contender> make_cairo(const Subject& subject) {
  return std::make_unique<Cairo>(subject);
}

}  // namespace bench

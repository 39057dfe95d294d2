#include <agg_conv_curve.h>
#include <agg_conv_transform.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_gray.h>
#include <agg_rasterizer_scanline_aa_nogamma.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>

#include "outline_contender.hpp"

namespace bench {
namespace {

using batten::Point;

struct AggPen {
  agg::path_storage& path;

  void move(Point to) { path.move_to(to.x, to.y); }
  void line(Point to) { path.line_to(to.x, to.y); }
  void quad(Point c, Point to) { path.curve3(c.x, c.y, to.x, to.y); }
  void cubic(Point c, Point d, Point to) { path.curve4(c.x, c.y, d.x, d.y, to.x, to.y); }
};

class Agg final : public OutlineContender {
 public:
  explicit Agg(const Subject& subject) : OutlineContender(subject), paths_(glyph_count()) {
    for (std::size_t i = 0; i < glyph_count(); ++i) load_path(i);
  }

  [[nodiscard]] std::string name() const override { return "agg"; }

  batten::GlyphMask draw(const Draw& draw) override {
    if (regime() == Regime::cold) load_path(draw.glyph);
    const batten::GlyphMask mask = cleared_mask(box_of(draw));
    const double scale = scale_of(draw);
    matrix_ = {scale, 0, 0, -scale, draw.pen.x - mask.box.x, draw.pen.y - mask.box.y};
    placed_.attach(paths_[draw.glyph]);
    rasterizer_.reset();
    rasterizer_.add_path(curves_);

    rows_.attach(canvas(), static_cast<unsigned>(mask.box.width),
                 static_cast<unsigned>(mask.box.height), mask.box.width);
    agg::pixfmt_gray8 pixels(rows_);
    agg::renderer_base renderer(pixels);
    agg::render_scanlines_aa_solid(rasterizer_, scanline_, renderer, agg::gray8(255));
    return mask;
  }

 private:
  void load_path(std::size_t glyph) {
    paths_[glyph].remove_all();
    AggPen pen{paths_[glyph]};
    trace(unscaled_outline(glyph), pen);
  }

  using Placed = agg::conv_transform<agg::path_storage>;

  std::vector<agg::path_storage> paths_;
  agg::trans_affine matrix_;
  Placed placed_{paths_[0], matrix_};
  agg::conv_curve<Placed> curves_{placed_};
  agg::rasterizer_scanline_aa_nogamma<> rasterizer_;
  agg::scanline_p8 scanline_;
  agg::rendering_buffer rows_;
};

}  // namespace

std::unique_ptr<Contender> make_agg(const Subject& subject) {
  return std::make_unique<Agg>(subject);
}

}  // namespace bench

#include "batten/mask.hpp"
#include "outline_contender.hpp"

namespace bench {
namespace {

using batten::Point;

struct PathPen {
  batten::PathBuilder builder;

  void move(Point to) { builder.move_to(to); }
  void line(Point to) { builder.line_to(to); }
  void quad(Point control, Point to) { builder.quad_to(control, to); }
  void cubic(Point first, Point second, Point to) { builder.cubic_to(first, second, to); }
};

class Batten final : public OutlineContender {
 public:
  explicit Batten(const Subject& subject)
      : OutlineContender(subject), file_(subject.file), font_(file_) {
    for (std::size_t i = 0; i < glyph_count(); ++i) {
      PathPen pen;
      trace(unscaled_outline(i), pen);
      paths_.push_back(pen.builder.build());
    }
  }

  [[nodiscard]] std::string name() const override { return "batten"; }

  void begin(Regime regime, double /*size*/) override {
    fills_paths_ = regime == Regime::loaded;
    if (regime != Regime::cold) return;
    rasterizer_ = batten::Rasterizer();
    font_ = batten::Font(file_);
  }

  batten::GlyphMask draw(const Draw& draw) override {
    if (!fills_paths_) {
      return rasterizer_.draw_glyph(font_, static_cast<batten::GlyphId>(glyph_id(draw.glyph)),
                                    {.size = draw.size, .origin = draw.pen});
    }
    const batten::PixelRect box = box_of(draw);
    const double scale = scale_of(draw);
    fill_path(paths_[draw.glyph], {canvas(), box.width, box.height, box.width},
              {.transform = {scale, 0, 0, -scale, draw.pen.x - box.x, draw.pen.y - box.y}});
    return {box, canvas(), box.width};
  }

 private:
  std::filesystem::path file_;
  batten::Font font_;
  batten::Rasterizer rasterizer_;
  std::vector<batten::Path> paths_;
  bool fills_paths_ = false;
};

}  // namespace

std::unique_ptr<Contender> make_batten(const Subject& subject) {
  return std::make_unique<Batten>(subject);
}

}  // namespace bench

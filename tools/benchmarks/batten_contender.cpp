#include "contender.hpp"

namespace bench {
namespace {

class Batten final : public Contender {
 public:
  explicit Batten(const Subject& subject) : font_(subject.file), glyphs_(subject.glyphs) {}

  [[nodiscard]] std::string name() const override { return "batten"; }

  void begin(Regime regime, double /*size*/) override {
    if (regime == Regime::cold) rasterizer_.clear_cache();
  }

  batten::GlyphMask draw(const Draw& draw) override {
    return rasterizer_.draw_glyph(font_, glyphs_[draw.glyph],
                                  {.size = draw.size, .origin = draw.pen});
  }

 private:
  batten::Font font_;
  std::vector<batten::GlyphId> glyphs_;
  batten::Rasterizer rasterizer_;
};

}  // namespace

std::unique_ptr<Contender> make_batten(const Subject& subject) {
  return std::make_unique<Batten>(subject);
}

}  // namespace bench

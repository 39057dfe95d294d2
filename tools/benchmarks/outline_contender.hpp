#pragma once

#include <cmath>
#include <cstring>
#include <optional>

#include "contender.hpp"
#include "reference/font_shapes.hpp"

#include FT_OUTLINE_H

namespace bench {

/// A copy of an outline from FreeType's loader.
struct StoredOutline {
  std::vector<FT_Vector> points;
  std::vector<std::remove_pointer_t<decltype(FT_Outline::tags)>> tags;
  std::vector<std::remove_pointer_t<decltype(FT_Outline::contours)>> contours;
  FT_Outline outline{};

  void assign(const FT_Outline& source) {
    points.assign(source.points, source.points + source.n_points);
    tags.assign(source.tags, source.tags + source.n_points);
    contours.assign(source.contours, source.contours + source.n_contours);
    outline = source;
    outline.points = points.data();
    outline.tags = tags.data();
    outline.contours = contours.data();
  }
};

/// What those that draw from outlines share: outlines from FreeType's loader, and memory for the
/// mask.
class OutlineContender : public Contender {
 public:
  explicit OutlineContender(const Subject& subject)
      : file_(subject.file),
        font_(std::in_place, file_),
        glyphs_(subject.glyphs),
        unscaled_(glyphs_.size()) {
    for (std::size_t i = 0; i < glyphs_.size(); ++i) {
      unscaled_[i].assign(load(i, FT_LOAD_NO_SCALE));
      FT_Outline_Get_CBox(&unscaled_[i].outline, &boxes_.emplace_back());
    }
  }

  void begin(Regime regime, double /*size*/) override {
    regime_ = regime;
    if (regime == Regime::cold) font_.emplace(file_);
  }

 protected:
  static constexpr int canvas_side = 2048;

  [[nodiscard]] Regime regime() const { return regime_; }
  [[nodiscard]] FT_Face face() const { return font_->face(); }
  [[nodiscard]] std::size_t glyph_count() const { return glyphs_.size(); }
  [[nodiscard]] int glyph_id(std::size_t glyph) const { return static_cast<int>(glyphs_[glyph]); }
  [[nodiscard]] std::uint8_t* canvas() { return canvas_.data(); }
  [[nodiscard]] double scale_of(const Draw& draw) const { return draw.size / face()->units_per_EM; }

  FT_Outline& load(std::size_t glyph, FT_Int32 flags) {
    FT_Load_Glyph(face(), glyphs_[glyph], flags);
    return face()->glyph->outline;
  }

  /// In font units; loaded again if the regime is cold.
  FT_Outline& unscaled_outline(std::size_t glyph) {
    return regime_ == Regime::cold ? load(glyph, FT_LOAD_NO_SCALE) : unscaled_[glyph].outline;
  }

  [[nodiscard]] batten::PixelRect box_of(const Draw& draw) const {
    const FT_BBox& box = boxes_[draw.glyph];
    const double scale = scale_of(draw);
    const auto floor = [scale](double pen, FT_Pos units) {
      constexpr int offset = 1 << 16;  // Truncation then rounds down.
      return static_cast<int>(pen + static_cast<double>(units) * scale + offset) - offset;
    };
    const int left = floor(draw.pen.x, box.xMin);
    const int top = floor(draw.pen.y, -box.yMax);
    return {left, top, floor(draw.pen.x, box.xMax) + 1 - left,
            floor(draw.pen.y, -box.yMin) + 1 - top};
  }

  /// A tightly packed mask of zeros.
  batten::GlyphMask cleared_mask(const batten::PixelRect& box) {
    std::memset(canvas(), 0,
                static_cast<std::size_t>(box.width) * static_cast<std::size_t>(box.height));
    return {box, canvas(), box.width};
  }

  /// Calls `pen`'s move, line, quad and cubic with the outline's points.
  template <typename Pen>
  static void trace(FT_Outline& outline, Pen& pen) {
    using V = const FT_Vector*;
    static constexpr auto at = [](V v) {
      return batten::Point{static_cast<double>(v->x) / 2, static_cast<double>(v->y) / 2};
    };
    static constexpr FT_Outline_Funcs callbacks{
        [](V to, void* p) { return static_cast<Pen*>(p)->move(at(to)), 0; },
        [](V to, void* p) { return static_cast<Pen*>(p)->line(at(to)), 0; },
        [](V c, V to, void* p) { return static_cast<Pen*>(p)->quad(at(c), at(to)), 0; },
        [](V c, V d, V to, void* p) {
          return static_cast<Pen*>(p)->cubic(at(c), at(d), at(to)), 0;
        },
        1,
        0};
    FT_Outline_Decompose(&outline, &callbacks, &pen);
  }

 private:
  std::filesystem::path file_;
  std::optional<reference::FontShapes> font_;
  std::vector<batten::GlyphId> glyphs_;
  std::vector<StoredOutline> unscaled_;
  std::vector<FT_BBox> boxes_;
  Regime regime_ = Regime::warm;
  std::vector<std::uint8_t> canvas_ =
      std::vector<std::uint8_t>(std::size_t{canvas_side} * canvas_side);
};

}  // namespace bench

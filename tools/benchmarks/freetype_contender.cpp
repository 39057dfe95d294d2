#include "outline_contender.hpp"

namespace bench {
namespace {

class FreeType final : public OutlineContender {
 public:
  using OutlineContender::OutlineContender;

  [[nodiscard]] std::string name() const override { return "freetype"; }

  void begin(Regime regime, double size) override {
    OutlineContender::begin(regime, size);
    if (regime == Regime::zoom) return;
    FT_Set_Char_Size(face(), 0, std::lround(size * 64), 72, 72);
    if (regime == Regime::cold) return;
    scaled_.resize(glyph_count());
    for (std::size_t i = 0; i < glyph_count(); ++i) scaled_[i].assign(load(i, unhinted));
  }

  batten::GlyphMask draw(const Draw& draw) override {
    if (regime() == Regime::cold) return load_and_render(draw);
    FT_Outline& outline = scaled_outline(draw);
    FT_BBox bounds{};
    FT_Outline_Get_CBox(&outline, &bounds);
    const auto pen_x = static_cast<FT_Pos>(draw.pen.x * 64);
    const auto pen_y = static_cast<FT_Pos>(-draw.pen.y * 64);
    const FT_Pos left = (bounds.xMin + pen_x) >> 6;
    const FT_Pos bottom = (bounds.yMin + pen_y) >> 6;
    const auto width = static_cast<int>(((bounds.xMax + pen_x + 63) >> 6) - left);
    const auto height = static_cast<int>(((bounds.yMax + pen_y + 63) >> 6) - bottom);
    const batten::GlyphMask mask =
        cleared_mask({static_cast<int>(left), static_cast<int>(-bottom - height), width, height});

    FT_Bitmap bitmap{};
    bitmap.rows = static_cast<unsigned>(height);
    bitmap.width = static_cast<unsigned>(width);
    bitmap.pitch = width;
    bitmap.buffer = canvas();
    bitmap.num_grays = 256;
    bitmap.pixel_mode = FT_PIXEL_MODE_GRAY;
    const FT_Vector shift{pen_x - left * 64, pen_y - bottom * 64};
    FT_Outline_Translate(&outline, shift.x, shift.y);
    FT_Outline_Get_Bitmap(face()->glyph->library, &outline, &bitmap);
    if (regime() != Regime::zoom) FT_Outline_Translate(&outline, -shift.x, -shift.y);
    return mask;
  }

 private:
  static constexpr FT_Int32 unhinted = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP;

  // As FT_LOAD_RENDER, but at the pen. FT_Set_Transform would multiply every point too.
  batten::GlyphMask load_and_render(const Draw& draw) {
    FT_Outline_Translate(&load(draw.glyph, unhinted), static_cast<FT_Pos>(draw.pen.x * 64),
                         static_cast<FT_Pos>(-draw.pen.y * 64));
    FT_Render_Glyph(face()->glyph, FT_RENDER_MODE_NORMAL);
    const FT_GlyphSlotRec& slot = *face()->glyph;
    return {{slot.bitmap_left, -slot.bitmap_top, static_cast<int>(slot.bitmap.width),
             static_cast<int>(slot.bitmap.rows)},
            slot.bitmap.buffer,
            slot.bitmap.pitch};
  }

  FT_Outline& scaled_outline(const Draw& draw) {
    if (regime() != Regime::zoom) return scaled_[draw.glyph].outline;
    zoomed_.assign(unscaled_outline(draw.glyph));
    const auto scale = static_cast<FT_Pos>(scale_of(draw) * 64 * 65536);
    for (FT_Vector& point : zoomed_.points) {
      point = {(point.x * scale + 0x8000) >> 16, (point.y * scale + 0x8000) >> 16};
    }
    return zoomed_.outline;
  }

  std::vector<StoredOutline> scaled_;
  StoredOutline zoomed_;
};

class Memset final : public OutlineContender {
 public:
  using OutlineContender::OutlineContender;
  [[nodiscard]] std::string name() const override { return "memset"; }
  batten::GlyphMask draw(const Draw& draw) override { return cleared_mask(box_of(draw)); }
};

}  // namespace

std::unique_ptr<Contender> make_freetype(const Subject& subject) {
  return std::make_unique<FreeType>(subject);
}

std::unique_ptr<Contender> make_memset(const Subject& subject) {
  return std::make_unique<Memset>(subject);
}

}  // namespace bench

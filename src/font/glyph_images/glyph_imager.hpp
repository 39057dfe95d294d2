#pragma once

#include <optional>
#include <set>

#include "batten/glyph_image.hpp"
#include "font/color/color_font.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/face/glyph_scale.hpp"

namespace batten::font {

/// Throws `invalid_argument` for options that could draw no glyph.
void check_glyph_image_options(const GlyphImageOptions& options);
PixelFormat format_of(const GlyphImageOptions& options);
Point advance_of(const Font& font, GlyphId glyph, const GlyphOptions& options);

/// Measures a run of glyphs, and then draws it. Its arguments must outlive it.
class GlyphImager {
 public:
  GlyphImager(Rasterizer& rasterizer, const Font& font, std::span<const ShapedGlyph> glyphs,
              const GlyphImageOptions& options);

  /// In whole pixels; without points if there is no ink.
  [[nodiscard]] const Rect& bounds() const { return bounds_; }
  GlyphImage draw();

 private:
  struct Member {
    GlyphId id = 0;
    Point place{};  // In font units.
    std::optional<ColorGlyph> picture{};
  };

  [[nodiscard]] Rect ink_of(const Member& member) const;
  [[nodiscard]] Transform placement_of(const Member& member) const;
  [[nodiscard]] Image draw_coverage(const PixelRect& box, int samples, int border) const;
  [[nodiscard]] Image draw_subpixels(const PixelRect& box) const;
  [[nodiscard]] Image draw_colors(const PixelRect& box) const;
  [[nodiscard]] Image draw_distances(const PixelRect& box) const;

  Rasterizer& rasterizer_;
  const Font& font_;
  const FontFace& face_;
  const GlyphImageOptions& options_;
  OutlineStyle style_;
  Transform linear_;  // From font units to pixels.
  std::vector<Member> members_;
  Point advance_;
  Rect bounds_ = no_bounds;
  std::set<std::string> warnings_;
};

}  // namespace batten::font

#pragma once

#include <optional>
#include <set>
#include <string>

#include "batten/glyph_image.hpp"
#include "canvas/effects/picture.hpp"
#include "font/face/face.hpp"

namespace batten::font {

struct ColorRequest {
  double size = 64;  // In pixels per em, to choose among bitmaps.
  int palette = 0;
  Color foreground = black;
  /// The foreground's alpha applies to the whole glyph, and not just to the parts in that colour.
  bool fades_whole = false;
};

/// In font units with y up.
struct ColorGlyph {
  canvas::Picture picture;
  Rect bounds{};

  /// `to_pixels` applies before the canvas's own transform.
  void draw(Canvas& canvas, const Transform& to_pixels, const std::string& font_name) const;
};

}  // namespace batten::font

namespace batten {

/// The readers that the font layer lacks.
class ColorFormats {
 public:
  Image (*decode_image)(std::span<const std::uint8_t> bytes, const std::string& name,
                        double most_pixels) = nullptr;
  std::optional<font::ColorGlyph> (*load_svg_glyph)(const FontFace& face, GlyphId glyph,
                                                    const font::ColorRequest& request,
                                                    std::set<std::string>& warnings) = nullptr;
};

}  // namespace batten

namespace batten::font {

/// The glyph from the COLR, sbix, CBDT or SVG table, if one has it. Whatever cannot be drawn as the
/// font intends is described in `warnings`. `formats` may be null.
std::optional<ColorGlyph> load_color_glyph(const FontFace& face, GlyphId glyph,
                                           const ColorRequest& request,
                                           std::set<std::string>& warnings,
                                           const ColorFormats* formats = all_color_formats());

/// At least 1.
int palette_count(const FontFace& face);

}  // namespace batten::font

#pragma once

#include <optional>
#include <set>
#include <string>

#include "font/face.hpp"
#include "paint/picture.hpp"

namespace batten {

struct ColorRequest {
  double size = 64;  // In pixels per em, to choose among bitmaps.
  int palette = 0;
  Color foreground = black;
};

/// In font units with y up.
struct ColorGlyph {
  Picture picture;
  Rect bounds{};

  /// `to_pixels` applies before the canvas's own transform.
  void draw(Canvas& canvas, const Transform& to_pixels, const std::string& font_name) const;
};

/// The glyph from the COLR, sbix, CBDT or SVG table, if one has it. Whatever cannot be drawn as the
/// font intends is described in `warnings`.
std::optional<ColorGlyph> load_color_glyph(const FontFace& face, GlyphId glyph,
                                           const ColorRequest& request,
                                           std::set<std::string>& warnings);

/// At least 1.
int palette_count(const FontFace& face);

}  // namespace batten

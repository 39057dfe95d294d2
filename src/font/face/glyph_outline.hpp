#pragma once

#include <cstdint>

#include "batten/rasterizer.hpp"
#include "font/face/face.hpp"

namespace batten::font {

/// The changes that FreeType makes to an outline's points before the fit.
struct OutlineStyle {
  float embolden = 0;            // In ems.
  std::int32_t hinted_size = 0;  // In 64ths of a pixel per em; 0 if unhinted.
  Hinting hinting = Hinting::none;
  bool for_mono = false;
  bool own_hints_only = false;  // Even if the font has none, FreeType makes none up.

  /// Hinting is dropped at sizes where it has nothing to do or FreeType's numbers overflow.
  static OutlineStyle make(double size, Hinting hinting, double embolden, bool for_mono = false);

  friend bool operator==(const OutlineStyle&, const OutlineStyle&) = default;
};

/// A glyph's outline in font units, with y up.
Path load_outline(const FontFace& face, GlyphId glyph, const OutlineStyle& style = {});
/// The same, in the memory that `path` has.
void load_outline(const FontFace& face, GlyphId glyph, const OutlineStyle& style, Path& path);

/// How far the glyph moves the pen, in pixels at `size`. Hinting makes that a whole number.
double styled_advance(const FontFace& face, GlyphId glyph, const OutlineStyle& style, double size);

}  // namespace batten::font

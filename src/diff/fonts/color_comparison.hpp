#pragma once

#include <optional>
#include <utility>

#include "batten/compare_fonts.hpp"
#include "batten/image.hpp"

namespace batten::diff {

/// Two glyphs as they show in one palette, in the same frame. A plain glyph is black.
struct ColorGlyphImages {
  Image a;
  Image b;
};

/// The pictures in the first palette in which the glyphs differ by more than moving their edges by
/// `tolerance` could explain, and the area in which they do. Nothing if neither is in colour.
/// They also differ if other things had to be left out of them.
std::optional<std::pair<ColorGlyphImages, double>> compare_color_glyphs(
    const Font& a, GlyphId glyph_a, const Font& b, GlyphId glyph_b, double tolerance);

}  // namespace batten::diff

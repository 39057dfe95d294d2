#pragma once

#include <optional>
#include <vector>

#include "batten/color.hpp"
#include "batten/rect.hpp"
#include "font/face/face.hpp"

namespace batten::font {

struct StrikeBitmap {
  PixelRect box{};  // From the pen to its bottom left corner, with y up.
  double pixels_per_em = 1;
  std::vector<std::uint8_t> pixels;  // Premultiplied BGRA, from the top.
};

/// A bitmap that FreeType unpacks: one in colour from the CBDT table or, for a glyph that has no
/// outline, one of coverage, which is given in `ink`.
std::optional<StrikeBitmap> load_strike_bitmap(const FontFace& face, GlyphId glyph, double size,
                                               Color ink);

/// Whether the font means the glyph to be drawn as a bitmap or in colour.
bool is_picture(const FontFace& face, GlyphId glyph);

}  // namespace batten::font

#pragma once

#include <optional>
#include <vector>

#include "batten/rect.hpp"
#include "font/face.hpp"

namespace batten {

struct StrikeBitmap {
  PixelRect box{};  // From the pen to its bottom left corner, with y up.
  double pixels_per_em = 1;
  std::vector<std::uint8_t> pixels;  // Premultiplied BGRA, from the top.
};

/// A colour bitmap from the CBDT table, which FreeType unpacks.
std::optional<StrikeBitmap> load_strike_bitmap(const FontFace& face, GlyphId glyph, double size);

}  // namespace batten

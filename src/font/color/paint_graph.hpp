#pragma once

#include "font/color/color_font.hpp"

namespace batten::font {

/// Reads a glyph from version 0 or 1 of the COLR table, which Debian 12's FreeType and HarfBuzz
/// cannot draw. Throws for a paint graph that is too deep or too large.
std::optional<ColorGlyph> load_colr_glyph(const FontFace& face, GlyphId glyph,
                                          const ColorRequest& request,
                                          std::set<std::string>& warnings);

}  // namespace batten::font

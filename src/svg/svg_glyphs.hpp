#pragma once

#include "font/color/color_font.hpp"

namespace batten::svg {

/// Reads a glyph from the SVG table. One that cannot be read is a warning, and gives nothing.
std::optional<font::ColorGlyph> load_svg_glyph(const FontFace& face, GlyphId glyph,
                                               const font::ColorRequest& request,
                                               std::set<std::string>& warnings);

}  // namespace batten::svg

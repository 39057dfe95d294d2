#pragma once

#include "font/face.hpp"

namespace batten {

/// A glyph's outline in font units, with y up.
Path load_outline(const FontFace& face, GlyphId glyph);

}  // namespace batten

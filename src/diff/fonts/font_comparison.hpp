#pragma once

#include <string>

#include "batten/font.hpp"

namespace batten::diff {

struct SetWord {
  Path outline;
  double advance = 0;
};

/// A shaped word as one outline, in font units with y up.
SetWord set_word(const Font& font, const std::string& word);

/// A glyph as the font's own hints fit it to a size, in pixels with y down.
Path hinted_outline(const Font& font, GlyphId glyph, int size);

}  // namespace batten::diff

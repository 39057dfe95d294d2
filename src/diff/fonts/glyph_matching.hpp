#pragma once

#include <optional>
#include <vector>

#include "batten/font.hpp"

namespace batten::diff {

/// A glyph of A and its counterpart in B. One is absent if a glyph or a character came or went.
struct GlyphPair {
  std::optional<GlyphId> a;
  std::optional<GlyphId> b;
  std::optional<char32_t> unicode;
  bool is_renamed = false;
};

/// Matches by character, then by name and outline, then by what the font does with a glyph, and
/// last by id. Every glyph of both fonts is in at least one pair.
std::vector<GlyphPair> match_glyphs(const Font& a, const Font& b);

/// The font's own name for a glyph, if it has one.
std::optional<std::string> real_glyph_name(const Font& font, GlyphId glyph);

}  // namespace batten::diff

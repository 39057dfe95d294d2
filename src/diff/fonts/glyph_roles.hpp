#pragma once

#include "diff/fonts/glyph_sources.hpp"

namespace batten::diff {

/// Tells glyphs apart by what a font does with them, when their names and outlines cannot.
class GlyphRoles {
 public:
  explicit GlyphRoles(const Font& font);

  /// For each glyph, a hash of its colour, of the rules and kerning that it is in, and of the
  /// colours of the other glyphs in those.
  [[nodiscard]] std::vector<Hash> refined(const std::vector<Hash>& colors) const;

  /// For each glyph, a hash of the coloured glyphs that are substituted by it or that it is a
  /// component of; 0 if there are none.
  [[nodiscard]] std::vector<Hash> origins(const std::vector<Hash>& colors) const;

 private:
  Font font_;
  font::LayoutRules rules_;
  std::vector<Hash> features_;  // By lookup.
  struct KernedPair {
    GlyphId first;
    GlyphId second;
    int amount;
  };
  std::vector<KernedPair> kerning_;  // Outside GPOS.
};

}  // namespace batten::diff

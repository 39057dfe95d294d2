#pragma once

#include <map>
#include <vector>

#include "batten/font.hpp"

namespace batten::font {

class FreeTypeFace;

/// From Unicode characters to a face's glyphs, whichever encoding the font itself uses.
class CharacterMap {
 public:
  explicit CharacterMap(const FreeTypeFace& face);

  /// 0 for a character that the font lacks.
  [[nodiscard]] GlyphId glyph_for(char32_t character) const;

  /// Every character that has a glyph, in order.
  [[nodiscard]] std::vector<char32_t> characters() const;

  [[nodiscard]] bool is_unicode_table() const { return is_unicode_table_; }
  /// Whether HarfBuzz would find this map for itself. It reads no old encoding, and it prefers a
  /// symbol table to a Unicode one.
  [[nodiscard]] bool suits_shaper() const { return suits_shaper_; }

 private:
  const FreeTypeFace& face_;
  bool is_unicode_table_ = false;
  bool suits_shaper_ = false;
  std::map<char32_t, GlyphId> converted_;  // Empty if FreeType's own Unicode map is used.
};

}  // namespace batten::font

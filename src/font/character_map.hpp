#pragma once

#include <map>
#include <vector>

#include "batten/font.hpp"

namespace batten {

class FreeTypeFace;

/// From Unicode characters to a face's glyphs, whichever encoding the font itself uses.
class CharacterMap {
 public:
  explicit CharacterMap(const FreeTypeFace& face);

  /// 0 for a character that the font lacks.
  [[nodiscard]] GlyphId glyph_for(char32_t character) const;

  /// Every character that has a glyph, in order.
  [[nodiscard]] std::vector<char32_t> characters() const;

  /// Whether the font has a Unicode `cmap` table, which a shaper can read for itself.
  [[nodiscard]] bool is_unicode_table() const { return is_unicode_table_; }

 private:
  const FreeTypeFace& face_;
  bool is_unicode_table_ = false;
  std::map<char32_t, GlyphId> converted_;  // Empty if FreeType's own Unicode map is used.
};

}  // namespace batten

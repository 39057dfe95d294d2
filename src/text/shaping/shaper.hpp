#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <hb.h>

#include "font/face/face.hpp"

namespace batten::text {

/// Left to itself, HarfBuzz takes these from the environment.
inline constexpr std::array<const char*, 3> shapers{"graphite2", "ot", nullptr};

/// A face as HarfBuzz sees it, in font units. Any number of threads may share it.
class ShapingFont {
 public:
  explicit ShapingFont(const FontFace& face);

  static const ShapingFont& of(const Font& font) {
    return FontFace::of(font).attached<ShapingFont, FontFace::shaper>();
  }

  [[nodiscard]] hb_font_t* get() const { return font_.get(); }
  [[nodiscard]] bool has(char32_t character) const;
  [[nodiscard]] bool has_variant(char32_t character, char32_t selector) const;
  [[nodiscard]] bool uses_graphite() const { return uses_graphite_; }
  [[nodiscard]] int advance(GlyphId glyph) const;

 private:
  std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font_;
  bool uses_graphite_ = false;
};

/// Each cluster is a character's index.
void read_shaped_glyphs(hb_buffer_t* buffer, std::vector<ShapedGlyph>& glyphs);

/// Characters of one font, script and direction, within the text around them.
struct ShapingRun {
  std::span<const char32_t> text;
  std::size_t begin = 0;
  std::size_t end = 0;
  hb_direction_t direction = HB_DIRECTION_LTR;
  hb_script_t script = HB_SCRIPT_COMMON;
  std::size_t characters_before = 0;  // In earlier paragraphs, for features that have a range.
  bool letters_apart = false;  // Contextual forms, which some fonts make ligatures of, are off.
  bool is_spaced = false;      // Optional ligatures are off.
  hb_language_t language = HB_LANGUAGE_INVALID;  // In place of the shaper's.
  std::span<const hb_feature_t> features{};      // After the shaper's, with ranges in `text`.
};

/// Throws `invalid_argument` for a feature that HarfBuzz cannot parse.
std::vector<hb_feature_t> parse_features(std::string_view list);

class Shaper {
 public:
  Shaper(std::string_view features, const std::string& language);

  /// The glyphs in visual order. They last until the next call.
  std::span<const ShapedGlyph> shape(const Font& font, const ShapingRun& run);

 private:
  std::vector<hb_feature_t> features_;
  std::vector<hb_feature_t> run_features_;
  hb_language_t language_;
  std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer_;
  std::vector<ShapedGlyph> glyphs_;
};

}  // namespace batten::text

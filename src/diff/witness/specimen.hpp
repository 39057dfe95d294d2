#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "text/shaping/shaper.hpp"

namespace batten::diff {

/// One run of text, and how to shape it, in hb-shape's words. What is empty is hb-shape's default.
struct Specimen {
  std::u32string text{};
  std::string features{};
  std::string script{};
  std::string language{};
  std::string direction{};
};

/// That of the first character that has one of its own; else HB_SCRIPT_COMMON.
hb_script_t script_of_text(std::u32string_view text);

struct VariationSequence {
  char32_t character = 0;
  char32_t selector = 0;
  GlyphId glyph = 0;
};

/// Those that the font's character map lists, up to some hundred thousand.
std::vector<VariationSequence> variation_sequences(const Font& font);

/// It serves one thread.
class SpecimenShaper {
 public:
  /// In visual order.
  void shape(const Font& font, const Specimen& specimen, std::vector<ShapedGlyph>& glyphs);

  /// The glyphs, in the order of reading, each time that a lookup of GSUB is about to be applied.
  /// Without a lookup, once GSUB is done.
  std::vector<std::vector<GlyphId>> glyphs_before(const Font& font, const Specimen& specimen,
                                                  std::optional<unsigned> lookup);

 private:
  void run(const Font& font, const Specimen& specimen);

  std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer_{hb_buffer_create(),
                                                               hb_buffer_destroy};
  std::vector<hb_feature_t> features_;
};

}  // namespace batten::diff

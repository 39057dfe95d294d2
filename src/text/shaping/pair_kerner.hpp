#pragma once

#include <memory>
#include <vector>

#include <hb.h>

#include "batten/font.hpp"
#include "font/opentype/kerning_tables.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::text {

/// Where the font kerns by rules that are not read, such as Graphite's, each of the `wanted` glyphs
/// is a class of its own. Of over 1,500, that holds for those with the lowest characters.
font::KerningStructure kerning_structure_of(const Font& font, std::span<const GlyphId> wanted);

/// The script in which to kern each glyph: its character's, or for an unencoded glyph one whose
/// lookups mention it. HB_SCRIPT_COMMON where there is none.
std::vector<hb_script_t> glyph_scripts(const Font& font);

/// Whether layout would ever shape glyphs of these two scripts together.
bool may_share_run(hb_script_t a, hb_script_t b);

/// Asks the shaper how far it moves two glyphs, encoded or not, with substitutions switched off.
/// It serves one thread.
class PairKerner {
 public:
  explicit PairKerner(const Font& font);

  /// In font units. The pair is shaped in the first of the scripts that is not common.
  int kerning(GlyphId first, GlyphId second, hb_script_t first_script, hb_script_t second_script);

 private:
  using Plan = std::unique_ptr<hb_shape_plan_t, void (*)(hb_shape_plan_t*)>;

  // Nothing if the shaper makes other glyphs of them.
  std::optional<int> graphite_advance(std::initializer_list<GlyphId> glyphs, hb_script_t script);
  std::optional<int> total_advance(std::initializer_list<GlyphId> glyphs, hb_script_t script);
  std::optional<int> lone_advance(GlyphId glyph, hb_script_t script);

  Font owner_;
  Shaper shaper_{"", ""};
  std::vector<char32_t> graphite_characters_;  // By glyph; empty for any other font.
  std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font_;
  std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer_;
  std::vector<hb_feature_t> no_substitutions_;
  std::vector<std::pair<hb_script_t, Plan>> plans_;
  std::vector<std::pair<hb_script_t, std::optional<int>>>
      lone_advances_;  // By glyph, for its last script.
};

}  // namespace batten::text

#pragma once

#include <unordered_map>

#include "diff/fonts/font_comparison.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/shape_comparison.hpp"
#include "diff/witness/specimen.hpp"
#include "text/shaping/pair_kerner.hpp"

namespace batten::diff {

struct ShapingDifference {
  bool is_substitution = false;
  Hash signature = 0;  // Of the glyphs that differ, or of how far the first one moved.
  std::string detail{};
};

/// Shapes text in both fonts. It serves one thread.
class ShapingComparer {
 public:
  explicit ShapingComparer(const FontPair& fonts);

  /// Nothing if the ink and the advance are the same, or if a change that is listed elsewhere
  /// explains theirs: to a glyph, to a pair's kerning, or to the characters that the fonts have.
  std::optional<ShapingDifference> compare(const Specimen& specimen, std::size_t location);

  /// Whether the kerning of two glyphs of one side is known to differ.
  bool kerning_differs(std::size_t side, GlyphId first, GlyphId second, hb_script_t script,
                       std::size_t location);

  SpecimenShaper shaper;

 private:
  std::optional<ShapingDifference> compare_glyphs(const FontLocation& place);
  std::optional<ShapingDifference> compare_places(const Specimen& specimen, std::size_t location);
  [[nodiscard]] bool has_ink_elsewhere(const FontLocation& place, std::size_t index) const;
  bool shows(const FontLocation& place);
  bool look_different(const FontLocation& place, std::span<const ShapedGlyph> a,
                      std::span<const ShapedGlyph> b);

  const FontPair& fonts_;
  ShapeComparer shapes_;
  std::array<std::vector<ShapedGlyph>, 2> shaped_;
  std::array<std::vector<GlyphId>, 2> counterparts_;
  std::map<std::size_t, std::array<text::PairKerner, 2>> kerners_;
  std::unordered_map<Hash, bool> verdicts_;  // Of look_different.
};

/// In font units with y up. In a column, the advance is along it.
SetWord outline_of(const Font& font, std::span<const ShapedGlyph> glyphs);

}  // namespace batten::diff

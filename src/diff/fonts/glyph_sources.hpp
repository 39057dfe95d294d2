#pragma once

#include "font/face/face.hpp"
#include "font/opentype/glyph_records.hpp"
#include "font/opentype/layout_rules.hpp"

namespace batten::diff {

/// A TrueType font's glyphs as they are stored. In any other font, each record is empty.
class GlyphSources {
 public:
  explicit GlyphSources(const Font& font)
      : glyf_(FontFace::of(font).table("glyf")),
        loca_(FontFace::of(font).table("loca")),
        head_(FontFace::of(font).table("head")),
        glyph_count_(font.glyph_count()) {}

  [[nodiscard]] bool empty() const { return glyf_.empty(); }

  [[nodiscard]] font::GlyphRecord record(GlyphId glyph) const {
    font::GlyphRecord read = font::read_glyph_record(glyf_, loca_, head_, glyph);
    std::erase_if(read.components, [this](GlyphId component) { return component >= glyph_count_; });
    return read;
  }

  /// For each glyph, a hash of what `own` gives for it and for its components, at any depth.
  template <typename Own>
  [[nodiscard]] std::vector<Hash> deep_hashes(const Own& own) const {
    std::vector<Hash> hashes(glyph_count_);
    const auto find = [&](GlyphId glyph, int depth, const auto& again) -> Hash {
      constexpr int deepest = 64;
      if (hashes[glyph] != 0 || depth == deepest) return hashes[glyph];
      const font::GlyphRecord read = record(glyph);
      Hash hash = hashes[glyph] = hash_of(own(glyph, read));
      for (const GlyphId component : read.components)
        hash = hash_of(hash, again(component, depth + 1, again));
      return hashes[glyph] = hash;
    };
    for (GlyphId glyph = 0; glyph < glyph_count_; ++glyph) find(glyph, 0, find);
    return hashes;
  }

 private:
  TableReader glyf_;
  TableReader loca_;
  TableReader head_;
  GlyphId glyph_count_;
};

inline font::LayoutRules layout_rules_of(const Font& font,
                                         std::span<const std::vector<int>> positions,
                                         font::WorkLimit& work) {
  const FontFace& face = FontFace::of(font);
  return font::read_layout_rules({face.table("GSUB"), face.table("GPOS"), face.table("GDEF")},
                                 font.glyph_count(), positions, work);
}

}  // namespace batten::diff

#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/hash.hpp"
#include "batten/font.hpp"

namespace batten::font {

/// A glyph's own id stands for the set of it alone.
using SetId = std::uint32_t;

/// Sets of one font's glyphs, each kept once.
class GlyphSets {
 public:
  explicit GlyphSets(GlyphId glyph_count)
      : glyph_count_(glyph_count), members_(glyph_count), starts_(glyph_count + 1) {
    std::iota(members_.begin(), members_.end(), 0);
    std::iota(starts_.begin(), starts_.end(), 0);
    starts_.push_back(glyph_count);
  }

  [[nodiscard]] GlyphId glyph_count() const { return glyph_count_; }
  [[nodiscard]] SetId count() const { return static_cast<SetId>(starts_.size() - 1); }
  [[nodiscard]] SetId none() const { return glyph_count_; }
  /// A glyph that the font lacks is no glyph.
  [[nodiscard]] SetId only(GlyphId glyph) const { return std::min(glyph, glyph_count_); }

  /// In order.
  [[nodiscard]] std::span<const GlyphId> operator[](SetId set) const {
    return {members_.data() + starts_[set], members_.data() + starts_[set + 1]};
  }

  [[nodiscard]] bool contains(SetId set, GlyphId glyph) const {
    const auto members = (*this)[set];
    return std::binary_search(members.begin(), members.end(), glyph);
  }

  SetId add(std::vector<GlyphId> glyphs) {
    std::erase_if(glyphs, [this](GlyphId glyph) { return glyph >= glyph_count_; });
    if (!std::is_sorted(glyphs.begin(), glyphs.end())) std::sort(glyphs.begin(), glyphs.end());
    glyphs.erase(std::unique(glyphs.begin(), glyphs.end()), glyphs.end());
    if (glyphs.size() <= 1) return glyphs.empty() ? none() : glyphs[0];
    Hash hash = 0;
    for (const GlyphId glyph : glyphs) hash += hash_of(glyph);
    const auto [known, is_new] = by_hash_.try_emplace(hash, count());
    if (is_new) {
      members_.insert(members_.end(), glyphs.begin(), glyphs.end());
      starts_.push_back(static_cast<std::uint32_t>(members_.size()));
    }
    return known->second;
  }

 private:
  GlyphId glyph_count_;
  std::vector<GlyphId> members_;
  std::vector<std::uint32_t> starts_;
  std::unordered_map<Hash, SetId> by_hash_;
};

}  // namespace batten::font

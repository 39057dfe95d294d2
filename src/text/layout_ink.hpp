#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "batten/layout.hpp"
#include "font/glyph_cache.hpp"

namespace batten {

/// A layout's glyphs and underlines as shapes. It works out each different glyph only once.
class LayoutInk {
 public:
  /// Throws `invalid_argument` if the layout, which the caller may have edited, or the transform
  /// makes no sense. Only the transform's linear part is used.
  LayoutInk(const TextLayout& layout, const Transform& transform, bool for_mono);

  /// `no_bounds` if there is no ink.
  Rect bounds();

  /// The shapes that show in `target` once the layout's (0, 0) is moved to `origin`. The scene
  /// points into this object.
  Scene scene(Point origin, const PixelRect& target, GlyphCache& cache);

 private:
  struct Known {
    std::optional<Rect> bounds;
    std::shared_ptr<const PreparedShape> prepared;
  };

  Known& known(const PlacedGlyph& glyph);
  Rect bounds_of(const PlacedGlyph& glyph);

  const TextLayout& layout_;
  Transform linear_;
  Transform glyph_linear_;  // With the slant.
  GlyphScale scale_;
  OutlineStyle style_;
  Fitter fitter_;
  std::unordered_map<std::uint64_t, Known> known_;
};

}  // namespace batten

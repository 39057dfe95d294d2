#pragma once

#include <memory>

#include "font/face.hpp"
#include "font/glyph_scale.hpp"
#include "outline/fit.hpp"
#include "raster/scene.hpp"

namespace batten {

/// Everything that a prepared glyph depends on.
struct GlyphKey {
  std::uint64_t face = 0;
  GlyphId glyph = 0;
  std::uint32_t size_class = 0;
  StampKind kind = StampKind::upright;
  Fit fit = Fit::faithful;

  friend bool operator==(const GlyphKey&, const GlyphKey&) = default;
};

/// A glyph that is too large for a stamp. Only its visible part is flattened, at each draw.
struct LargeGlyph {
  SplineOutline outline;
  Transform to_class{};
  Rect bounds{};  // In the class's pixels.
  Winding winding = Winding::unknown;
};

/// A glyph in the pixels of its size class, ready to draw.
struct PreparedGlyph {
  Stamp stamp;
  std::unique_ptr<const LargeGlyph> large;  // If set, the stamp is empty.

  [[nodiscard]] std::size_t memory_size() const;

  /// Adds the glyph to a scene that is drawn on `target`, unless it would miss that. The scene may
  /// point into this object.
  void add_to(Scene& scene, const Transform& placement, const PixelRect& target) const;
};

/// Takes glyphs through the stages: load, fit, flatten, resolve overlaps, cut into a stamp.
class GlyphPreparer {
 public:
  PreparedGlyph prepare(const FontFace& face, const GlyphKey& key);

 private:
  Fitter fitter_;
  WindingProver prover_;
  Polylines edges_;
  Polylines boundary_;
  StampBuilder builder_;
};

}  // namespace batten

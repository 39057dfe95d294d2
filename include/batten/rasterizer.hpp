#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "batten/export.h"
#include "batten/font.hpp"
#include "batten/mask.hpp"
#include "batten/rect.hpp"
#include "batten/transform.hpp"

namespace batten {

class RasterizerState;

/// How far FreeType moves an outline's points towards the pixel grid before the fit.
enum class Hinting {
  none,   ///< Not at all: the outline is as it was designed.
  light,  ///< Vertically only, which keeps shapes and spacing.
  full,   ///< As the font's own instructions say.
};

/// How large a glyph is drawn, and where.
struct GlyphOptions {
  double size = 64;                 ///< Pixels per em, from 0.01 to 1,000,000.
  Point origin{};                   ///< Where the pen is, in pixels. Fractions count.
  Transform transform{};            ///< Applied about the pen, in pixels with y down.
  Fit fit = Fit::faithful;          ///< How splines are fitted to the outline.
  Hinting hinting = Hinting::none;  ///< How far the outline is moved towards the pixel grid.
  double embolden = 0;              ///< Ems to add to the thickness of strokes, from -0.1 to 0.5.
};

/// A glyph's coverage, from 0 to 255, in a Rasterizer's memory. It lasts until that rasterizer
/// next draws. The box holds all the ink, and may have a blank border.
struct GlyphMask {
  PixelRect box{};                       ///< In the pixels that `origin` was given in.
  const std::uint8_t* pixels = nullptr;  ///< The box's top left pixel; null if the box is empty.
  std::ptrdiff_t stride = 0;             ///< Bytes from a row to the next.
};

/// How much a rasterizer keeps.
struct RasterizerOptions {
  /// The most bytes to keep of prepared glyphs, their overlaps and masks. It changes speed, never
  /// pixels.
  std::size_t cache_budget = std::size_t{64} << 20;
};

/// Draws glyphs, and keeps their prepared outlines for next time. It serves any number of fonts
/// but one thread at a time, so give each thread its own.
class Rasterizer {
 public:
  /// Starts with no prepared glyphs.
  BATTEN_CXX_API explicit Rasterizer(const RasterizerOptions& options = {});
  /// @{
  /// It can be moved, but not copied.
  BATTEN_CXX_API Rasterizer(Rasterizer&& other) noexcept;
  BATTEN_CXX_API Rasterizer& operator=(Rasterizer&& other) noexcept;
  BATTEN_CXX_API ~Rasterizer();
  /// @}

  /// Draws all of a glyph. Throws `limit_exceeded` if its box would hold over 2³⁰ pixels, or lie
  /// over 2³⁰ pixels from (0, 0). Like the two below, it throws `not_found` for a glyph that has
  /// only a bitmap or a colour form, which `draw_layout` can draw.
  BATTEN_CXX_API GlyphMask draw_glyph(const Font& font, GlyphId glyph,
                                      const GlyphOptions& options = {});

  /// Sets every pixel of `mask` to the glyph's coverage there. Only what is visible costs time.
  BATTEN_CXX_API void draw_glyph(const Font& font, GlyphId glyph, const GlyphOptions& options,
                                 const MaskView& mask);

  /// The box that `draw_glyph` would give, without drawing.
  BATTEN_CXX_API PixelRect glyph_box(const Font& font, GlyphId glyph,
                                     const GlyphOptions& options = {});

  /// The bytes now kept.
  [[nodiscard]] BATTEN_CXX_API std::size_t cache_size() const;
  /// Frees them.
  BATTEN_CXX_API void clear_cache();

 private:
  friend class RasterizerState;
  std::unique_ptr<RasterizerState> state_;
};

}  // namespace batten

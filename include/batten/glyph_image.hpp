// Single glyphs, and runs of them, as the images that a glyph cache keeps.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/image.hpp"
#include "batten/rasterizer.hpp"

namespace batten {

class ColorFormats;

/// What a glyph's pixels hold. Later releases may add forms.
enum class GlyphForm {
  coverage,  ///< Grey: the share of each pixel that the glyph covers.
  lcd,       ///< RGB: the coverage of each subpixel, filtered, for a screen with red on the left.
  lcd_bgr,   ///< The same for one with blue on the left.
  color,     ///< Colour glyphs as they are, and others in the foreground colour.
  sdf,       ///< Grey: 255 × (0.5 + distance / range), with the inside brighter.
  msdf,      ///< RGB: three such distances, whose median keeps corners sharp.
  mtsdf,     ///< RGBA: the same, with the plain distance as alpha.
};

/// The readers of SVG and JPEG glyphs, for `GlyphImageOptions::color_formats`. It is in the library
/// batten::batten; all else here is in batten::font.
BATTEN_CXX_API const ColorFormats* all_color_formats();

/// How a glyph becomes an image.
struct GlyphImageOptions {
  GlyphForm form = GlyphForm::coverage;  ///< What the pixels hold.
  GlyphOptions glyph{};                  ///< The size, the position and the style.
  double range = 4;  ///< The whole width, in pixels, of the distances that can be shown.

  // The rest are for `GlyphForm::color`.
  Color foreground = white;                      ///< For what has no colour of its own.
  int palette = 0;                               ///< Which of the font's palettes, from 0.
  PixelFormat color_format = PixelFormat::rgba;  ///< Any that has alpha.
  /// COLR, CBDT and sbix with PNG are always drawn. With `all_color_formats()`, so are SVG and
  /// JPEG.
  const ColorFormats* color_formats = nullptr;
};

/// A glyph's pixels and metrics. Lengths are in pixels, with y down.
struct GlyphImage {
  Image image{};  ///< Without pixels if there is no ink.
  /// Where the image goes. With the origin at (0, 0), x is the left bearing and -y the top one.
  PixelRect box{};
  Point advance{};         ///< After the transform. Before it, a hinted glyph's is a whole number.
  bool has_color = false;  ///< Some of it has colours of the font's, so it is not to be tinted.
  std::vector<std::string> warnings{};  ///< Of what is not drawn as the font means it.
};

/// Draws one glyph. Throws `not_found` if it has no outline but a picture, unless the form is
/// `color`.
BATTEN_CXX_API GlyphImage render_glyph(Rasterizer& rasterizer, const Font& font, GlyphId glyph,
                                       const GlyphImageOptions& options = {});

/// Draws glyphs that the caller has shaped, as one shape. Their advances are used as they are.
BATTEN_CXX_API GlyphImage render_glyph_run(Rasterizer& rasterizer, const Font& font,
                                           std::span<const ShapedGlyph> glyphs,
                                           const GlyphImageOptions& options = {});

}  // namespace batten

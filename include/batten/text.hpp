#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "batten/canvas.hpp"
#include "batten/export.h"
#include "batten/image.hpp"
#include "batten/layout.hpp"

namespace batten {

/// The order of a screen's subpixels, from the left.
enum class Lcd {
  none,  ///< Subpixels are not used, and edges are grey.
  rgb,   ///< Red is on the left.
  bgr,   ///< Blue is on the left.
};

/// What is mixed where a glyph covers part of a pixel.
enum class Blend {
  srgb,    ///< Mix sRGB levels, as browsers do.
  linear,  ///< Mix amounts of light, which makes dark text look thinner.
};

/// A point of a layout, as Pillow names them. It is on the layout's box, but for the ink's top and
/// bottom and the first baseline.
struct Anchor {
  /// The places across the text, each with its letter for `named`.
  enum class X {
    left,    ///< The left of the box: l.
    middle,  ///< The middle of the box: m.
    right,   ///< The right of the box: r.
  };
  /// The places down the text, each with its letter for `named`.
  enum class Y {
    ascender,   ///< The top of the box: a.
    top,        ///< The top of the ink: t.
    middle,     ///< The middle of the box: m.
    baseline,   ///< The first baseline: s.
    bottom,     ///< The bottom of the ink: b.
    descender,  ///< The bottom of the box: d.
  };

  X x = X::left;      ///< Where it is across the text.
  Y y = Y::baseline;  ///< Where it is down the text.

  /// From its two letters, such as "mm": l, m or r, and then a, t, m, s, b or d. Else throws
  /// `invalid_argument`.
  BATTEN_CXX_API static Anchor named(std::string_view letters);
};

/// A copy of the text's silhouette behind it. Lengths are in the image's pixels.
struct Shadow {
  Point offset{};       ///< From the text to its shadow, with y down.
  double blur = 0;      ///< As in CSS: twice the Gaussian's deviation.
  Color color = black;  ///< Its colour before the blur.
};

/// How a layout becomes an image.
struct RenderOptions {
  Color foreground = black;  ///< The colour of the text.
  Color background = white;  ///< Unless it is opaque, the image has alpha.
  /// The width of a line along the text's silhouette, in the image's pixels. It is centred on the
  /// outline and lies behind the fill, so half of it shows.
  double stroke = 0;
  Color stroke_color = black;  ///< The colour of that line.
  int palette = 0;             ///< Which of a colour font's palettes.
  int margin = 16;             ///< Pixels around the ink and the layout's box.
  /// The image's exact size. Ink outside it is not drawn, and costs no time.
  std::optional<PixelSize> canvas{};
  /// Where on the canvas the layout's (0, 0) goes; by default, where the margin puts it.
  std::optional<Point> origin{};
  Transform transform{};  ///< Applied about the layout's (0, 0).
  /// Draws for a screen's subpixels. It needs an opaque background, and no `mono`.
  Lcd lcd = Lcd::none;
  Blend blend = Blend::srgb;  ///< How the edges of glyphs mix with the background.
  bool mono = false;  ///< Only the two colours: a pixel is ink if at least half of it is covered.

  int threads = 1;  ///< 0 for one on each core. It never changes a pixel.
  /// Keeps prepared glyphs for next time. By default, one that belongs to the calling thread.
  Rasterizer* rasterizer = nullptr;
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};
  /// Told of anything that cannot be drawn as it is meant, and of text that misses the canvas.
  std::function<void(const std::string&)> warning{};

  /// The point of the text that goes to `origin`. It needs a canvas. Without `origin`, it goes to
  /// the same place on the canvas, inside the margin; it is then a point of the transformed text's
  /// bounds, and the baseline is the last one.
  std::optional<Anchor> anchor{};
  bool crop_to_ink = false;        ///< The margin is around the ink alone.
  std::optional<Shadow> shadow{};  ///< Drawn behind the text. It cannot be used with `mono`.
  /// Over the background, and scaled about its middle to cover the canvas. Its size is the canvas's
  /// unless that is given.
  std::shared_ptr<const Image> background_image{};
  /// With `mono`, also ink the pixels that keep thin strokes from vanishing or breaking.
  bool keep_strokes = false;
};

/// Where a layout lands in its image.
struct TextFrame {
  double width = 0;   ///< The image's, in whole pixels, though perhaps more than an image can have.
  double height = 0;  ///< The image's, likewise.
  Transform to_image{};  ///< From the layout's positions to the image's pixels.
};

/// The size and placement that `render_layout` would use, without drawing.
BATTEN_CXX_API TextFrame frame_layout(const TextLayout& layout, const RenderOptions& options = {});

/// Paints the union of the glyphs of each colour once. The image is RGBA unless the background is
/// opaque; then it is grey if all the colours are, and else RGB.
BATTEN_CXX_API Image render_layout(const TextLayout& layout, const RenderOptions& options = {});

/// The same as an SVG document, with the fitted outlines as paths.
BATTEN_CXX_API std::string layout_to_svg(const TextLayout& layout,
                                         const RenderOptions& options = {});

/// Fills a layout's glyphs on a canvas as one shape. Colour glyphs, and spans that have colours,
/// keep those.
BATTEN_CXX_API void draw_layout(Canvas& canvas, const TextLayout& layout, const Paint& paint = {});

/// The glyphs as a path, to fill or clip to by the non-zero rule. Colour glyphs and backgrounds are
/// left out.
BATTEN_CXX_API Path layout_to_path(const TextLayout& layout);

/// Text options that allow for how the layout will be rendered: a fitted box has room for the
/// stroke, and `mono` prefers plain emoji.
BATTEN_CXX_API TextOptions suited_to(const RenderOptions& render_options, TextOptions text_options);

/// `layout_text` with options suited to the rendering, then `render_layout`.
BATTEN_CXX_API Image render_text(const Font& font, std::string_view text,
                                 const TextOptions& text_options = {},
                                 const RenderOptions& render_options = {});

}  // namespace batten

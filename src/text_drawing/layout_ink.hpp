#pragma once

#include <array>
#include <memory>
#include <unordered_map>
#include <vector>

#include "batten/text.hpp"
#include "color_glyphs/color_font.hpp"
#include "font/glyph_cache.hpp"

namespace batten {

/// A layout's glyphs and underlines as shapes. It works out each different glyph only once.
class LayoutInk {
 public:
  /// Throws `invalid_argument` if the layout, which the caller may have edited, or the transform
  /// makes no sense. Only the transform's linear part is used, and of the options only those that
  /// bear on a glyph's form.
  LayoutInk(const TextLayout& layout, const Transform& transform, const RenderOptions& options);

  /// `no_bounds` if there is no ink.
  Rect bounds();

  /// The plain shapes that show in `target` once the layout's (0, 0) is moved to `origin`. The
  /// scene points into this object.
  Scene scene(Point origin, const PixelRect& target, GlyphCache& cache);

  /// Calls `visit` with each plain glyph and underline, and what takes it to the image.
  void for_each_outline(Point origin,
                        const std::function<void(const Path&, const Transform&, Fit)>& visit);

  /// Notes a warning if the layout misses a frame that has it at `origin`.
  void check_visible(Point origin, const TextFrame& frame);

  bool has_color_glyphs();
  /// The canvas's own transform applies on top.
  void draw_color_glyphs(Canvas& canvas, Point origin);
  void report_warnings(const std::function<void(const std::string&)>& warning) const;

 private:
  struct Known {
    std::optional<ColorGlyph> color;
    std::optional<Rect> bounds;
    std::shared_ptr<const PreparedShape> prepared;
  };

  Known& known(const PlacedGlyph& glyph);
  Rect bounds_of(const PlacedGlyph& glyph);
  [[nodiscard]] Transform to_pixels(const PlacedGlyph& glyph, Point origin) const;

  const TextLayout& layout_;
  Transform linear_;
  // Each is for upright glyphs and for sideways ones, and has the slant.
  std::array<Transform, 2> glyph_linear_;
  std::array<GlyphScale, 2> scale_;
  OutlineStyle style_;
  ColorRequest color_request_;
  bool mono_;
  std::set<std::string> warnings_;
  Fitter fitter_;
  std::unordered_map<std::uint64_t, Known> known_;
};

}  // namespace batten

#pragma once

#include <array>
#include <deque>
#include <memory>
#include <vector>

#include "base/flat_map.hpp"
#include "batten/text.hpp"
#include "color_glyphs/color_font.hpp"
#include "font/glyph_cache.hpp"

namespace batten {

/// A layout's glyphs and underlines as shapes. It works out each different glyph only once.
class LayoutInk {
 public:
  /// Throws `invalid_argument` if the layout, which the caller may have edited, or the transform
  /// makes no sense. Of the options, only those that bear on a glyph's form are used. `to_samples`
  /// applies after pens are snapped.
  LayoutInk(const TextLayout& layout, const Transform& to_image, const RenderOptions& options,
            const Transform& to_samples = {});

  /// `no_bounds` if there is no ink.
  Rect bounds();

  /// The plain shapes that show in `target`. Ask only once: the scene points into this object.
  Scene scene(const PixelRect& target, GlyphCache& cache);

  /// Calls `visit` with each plain glyph and underline, and what takes it to the image.
  void for_each_outline(const std::function<void(const Path&, const Transform&, Fit)>& visit);

  /// Notes a warning if the layout misses the frame.
  void check_visible(const TextFrame& frame);

  bool has_color_glyphs();
  /// The canvas's own transform applies on top.
  void draw_color_glyphs(Canvas& canvas);
  void report_warnings(const std::function<void(const std::string&)>& warning) const;

 private:
  struct Known {
    std::optional<ColorGlyph> color;
    std::optional<Rect> bounds;
    std::shared_ptr<const PreparedShape> prepared;
    std::optional<std::uint32_t> form;  // In the scene.
  };

  Known& known(const PlacedGlyph& glyph);
  Rect bounds_of(const PlacedGlyph& glyph);
  Known& learn(const PlacedGlyph& glyph);
  void prepare(const PlacedGlyph& glyph, Known& entry, GlyphCache& cache, Scene& scene);
  [[nodiscard]] Point pen_of(const PlacedGlyph& glyph) const;
  [[nodiscard]] Transform to_pixels(const PlacedGlyph& glyph) const;

  const TextLayout& layout_;
  Transform to_image_;
  Transform to_samples_;
  Transform linear_;  // Of the two together.
  // Each is for upright glyphs and for sideways ones, and has the slant.
  std::array<Transform, 2> glyph_linear_;
  std::array<GlyphScale, 2> scale_;
  OutlineStyle style_;
  ColorRequest color_request_;
  bool mono_;
  std::set<std::string> warnings_;
  Fitter fitter_;
  std::deque<Known> known_;
  FlatMap<1, Known*> known_table_;
};

}  // namespace batten

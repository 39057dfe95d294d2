#pragma once

#include <array>
#include <deque>
#include <memory>
#include <vector>

#include "base/flat_map.hpp"
#include "batten/text.hpp"
#include "font/color/color_font.hpp"
#include "font/face/rasterizer_state.hpp"
#include "text/drawing/ink_parts.hpp"

namespace batten::text {

/// That of the one given, or else of one that belongs to the calling thread.
RasterizerState& state_of(Rasterizer* given);

/// A layout's glyphs and decorations as shapes. It works out each different glyph only once.
class LayoutInk {
 public:
  /// Throws `invalid_argument` if the layout, which the caller may have edited, or the transform
  /// makes no sense. Of the options, only those that bear on a glyph's form are used, and the
  /// rasterizer. `to_samples` applies after pens are snapped.
  LayoutInk(const TextLayout& layout, const Transform& to_image, const RenderOptions& options,
            const Transform& to_samples = {});

  [[nodiscard]] const TextLayout& layout() const { return layout_; }
  [[nodiscard]] Point pen_of(const PlacedGlyph& glyph) const;

  /// Each is `no_bounds` if there is no ink.
  Rect bounds();
  Rect bounds_of(const PlacedGlyph& glyph);
  [[nodiscard]] Rect bounds_of(const Rect& box) const {
    return transformed(box, to_samples_ * to_image_);
  }

  /// The part in pieces whose bounds lie more than `apart` from each other.
  std::vector<InkPart> islands_of(const InkPart& part, double apart = 4);

  /// A part's plain shapes that show in `target`. The scene points into this object.
  raster::Scene scene(const InkPart& part, const PixelRect& target);
  [[nodiscard]] font::GlyphCache& cache() const { return cache_; }

  /// Calls `visit` with each plain glyph and box of a part, and what takes it to the image.
  void for_each_outline(const InkPart& part,
                        const std::function<void(const Path&, const Transform&, Fit)>& visit);

  /// Notes a warning if the layout misses the frame.
  void check_visible(const TextFrame& frame);

  /// Keeps the text's alpha from colour glyphs, as for a shadow. It must be the first call.
  void make_opaque();
  bool has_color_glyphs();
  /// The canvas's own transform applies on top.
  void draw_color_glyphs(Canvas& canvas);
  void report_warnings(const std::function<void(const std::string&)>& warning) const;

 private:
  // How the glyphs of one style are drawn, either upright or sideways.
  struct ResolvedStyle {
    double size = 0;
    Transform linear;  // With the slant.
    font::GlyphScale scale;
    font::OutlineStyle outline;
    font::ColorRequest color;
  };
  struct Known {
    const ResolvedStyle* style = nullptr;
    std::optional<font::ColorGlyph> color;
    std::optional<Rect> bounds;
    std::shared_ptr<const raster::PreparedShape> prepared;
    std::optional<std::uint32_t> form;  // In the latest scene.
  };

  Known& known(const PlacedGlyph& glyph);
  Known& learn(const PlacedGlyph& glyph);
  void prepare(const PlacedGlyph& glyph, Known& entry, raster::Scene& scene);
  template <typename Visit>
  void for_each_glyph(const InkPart& part, const Visit& visit) const;
  [[nodiscard]] const ResolvedStyle& resolved_style_of(const PlacedGlyph& glyph) const {
    return styles_[2 * glyph.style + (glyph.sideways ? 1 : 0)];
  }
  [[nodiscard]] Transform to_pixels(const PlacedGlyph& glyph) const;

  const TextLayout& layout_;
  Transform to_image_;
  Transform to_samples_;
  std::vector<ResolvedStyle> styles_;
  bool mono_;
  font::GlyphCache& cache_;
  font::BoundsMemo& bounds_;
  std::vector<Known*> in_scene_;
  std::set<std::string> warnings_;
  raster::Fitter fitter_;
  std::deque<Known> known_;
  FlatMap<1, Known*> known_table_;
};

}  // namespace batten::text

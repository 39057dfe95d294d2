#include "text/layout_ink.hpp"

#include "outline/bounds.hpp"
#include "text/block_builder.hpp"

namespace batten {
namespace {

// Fitting a glyph this large takes long enough that one that is out of sight should be skipped.
constexpr std::uint32_t least_class_worth_culling = 4096;

Region rectangle(const Rect& r, const Transform& t) {
  Region region{.winding = transformed(Winding::positive, determinant(t))};
  region.edges.points = {t({r.left, r.top}), t({r.right, r.top}), t({r.right, r.bottom}),
                         t({r.left, r.bottom}), t({r.left, r.top})};
  region.edges.end_chain();
  region.bounds = region.edges.bounds();
  return region;
}

}  // namespace

LayoutInk::LayoutInk(const TextLayout& layout, const Transform& transform, bool for_mono)
    : layout_(layout),
      linear_(linear_part(transform)),
      glyph_linear_(linear_ * Transform{.c = -shear_of(layout.slant)}),
      scale_(layout.size, glyph_linear_),
      style_(OutlineStyle::make(layout.size, layout.hinting, layout.embolden, for_mono)) {
  for (const PlacedGlyph& glyph : layout.glyphs) {
    if (glyph.font >= layout.fonts.size() || !is_finite(linear_(glyph.origin))) {
      throw Error(ErrorCode::invalid_argument, "layout",
                  "a glyph has no font or no finite position");
    }
  }
}

LayoutInk::Known& LayoutInk::known(const PlacedGlyph& glyph) {
  return known_[std::uint64_t{glyph.font} << 32 | glyph.id];
}

Rect LayoutInk::bounds_of(const PlacedGlyph& glyph) {
  std::optional<Rect>& bounds = known(glyph).bounds;
  if (!bounds) {
    const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
    const Path path = load_outline(face, glyph.id, style_);
    const Transform to_pixels = glyph_linear_ * font_to_pixels(layout_.size, face.units_per_em());
    bounds = layout_.fit == Fit::smooth ? tight_bounds(fitter_.fit(path, Fit::smooth, 0), to_pixels)
                                        : tight_bounds(path, to_pixels);
  }
  return translated(*bounds, linear_(glyph.origin));
}

Rect LayoutInk::bounds() {
  Rect all = no_bounds;
  for (const PlacedGlyph& glyph : layout_.glyphs) all = united(all, bounds_of(glyph));
  for (const Rect& line : layout_.underlines) all = united(all, transformed(line, linear_));
  return all;
}

Scene LayoutInk::scene(Point origin, const PixelRect& target, GlyphCache& cache) {
  Scene scene;
  scene.stamps.reserve(layout_.glyphs.size());
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (scale_.size_class >= least_class_worth_culling &&
        !overlaps(translated(bounds_of(glyph), origin), to_rect(target))) {
      continue;
    }
    std::shared_ptr<const PreparedShape>& prepared = known(glyph).prepared;
    if (!prepared) {
      const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
      prepared = cache.get(
          face, {face.id(), glyph.id, scale_.size_class, scale_.kind, layout_.fit, style_});
    }
    prepared->add_to(scene, scale_.at(linear_(glyph.origin) + origin), target);
  }
  for (const Rect& line : layout_.underlines) {
    scene.regions.push_back(rectangle(line, Transform::translate(origin.x, origin.y) * linear_));
  }
  return scene;
}

std::optional<Rect> ink_bounds(const TextLayout& layout, const Transform& transform) {
  const Rect bounds = LayoutInk(layout, transform, false).bounds();
  if (!has_points(bounds)) return std::nullopt;
  return translated(bounds, {transform.e, transform.f});
}

}  // namespace batten

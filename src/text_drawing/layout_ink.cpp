#include "text_drawing/layout_ink.hpp"

#include "layout/block_builder.hpp"
#include "outline/bounds.hpp"

namespace batten {
namespace {

// Fitting a glyph this large takes long enough that one that is out of sight should be skipped.
constexpr std::uint32_t least_class_worth_culling = 4096;

void add_rectangle(Scene& scene, const Rect& r, const Transform& t) {
  scene.add({{t({r.left, r.top}), t({r.right, r.top}), t({r.right, r.bottom}),
              t({r.left, r.bottom}), t({r.left, r.top})},
             {5}},
            transformed(Winding::positive, determinant(t)));
}

}  // namespace

LayoutInk::LayoutInk(const TextLayout& layout, const Transform& transform,
                     const RenderOptions& options)
    : layout_(layout),
      linear_(linear_part(transform)),
      glyph_linear_{linear_ * Transform{.c = -shear_of(layout.slant)},
                    linear_ * Transform::rotate(90) * Transform{.c = -shear_of(layout.slant)}},
      scale_{GlyphScale(layout.size, glyph_linear_[0]), GlyphScale(layout.size, glyph_linear_[1])},
      style_(OutlineStyle::make(layout.size, layout.hinting, layout.embolden, options.mono)),
      color_request_{layout.size * largest_stretch(linear_), options.palette, options.foreground},
      mono_(options.mono) {
  int palettes = 1;
  for (const Font& font : layout.fonts)
    palettes = std::max(palettes, palette_count(FontFace::of(font)));
  require_in_range("palette", options.palette, 0, palettes - 1);
  for (const PlacedGlyph& glyph : layout.glyphs) {
    if (glyph.font >= layout.fonts.size() || !is_finite(linear_(glyph.origin))) {
      throw Error(ErrorCode::invalid_argument, "layout",
                  "a glyph has no font or no finite position");
    }
  }
}

LayoutInk::Known& LayoutInk::known(const PlacedGlyph& glyph) {
  const auto [entry, is_new] = known_.try_emplace(
      (std::uint64_t{glyph.font} * 2 + (glyph.sideways ? 1 : 0)) << 32 | glyph.id);
  Known& known = entry->second;
  const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
  if (is_new) known.color = load_color_glyph(face, glyph.id, color_request_, warnings_);
  if (is_new && known.color && mono_) {
    warnings_.insert(
        face.name() +
        ": mono has no colours, so colour glyphs are their plain outlines, if they have any");
    known.color.reset();
  }
  return known;
}

Transform LayoutInk::to_pixels(const PlacedGlyph& glyph, Point origin) const {
  const Point pen = linear_(glyph.origin) + origin;
  return Transform::translate(pen.x, pen.y) * glyph_linear_[glyph.sideways ? 1 : 0] *
         font_to_pixels(layout_.size, layout_.fonts[glyph.font].units_per_em());
}

Rect LayoutInk::bounds_of(const PlacedGlyph& glyph) {
  Known& entry = known(glyph);
  std::optional<Rect>& bounds = entry.bounds;
  if (!bounds) {
    const Transform t = linear_part(to_pixels(glyph, {}));
    const Path path = entry.color
                          ? PathBuilder().add_rect(entry.color->bounds).build()
                          : load_outline(FontFace::of(layout_.fonts[glyph.font]), glyph.id, style_);
    bounds = layout_.fit == Fit::smooth && !entry.color
                 ? tight_bounds(fitter_.fit(path, Fit::smooth, 0), t)
                 : tight_bounds(path, t);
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
    const GlyphScale& scale = scale_[glyph.sideways ? 1 : 0];
    if (scale.size_class >= least_class_worth_culling &&
        !overlaps(translated(bounds_of(glyph), origin), to_rect(target))) {
      continue;
    }
    Known& entry = known(glyph);
    if (entry.color) continue;
    std::shared_ptr<const PreparedShape>& prepared = entry.prepared;
    if (!prepared) {
      const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
      prepared =
          cache.get(face, {face.id(), glyph.id, scale.size_class, scale.kind, layout_.fit, style_});
    }
    prepared->add_to(scene, scale.at(linear_(glyph.origin) + origin), target);
  }
  for (const Rect& line : layout_.underlines) {
    add_rectangle(scene, line, Transform::translate(origin.x, origin.y) * linear_);
  }
  return scene;
}

void LayoutInk::for_each_outline(
    Point origin, const std::function<void(const Path&, const Transform&, Fit)>& visit) {
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (!known(glyph).color)
      visit(load_outline(FontFace::of(layout_.fonts[glyph.font]), glyph.id, style_),
            to_pixels(glyph, origin), layout_.fit);
  }
  for (const Rect& line : layout_.underlines) {
    visit(PathBuilder().add_rect(line).build(), Transform::translate(origin.x, origin.y) * linear_,
          Fit::faithful);
  }
}

bool LayoutInk::has_color_glyphs() {
  return std::any_of(layout_.glyphs.begin(), layout_.glyphs.end(), [&](const PlacedGlyph& glyph) {
    return FontFace::of(layout_.fonts[glyph.font]).has_pictures() && known(glyph).color;
  });
}

void LayoutInk::draw_color_glyphs(Canvas& canvas, Point origin) {
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (const auto& color = known(glyph).color)
      color->draw(canvas, to_pixels(glyph, origin), layout_.fonts[glyph.font].name());
  }
}

void LayoutInk::check_visible(Point origin, const TextFrame& frame) {
  const auto shows = [&](const Rect& ink) {
    return has_points(ink) && overlaps(translated(ink, origin), {0, 0, frame.width, frame.height});
  };
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (shows(bounds_of(glyph))) return;
  }
  for (const Rect& line : layout_.underlines) {
    if (shows(transformed(line, linear_))) return;
  }
  if (has_points(bounds()))
    warnings_.insert("all of the text lies outside the canvas; move its origin or enlarge it");
}

void LayoutInk::report_warnings(const std::function<void(const std::string&)>& warning) const {
  if (warning) std::for_each(warnings_.begin(), warnings_.end(), warning);
}

std::optional<Rect> ink_bounds(const TextLayout& layout, const Transform& transform) {
  const Rect bounds = LayoutInk(layout, transform, {}).bounds();
  if (!has_points(bounds)) return std::nullopt;
  return translated(bounds, {transform.e, transform.f});
}

}  // namespace batten

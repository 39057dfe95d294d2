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

// With more, a mask is seldom drawn twice.
constexpr int finest_snap_for_masks = 16;

// To the nearest, and a half upwards, so that a shift by whole pixels changes nothing. The result
// is a multiple of the memo's step.
double snapped(double position, int parts) {
  const auto nearest = [](double value) {
    const double whole = (value + 0x1.8p52) - 0x1.8p52;
    return value - whole == 0.5 ? whole + 1 : whole;
  };
  if (!(std::abs(position) < 0x1p34)) return position;
  if (parts == 1) return nearest(position);
  return nearest(nearest(position * parts) / (parts * SceneMemo::phase_step)) *
         SceneMemo::phase_step;
}

}  // namespace

Point pen_position(const TextLayout& layout, const PlacedGlyph& glyph, const Transform& transform) {
  const Point pen = transform(glyph.origin);
  return layout.snap > 0 ? Point{snapped(pen.x, layout.snap), snapped(pen.y, layout.snap)} : pen;
}

LayoutInk::LayoutInk(const TextLayout& layout, const Transform& to_image,
                     const RenderOptions& options, const Transform& to_samples)
    : layout_(layout),
      to_image_(to_image),
      to_samples_(to_samples),
      linear_(linear_part(to_samples) * linear_part(to_image)),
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
  require_in_range("snap", layout.snap, limits::snap);
  for (const PlacedGlyph& glyph : layout.glyphs) {
    if (glyph.font >= layout.fonts.size() || !is_finite(linear_(glyph.origin))) {
      throw Error(ErrorCode::invalid_argument, "layout",
                  "a glyph has no font or no finite position");
    }
  }
}

LayoutInk::Known& LayoutInk::learn(const PlacedGlyph& glyph) {
  Known& known = known_.emplace_back();
  const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
  known.color = load_color_glyph(face, glyph.id, color_request_, warnings_);
  if (known.color && mono_) {
    warnings_.insert(
        face.name() +
        ": mono has no colours, so colour glyphs are their plain outlines, if they have any");
    known.color.reset();
  }
  return known;
}

inline LayoutInk::Known& LayoutInk::known(const PlacedGlyph& glyph) {
  const std::uint64_t key =
      (std::uint64_t{glyph.font} * 2 + (glyph.sideways ? 2 : 1)) << 32 | glyph.id;
  return *known_table_.get({key}, [&] { return &learn(glyph); });
}

inline Point LayoutInk::pen_of(const PlacedGlyph& glyph) const {
  return to_samples_(pen_position(layout_, glyph, to_image_));
}

Transform LayoutInk::to_pixels(const PlacedGlyph& glyph) const {
  const Point pen = pen_of(glyph);
  return Transform::translate(pen.x, pen.y) * glyph_linear_[glyph.sideways ? 1 : 0] *
         font_to_pixels(layout_.size, layout_.fonts[glyph.font].units_per_em());
}

Rect LayoutInk::bounds_of(const PlacedGlyph& glyph) {
  Known& entry = known(glyph);
  std::optional<Rect>& bounds = entry.bounds;
  if (!bounds) {
    const Transform t = linear_part(to_pixels(glyph));
    const Path path = entry.color
                          ? PathBuilder().add_rect(entry.color->bounds).build()
                          : load_outline(FontFace::of(layout_.fonts[glyph.font]), glyph.id, style_);
    bounds = layout_.fit == Fit::smooth && !entry.color
                 ? tight_bounds(fitter_.fit(path, Fit::smooth, 0), t)
                 : tight_bounds(path, t);
  }
  return translated(*bounds, pen_of(glyph));
}

Rect LayoutInk::bounds() {
  Rect all = no_bounds;
  for (const PlacedGlyph& glyph : layout_.glyphs) all = united(all, bounds_of(glyph));
  for (const Rect& line : layout_.underlines)
    all = united(all, transformed(line, to_samples_ * to_image_));
  return all;
}

void LayoutInk::prepare(const PlacedGlyph& glyph, Known& entry, GlyphCache& cache, Scene& scene) {
  const GlyphScale& scale = scale_[glyph.sideways ? 1 : 0];
  const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
  entry.prepared =
      cache.get(face, {face.id(), glyph.id, scale.size_class, scale.kind, layout_.fit, style_});
  if (!entry.prepared->stamp.empty())
    entry.form = scene.add_form({&entry.prepared->stamp, scale.from_class});
}

Scene LayoutInk::scene(const PixelRect& target, GlyphCache& cache) {
  Scene scene;
  scene.copies.reserve(layout_.glyphs.size());
  scene.positions_recur = layout_.snap > 0 && layout_.snap <= finest_snap_for_masks;
  const Rect visible = to_rect(target);
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    Known& entry = known(glyph);
    if (!entry.form) {
      const GlyphScale& scale = scale_[glyph.sideways ? 1 : 0];
      if (entry.color ||
          (scale.size_class >= least_class_worth_culling && !overlaps(bounds_of(glyph), visible)))
        continue;
      if (!entry.prepared) prepare(glyph, entry, cache, scene);
      if (entry.prepared->large) entry.prepared->add_to(scene, scale.at(pen_of(glyph)), target);
    }
    if (entry.form) scene.place(*entry.form, pen_of(glyph), visible);
  }
  for (const Rect& line : layout_.underlines) add_rectangle(scene, line, to_samples_ * to_image_);
  return scene;
}

void LayoutInk::for_each_outline(
    const std::function<void(const Path&, const Transform&, Fit)>& visit) {
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (!known(glyph).color)
      visit(load_outline(FontFace::of(layout_.fonts[glyph.font]), glyph.id, style_),
            to_pixels(glyph), layout_.fit);
  }
  for (const Rect& line : layout_.underlines) {
    visit(PathBuilder().add_rect(line).build(), to_samples_ * to_image_, Fit::faithful);
  }
}

bool LayoutInk::has_color_glyphs() {
  const auto has_pictures = [](const Font& font) { return FontFace::of(font).has_pictures(); };
  if (std::none_of(layout_.fonts.begin(), layout_.fonts.end(), has_pictures)) return false;
  return std::any_of(layout_.glyphs.begin(), layout_.glyphs.end(), [&](const PlacedGlyph& glyph) {
    return has_pictures(layout_.fonts[glyph.font]) && known(glyph).color;
  });
}

void LayoutInk::draw_color_glyphs(Canvas& canvas) {
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (const auto& color = known(glyph).color)
      color->draw(canvas, to_pixels(glyph), layout_.fonts[glyph.font].name());
  }
}

void LayoutInk::check_visible(const TextFrame& frame) {
  const auto shows = [&](const Rect& ink) {
    return has_points(ink) && overlaps(ink, {0, 0, frame.width, frame.height});
  };
  for (const PlacedGlyph& glyph : layout_.glyphs) {
    if (shows(bounds_of(glyph))) return;
  }
  for (const Rect& line : layout_.underlines) {
    if (shows(transformed(line, to_samples_ * to_image_))) return;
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
  return bounds;
}

}  // namespace batten

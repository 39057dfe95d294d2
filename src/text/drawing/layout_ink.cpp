#include "text/drawing/layout_ink.hpp"

#include <algorithm>
#include <utility>

#include "base/thread_own.hpp"
#include "raster/outline/bounds.hpp"
#include "text/layout/block_builder.hpp"

namespace batten::text {
namespace {

// Fitting a glyph this large takes long enough that one that is out of sight should be skipped.
constexpr std::uint32_t least_class_worth_culling = 4096;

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
  return nearest(nearest(position * parts) / (parts * raster::SceneMemo::phase_step)) *
         raster::SceneMemo::phase_step;
}

}  // namespace

RasterizerState& state_of(Rasterizer* given) {
  return RasterizerState::of(given != nullptr ? *given : thread_own<Rasterizer>());
}

LayoutInk::LayoutInk(const TextLayout& layout, const Transform& to_image,
                     const RenderOptions& options, const Transform& to_samples)
    : layout_(layout),
      to_image_(to_image),
      to_samples_(to_samples),
      mono_(options.mono),
      cache_(state_of(options.rasterizer).cache),
      bounds_(state_of(options.rasterizer).bounds) {
  const Transform linear = linear_part(to_samples) * linear_part(to_image);
  const auto add_resolved = [&](const GlyphStyle& style) {
    for (const Transform& turned : {linear, linear * Transform::rotate(90)}) {
      const Transform leaning = turned * Transform{.c = -shear_of(style.slant)};
      styles_.push_back(
          {style.size,
           leaning,
           font::GlyphScale(style.size, leaning),
           font::OutlineStyle::make(style.size, layout.hinting, style.embolden, options.mono),
           {style.size * largest_stretch(linear), options.palette,
            style.color.value_or(options.foreground), true}});
    }
  };
  add_resolved({layout.size, layout.embolden, layout.slant});
  std::for_each(layout.styles.begin(), layout.styles.end(), add_resolved);

  int palettes = 1;
  for (const Font& font : layout.fonts)
    palettes = std::max(palettes, font::palette_count(FontFace::of(font)));
  require_in_range("palette", options.palette, 0, palettes - 1);
  require_in_range("snap", layout.snap, limits::snap);
  require_in_range("styles times fonts", static_cast<double>(styles_.size() * layout.fonts.size()),
                   0, 0x1p31);
  for (const PlacedGlyph& glyph : layout.glyphs) {
    if (glyph.font >= layout.fonts.size() || glyph.style > layout.styles.size() ||
        !is_finite(linear(glyph.origin))) {
      throw Error(ErrorCode::invalid_argument, "layout",
                  "a glyph has no font, no style or no finite position");
    }
  }
}

template <typename Visit>
void LayoutInk::for_each_glyph(const InkPart& part, const Visit& visit) const {
  const std::size_t count = part.glyphs ? part.glyphs->size() : layout_.glyphs.size();
  for (std::size_t i = 0; i < count; ++i)
    visit(layout_.glyphs[part.glyphs ? (*part.glyphs)[i] : i]);
}

LayoutInk::Known& LayoutInk::learn(const PlacedGlyph& glyph) {
  Known& known = known_.emplace_back();
  const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
  known.style = &resolved_style_of(glyph);
  known.color = font::load_color_glyph(face, glyph.id, known.style->color, warnings_);
  if (known.color && mono_) {
    warnings_.insert(
        face.name() +
        ": mono has no colours, so colour glyphs are their plain outlines, if they have any");
    known.color.reset();
  }
  return known;
}

inline LayoutInk::Known& LayoutInk::known(const PlacedGlyph& glyph) {
  const std::uint64_t kind = glyph.style * layout_.fonts.size() + glyph.font;
  const std::uint64_t key = (kind * 2 + (glyph.sideways ? 2 : 1)) << 32 | glyph.id;
  return *known_table_.get({key}, [&] { return &learn(glyph); });
}

Point LayoutInk::pen_of(const PlacedGlyph& glyph) const {
  return to_samples_(pen_position(layout_, glyph, to_image_));
}

Transform LayoutInk::to_pixels(const PlacedGlyph& glyph) const {
  const Point pen = pen_of(glyph);
  return Transform::translate(pen.x, pen.y) * resolved_style_of(glyph).linear *
         font::font_to_pixels(resolved_style_of(glyph).size,
                              layout_.fonts[glyph.font].units_per_em());
}

Rect LayoutInk::bounds_of(const PlacedGlyph& glyph) {
  Known& entry = known(glyph);
  std::optional<Rect>& bounds = entry.bounds;
  if (!bounds) {
    const Transform t = linear_part(to_pixels(glyph));
    const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
    if (entry.color)
      bounds = transformed(entry.color->bounds, t);
    else if (layout_.fit == Fit::smooth)
      bounds = raster::tight_bounds(
          fitter_.fit(font::load_outline(face, glyph.id, entry.style->outline), Fit::smooth, 0), t);
    else
      bounds = bounds_.bounds_of(face, glyph.id, entry.style->outline, t);
  }
  return translated(*bounds, pen_of(glyph));
}

Rect LayoutInk::bounds() {
  Rect all = no_bounds;
  for (const PlacedGlyph& glyph : layout_.glyphs) all = united(all, bounds_of(glyph));
  for (const Rect& line : layout_.underlines) all = united(all, bounds_of(line));
  for (const Decoration& decoration : layout_.decorations)
    all = united(all, bounds_of(decoration.box));
  return all;
}

// Into bands of rows, and those from left to right.
std::vector<InkPart> LayoutInk::islands_of(const InkPart& part, double apart) {
  struct Member {
    Rect ink;
    const PlacedGlyph* glyph;
    const Rect* box;
  };
  std::vector<Member> members;
  for_each_glyph(part, [&](const PlacedGlyph& glyph) {
    members.push_back({bounds_of(glyph), &glyph, nullptr});
  });
  for (const Rect& box : part.boxes) members.push_back({bounds_of(box), nullptr, &box});
  std::erase_if(members, [](const Member& member) { return !has_points(member.ink); });
  const auto for_each_group = [apart](std::span<Member> rest, double Rect::*start,
                                      double Rect::*end, const auto& visit) {
    std::ranges::sort(rest, {}, [&](const Member& member) { return member.ink.*start; });
    for (std::size_t count = 0; !rest.empty(); rest = rest.subspan(std::exchange(count, 0))) {
      for (double reach = rest[0].ink.*start;
           count < rest.size() && rest[count].ink.*start <= reach + apart; ++count)
        reach = std::max(reach, rest[count].ink.*end);
      visit(rest.first(count));
    }
  };
  std::vector<InkPart> islands;
  for_each_group(members, &Rect::top, &Rect::bottom, [&](std::span<Member> band) {
    for_each_group(band, &Rect::left, &Rect::right, [&](std::span<Member> group) {
      std::vector<std::uint32_t> glyphs;
      std::vector<Rect> boxes;
      for (const Member& member : group)
        member.glyph != nullptr
            ? glyphs.push_back(static_cast<std::uint32_t>(member.glyph - layout_.glyphs.data()))
            : boxes.push_back(*member.box);
      std::ranges::sort(glyphs);
      islands.push_back({part.color, std::move(glyphs), std::move(boxes), part.is_background});
    });
  });
  return islands;
}

void LayoutInk::prepare(const PlacedGlyph& glyph, Known& entry, raster::Scene& scene) {
  const font::GlyphScale& scale = entry.style->scale;
  const FontFace& face = FontFace::of(layout_.fonts[glyph.font]);
  if (!entry.prepared)
    entry.prepared = cache_.get(face, {face.id(), glyph.id, scale.size_class, scale.kind,
                                       layout_.fit, entry.style->outline});
  if (entry.prepared->stamp.empty()) return;
  entry.form = scene.add_form({&entry.prepared->stamp, scale.from_class});
  in_scene_.push_back(&entry);
}

raster::Scene LayoutInk::scene(const InkPart& part, const PixelRect& target) {
  for (Known* entry : in_scene_) entry->form.reset();
  in_scene_.clear();
  raster::Scene scene;
  scene.copies.reserve(part.glyphs ? part.glyphs->size() : layout_.glyphs.size());
  scene.positions_recur = layout_.snap > 0 && layout_.snap <= finest_snap_for_masks;
  const Rect visible = to_rect(target);
  for_each_glyph(part, [&](const PlacedGlyph& glyph) {
    Known& entry = known(glyph);
    if (!entry.form) {
      const font::GlyphScale& scale = entry.style->scale;
      if (entry.color ||
          (scale.size_class >= least_class_worth_culling && !overlaps(bounds_of(glyph), visible)))
        return;
      prepare(glyph, entry, scene);
      if (entry.prepared->large) entry.prepared->add_to(scene, scale.at(pen_of(glyph)), target);
    }
    if (entry.form) scene.place(*entry.form, pen_of(glyph), visible);
  });
  scene.add_rectangles(part.boxes, to_samples_ * to_image_, visible);
  return scene;
}

void LayoutInk::for_each_outline(
    const InkPart& part, const std::function<void(const Path&, const Transform&, Fit)>& visit) {
  for_each_glyph(part, [&](const PlacedGlyph& glyph) {
    if (!known(glyph).color)
      visit(font::load_outline(FontFace::of(layout_.fonts[glyph.font]), glyph.id,
                               resolved_style_of(glyph).outline),
            to_pixels(glyph), layout_.fit);
  });
  for (const Rect& box : part.boxes)
    visit(PathBuilder().add_rect(box).build(), to_samples_ * to_image_, Fit::faithful);
}

void LayoutInk::make_opaque() {
  for (ResolvedStyle& style : styles_) style.color.foreground.alpha = 255;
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
  for (const Rect& line : whole_ink_of(layout_).boxes) {
    if (shows(bounds_of(line))) return;
  }
  if (has_points(bounds()))
    warnings_.insert("all of the text lies outside the canvas; move its origin or enlarge it");
}

void LayoutInk::report_warnings(const std::function<void(const std::string&)>& warning) const {
  if (warning) std::for_each(warnings_.begin(), warnings_.end(), warning);
}

}  // namespace batten::text

namespace batten {

using namespace text;

Point pen_position(const TextLayout& layout, const PlacedGlyph& glyph, const Transform& transform) {
  const Point pen = transform(glyph.origin);
  return layout.snap > 0 ? Point{snapped(pen.x, layout.snap), snapped(pen.y, layout.snap)} : pen;
}

std::optional<Rect> ink_bounds(const TextLayout& layout, const Transform& transform) {
  const Rect bounds = LayoutInk(layout, transform, {}).bounds();
  if (!has_points(bounds)) return std::nullopt;
  return bounds;
}

std::vector<std::optional<Rect>> glyph_bounds(const TextLayout& layout,
                                              const Transform& transform) {
  LayoutInk ink(layout, transform, {});
  std::vector<std::optional<Rect>> all;
  all.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) {
    const Rect bounds = ink.bounds_of(glyph);
    all.push_back(has_points(bounds) ? std::optional(bounds) : std::nullopt);
  }
  return all;
}

}  // namespace batten

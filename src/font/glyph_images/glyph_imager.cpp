#include "font/glyph_images/glyph_imager.hpp"

#include "canvas/image/image_limits.hpp"
#include "canvas/image/lcd.hpp"
#include "canvas/image/pixels.hpp"
#include "font/face/rasterizer_state.hpp"
#include "font/face/strikes.hpp"
#include "font/glyph_images/distance_field.hpp"
#include "font/glyph_images/multichannel_field.hpp"
#include "raster/fill/mask.hpp"
#include "raster/overlap/silhouette.hpp"

namespace batten::font {
namespace {

bool is_lcd(GlyphForm form) {
  return form == GlyphForm::lcd || form == GlyphForm::lcd_bgr;
}

bool is_distance(GlyphForm form) {
  return form == GlyphForm::sdf || form == GlyphForm::msdf || form == GlyphForm::mtsdf;
}

MaskView mask_of(Image& image) {
  return {image.row(0), image.width(), image.height(), image.stride()};
}

}  // namespace

void check_glyph_image_options(const GlyphImageOptions& options) {
  static_cast<void>(GlyphScale(options.glyph.size, options.glyph.transform));
  require_in_range("embolden", options.glyph.embolden, limits::embolden);
  require_in_range("range", options.range, limits::atlas_range);
  if (!is_finite(options.glyph.origin))
    throw Error(ErrorCode::invalid_argument, "origin", "its numbers must be finite");
  if (bytes_per_pixel(options.color_format) != 4)
    throw Error(ErrorCode::invalid_argument, "colour format", "it must have alpha");
}

PixelFormat format_of(const GlyphImageOptions& options) {
  if (options.form == GlyphForm::color) return options.color_format;
  if (options.form == GlyphForm::mtsdf) return PixelFormat::rgba;
  return is_lcd(options.form) || options.form == GlyphForm::msdf ? PixelFormat::rgb
                                                                 : PixelFormat::gray;
}

Point advance_of(const Font& font, GlyphId glyph, const GlyphOptions& options) {
  const OutlineStyle style = OutlineStyle::make(options.size, options.hinting, options.embolden);
  return linear_part(options.transform)(
      {styled_advance(FontFace::of(font), glyph, style, options.size), 0});
}

GlyphImager::GlyphImager(Rasterizer& rasterizer, const Font& font,
                         std::span<const ShapedGlyph> glyphs, const GlyphImageOptions& options)
    : rasterizer_(rasterizer), font_(font), face_(FontFace::of(font)), options_(options) {
  check_glyph_image_options(options);
  const GlyphOptions& how = options.glyph;
  style_ = OutlineStyle::make(how.size, how.hinting, how.embolden);
  linear_ = linear_part(how.transform) * font_to_pixels(how.size, face_.units_per_em());
  require_in_range("palette", options.palette, 0, palette_count(face_) - 1);
  const ColorRequest request{how.size * largest_stretch(how.transform), options.palette,
                             options.foreground};
  Point pen;
  for (const ShapedGlyph& glyph : glyphs) {
    Member member{glyph.id, pen + glyph.offset};
    pen = pen + glyph.advance;
    if (!is_finite(linear_(member.place)) || !is_finite(linear_(pen)))
      throw Error(ErrorCode::invalid_argument, "glyphs", "their positions must be finite");
    if (options.form == GlyphForm::color)
      member.picture = load_color_glyph(face_, glyph.id, request, warnings_, options.color_formats);
    const Rect ink = ink_of(member);
    if (!has_points(ink)) continue;
    bounds_ = united(bounds_, ink);
    members_.push_back(std::move(member));
  }
  advance_ = linear_(pen);
  if (!has_points(bounds_)) return;
  const double spread = is_lcd(options.form) ? 1.0 * canvas::lcd_border / canvas::lcd_samples : 0;
  bounds_ = whole_pixels(
      inflated({bounds_.left - spread, bounds_.top, bounds_.right + spread, bounds_.bottom},
               is_distance(options.form) ? options.range / 2 : 0));
}

Transform GlyphImager::placement_of(const Member& member) const {
  const Point pen = options_.glyph.origin + options_.glyph.transform({}) + linear_(member.place);
  return Transform::translate(pen.x, pen.y) * linear_;
}

Rect GlyphImager::ink_of(const Member& member) const {
  const Transform placement = placement_of(member);
  if (member.picture) return transformed(member.picture->bounds, placement);
  const Rect ink =
      options_.glyph.fit == Fit::smooth
          ? raster::tight_bounds(
                raster::Fitter().fit(load_outline(face_, member.id, style_), Fit::smooth, 0),
                linear_)
          : RasterizerState::of(rasterizer_).bounds.bounds_of(face_, member.id, style_, linear_);
  if (has_points(ink)) return translated(ink, placement({}));
  if (options_.form != GlyphForm::color && is_picture(face_, member.id)) {
    throw Error(ErrorCode::not_found, face_.name(),
                "glyph " + std::to_string(member.id) +
                    " is a bitmap or in colour, and has no outline; ask for the colour form");
  }
  return ink;
}

GlyphImage GlyphImager::draw() {
  GlyphImage result{.image = Image(0, 0, format_of(options_)),
                    .advance = advance_,
                    .warnings = {warnings_.begin(), warnings_.end()}};
  if (!has_points(bounds_) || bounds_.width() == 0 || bounds_.height() == 0) return result;
  require_in_range("glyph position",
                   std::max({-bounds_.left, -bounds_.top, bounds_.right, bounds_.bottom}), 0,
                   1 << 28);
  canvas::check_image_size(bounds_.width(), bounds_.height(), format_of(options_),
                           "use a smaller size");
  result.box = pixels_touched(bounds_);
  result.has_color =
      std::ranges::any_of(members_, [](const Member& m) { return m.picture.has_value(); });
  result.image = options_.form == GlyphForm::color ? draw_colors(result.box)
                 : is_lcd(options_.form)           ? draw_subpixels(result.box)
                 : is_distance(options_.form)      ? draw_distances(result.box)
                                                   : draw_coverage(result.box, 1, 0);
  return result;
}

// Of the members that are no pictures, with `samples` across each pixel and `border` more at each
// side.
Image GlyphImager::draw_coverage(const PixelRect& box, int samples, int border) const {
  Image coverage(samples * box.width + 2 * border, box.height, PixelFormat::gray);
  const Transform to_samples =
      Transform{.a = 1.0 * samples, .e = 1.0 * border} * Transform::translate(-box.x, -box.y);
  GlyphOptions how = options_.glyph;
  how.transform = linear_part(to_samples) * linear_part(how.transform);
  const auto pen_of = [&](const Member& member) { return to_samples(placement_of(member)({})); };
  if (members_.size() == 1 && !members_[0].picture) {
    how.origin = pen_of(members_[0]);
    rasterizer_.draw_glyph(font_, members_[0].id, how, mask_of(coverage));
    return coverage;
  }
  RasterizerState& state = RasterizerState::of(rasterizer_);
  const GlyphScale scale(how.size, how.transform);
  const PixelRect target{0, 0, coverage.width(), coverage.height()};
  std::vector<std::shared_ptr<const raster::PreparedShape>> kept;
  raster::Scene scene;
  for (const Member& member : members_) {
    if (member.picture) continue;
    kept.push_back(state.cache.get(
        face_, {face_.id(), member.id, scale.size_class, scale.kind, how.fit, style_}));
    kept.back()->add_to(scene, scale.at(pen_of(member)), target);
  }
  const MaskView mask = mask_of(coverage);
  state.cache.draw(
      scene, target, {.kernels = state.kernels},
      [&](std::span<const raster::CoverageRun> runs) { raster::copy_runs(runs, mask, 0, 0); });
  return coverage;
}

Image GlyphImager::draw_subpixels(const PixelRect& box) const {
  const Image samples = draw_coverage(box, canvas::lcd_samples, canvas::lcd_border);
  Image image(box.width, box.height, PixelFormat::rgb);
  for (int y = 0; y < box.height; ++y) {
    std::uint8_t* row = image.row(y);
    for (int i = 0; i < canvas::lcd_samples * box.width; ++i)
      row[i] =
          static_cast<std::uint8_t>(canvas::lcd_filtered(samples.row(y) + canvas::lcd_border + i));
    for (int i = 0; options_.form == GlyphForm::lcd_bgr && i < canvas::lcd_samples * box.width;
         i += canvas::lcd_samples)
      std::swap(row[i], row[i + 2]);
  }
  return image;
}

// Where an outline has no ink, the colour is still the foreground, so that filtering leaves no dark
// fringe.
Image GlyphImager::draw_colors(const PixelRect& box) const {
  Image image(box.width, box.height, options_.color_format);
  if (!std::ranges::all_of(members_, [](const Member& m) { return m.picture.has_value(); })) {
    const Image coverage = draw_coverage(box, 1, 0);
    Color color = options_.foreground;
    for (int y = 0; y < box.height; ++y) {
      for (int x = 0; x < box.width; ++x) {
        color.alpha =
            static_cast<std::uint8_t>((coverage.row(y)[x] * options_.foreground.alpha + 127) / 255);
        canvas::set_color_at(image.row(y), x, image.format(), color);
      }
    }
  }
  Canvas canvas(image.view());
  canvas.transform(Transform::translate(-box.x, -box.y));
  for (const Member& member : members_) {
    if (member.picture) member.picture->draw(canvas, placement_of(member), face_.name());
  }
  return image;
}

Image GlyphImager::draw_distances(const PixelRect& box) const {
  PathBuilder all;
  for (const Member& member : members_) {
    const Path outline = load_outline(face_, member.id, style_);
    for (std::size_t i = 0; i < outline.contour_count(); ++i) {
      std::vector<Segment> moved;
      for (const Segment& s : outline.contour(i))
        moved.push_back({s.start + member.place, s.control1 + member.place,
                         s.control2 + member.place, s.end + member.place});
      all.add_segments(moved, true);
    }
  }
  const double quarter_level = options_.range / 255 / 4;
  // Corners are told by the turn between edges, so a wide range must not make those long.
  const double tolerance =
      options_.form == GlyphForm::sdf ? quarter_level : std::min(quarter_level, 0.004);
  raster::Polylines boundary;
  raster::SilhouetteTracer().trace(all.build(),
                                   Transform::translate(-box.x, -box.y) * placement_of({}),
                                   tolerance, boundary, options_.glyph.fit);
  Image plain(box.width, box.height, PixelFormat::gray);
  draw_distance_field(boundary, options_.range, mask_of(plain));
  if (options_.form == GlyphForm::sdf) return plain;
  return draw_multichannel_field(boundary, options_.range, plain, format_of(options_));
}

}  // namespace batten::font

namespace batten {

using namespace font;

GlyphImage render_glyph_run(Rasterizer& rasterizer, const Font& font,
                            std::span<const ShapedGlyph> glyphs, const GlyphImageOptions& options) {
  return GlyphImager(rasterizer, font, glyphs, options).draw();
}

GlyphImage render_glyph(Rasterizer& rasterizer, const Font& font, GlyphId glyph,
                        const GlyphImageOptions& options) {
  const ShapedGlyph alone{glyph};
  GlyphImage result = render_glyph_run(rasterizer, font, {&alone, 1}, options);
  result.advance = advance_of(font, glyph, options.glyph);
  return result;
}

}  // namespace batten

#include "font/color/color_font.hpp"

#include "batten/error.hpp"
#include "canvas/image/png_reader.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "font/color/paint_graph.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/face/strikes.hpp"
#include "font/opentype/cpal.hpp"
#include "font/opentype/sbix.hpp"
#include "font/opentype/svg_table.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::font {
namespace {

constexpr const char* formats_remedy = ", so they need all_color_formats() in the options";

// `corner` is the image's bottom left, and `pixel` the side of one of its pixels, in font units.
ColorGlyph bitmap_glyph(Image image, Point corner, double pixel, bool mirrored = false) {
  ColorGlyph glyph{
      {}, bounds_of(corner, corner + Point{1.0 * image.width(), 1.0 * image.height()} * pixel)};
  glyph.picture.draw_image(std::make_shared<const Image>(std::move(image)));
  glyph.picture.transform({mirrored ? -pixel : pixel, 0, 0, -pixel,
                           mirrored ? glyph.bounds.right : corner.x, glyph.bounds.bottom});
  return glyph;
}

std::optional<ColorGlyph> load_sbix(const FontFace& face, GlyphId glyph,
                                    const ColorRequest& request, std::set<std::string>& warnings,
                                    const ColorFormats* formats) {
  const std::optional<SbixImage> image =
      find_sbix_image(face.color_tables().sbix, glyph, request.size);
  if (!image) return std::nullopt;
  if (image->type != table_tag("png ") && image->type != table_tag("jpg ")) {
    warnings.insert(face.name() + ": sbix images other than PNG and JPEG are not supported");
    return std::nullopt;
  }
  const bool is_png = canvas::has_png_signature(image->data.bytes());
  if (formats == nullptr && !is_png) {
    warnings.insert(face.name() + ": its sbix images are not PNG" + formats_remedy);
    return std::nullopt;
  }
  // As in FreeType, a PNG is not turned by its EXIF.
  const auto decode = is_png ? canvas::decode_small_png : formats->decode_image;
  const double pixel = face.units_per_em() / image->pixels_per_em;
  // The offset counts from the corner of the glyph's outline, if it has one.
  Path path = load_outline(face, glyph);
  const Rect outline = raster::control_bounds(path);
  const Point corner =
      image->offset * pixel + (has_points(outline) ? Point{outline.left, outline.top} : Point{});
  ColorGlyph drawn = bitmap_glyph(
      decode(image->data.bytes(), face.name() + ", glyph " + std::to_string(glyph), 4096 * 4096),
      corner, pixel, image->mirrored);
  if (image->under_outline && has_points(outline)) {
    drawn.picture.fill(std::move(path), {request.foreground});
    drawn.bounds = united(drawn.bounds, outline);
  }
  return drawn;
}

std::optional<ColorGlyph> load_strike(const FontFace& face, GlyphId glyph,
                                      const ColorRequest& request) {
  const std::optional<StrikeBitmap> bitmap =
      load_strike_bitmap(face, glyph, request.size, request.foreground);
  if (!bitmap) return std::nullopt;
  Image image(bitmap->box.width, bitmap->box.height, PixelFormat::bgra_premultiplied);
  std::copy(bitmap->pixels.begin(), bitmap->pixels.end(), image.row(0));
  const double pixel = face.units_per_em() / bitmap->pixels_per_em;
  return bitmap_glyph(std::move(image), Point{1.0 * bitmap->box.x, 1.0 * bitmap->box.y} * pixel,
                      pixel);
}

// Or else its pictures are plain bitmaps, which are all in the foreground colour.
bool has_colors(const FontFace& face) {
  const ColorTables& tables = face.color_tables();
  return tables.has_cbdt || !tables.colr.empty() || !tables.sbix.empty() || !tables.svg.empty();
}

}  // namespace

void ColorGlyph::draw(Canvas& canvas, const Transform& to_pixels,
                      const std::string& font_name) const {
  CanvasState& state = CanvasState::of(canvas);
  const canvas::SavedState saved(state);
  canvas.transform(to_pixels);
  // The box only limits the work, so it is whole pixels, which soften no edge.
  state.narrow_clip_box(transformed(bounds, state.transform()));
  const PixelRect& box = state.clip_box();
  if (!box.empty()) picture.draw(canvas, 1e8 + 2000.0 * box.width * box.height, font_name);
  saved.restore();
}

int palette_count(const FontFace& face) {
  return count_palettes(face.color_tables().cpal);
}

std::optional<ColorGlyph> load_color_glyph(const FontFace& face, GlyphId glyph,
                                           const ColorRequest& request,
                                           std::set<std::string>& warnings,
                                           const ColorFormats* formats) {
  if (!face.has_pictures()) return std::nullopt;
  face.check_glyph(glyph);
  if (request.fades_whole && request.foreground.alpha < 255 && has_colors(face)) {
    ColorRequest opaque = request;
    opaque.foreground.alpha = 255;
    std::optional<ColorGlyph> drawn = load_color_glyph(face, glyph, opaque, warnings, formats);
    if (drawn) drawn->picture.make_layer(request.foreground.alpha / 255.0);
    return drawn;
  }
  if (auto painted = load_colr_glyph(face, glyph, request, warnings)) return painted;
  if (auto bitmap = load_sbix(face, glyph, request, warnings, formats)) return bitmap;
  if (auto bitmap = load_strike(face, glyph, request)) return bitmap;
  if (formats != nullptr) return formats->load_svg_glyph(face, glyph, request, warnings);
  if (!svg_document_of(face.color_tables().svg, glyph).empty())
    warnings.insert(face.name() + ": its colour glyphs are SVG" + formats_remedy);
  return std::nullopt;
}

}  // namespace batten::font

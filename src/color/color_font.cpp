#include "color/color_font.hpp"

#include "batten/error.hpp"
#include "color/colr.hpp"
#include "font/glyph_outline.hpp"
#include "font/strikes.hpp"
#include "image/png_reader.hpp"
#include "outline/bounds.hpp"
#include "paint/canvas_state.hpp"

namespace batten {
namespace {

// `corner` is the image's bottom left, and `pixel` the side of one of its pixels, in font units.
ColorGlyph bitmap_glyph(Image image, Point corner, double pixel) {
  ColorGlyph glyph{
      {}, bounds_of(corner, corner + Point{1.0 * image.width(), 1.0 * image.height()} * pixel)};
  glyph.picture.draw_image(std::make_shared<const Image>(std::move(image)));
  glyph.picture.transform({pixel, 0, 0, -pixel, corner.x, glyph.bounds.bottom});
  return glyph;
}

TableReader sbix_record(const TableReader& strike, GlyphId glyph) {
  const std::size_t start = strike.u32(4 + 4 * std::size_t{glyph});
  const std::size_t end = strike.u32(8 + 4 * std::size_t{glyph});
  return end > start + 8 ? strike.from(start).first(end - start) : TableReader();
}

std::optional<ColorGlyph> load_sbix(const FontFace& face, GlyphId glyph, double size,
                                    std::set<std::string>& warnings) {
  const TableReader sbix = face.color_tables().sbix;
  TableReader strike;
  for (std::size_t i = 0; i < std::min<std::size_t>(sbix.u32(4), 256); ++i) {
    const TableReader candidate = sbix.follow(sbix.u32(8 + 4 * i));
    if (!sbix_record(candidate, glyph).empty() &&
        is_better_strike(candidate.u16(0), strike.u16(0), size))
      strike = candidate;
  }
  TableReader record = sbix_record(strike, glyph);
  if (record.u32(4) == table_tag("dupe")) record = sbix_record(strike, record.u16(8));
  if (record.empty()) return std::nullopt;
  if (record.u32(4) != table_tag("png ")) {
    warnings.insert(face.name() + ": sbix images other than PNG are not supported");
    return std::nullopt;
  }
  const double pixel = 1.0 * face.units_per_em() / strike.u16(0);
  // The offset counts from the corner of the glyph's outline, if it has one.
  const Rect outline = control_bounds(load_outline(face, glyph));
  const Point corner = Point{1.0 * record.i16(0), 1.0 * record.i16(2)} * pixel +
                       (has_points(outline) ? Point{outline.left, outline.top} : Point{});
  constexpr double most_pixels = 4096 * 4096;
  if (1.0 * record.u32(24) * record.u32(28) > most_pixels)
    throw Error(ErrorCode::limit_exceeded, face.name(), "a bitmap glyph is over 4096x4096 pixels");
  return bitmap_glyph(
      decode_named_png(record.from(8).bytes(), face.name() + ", glyph " + std::to_string(glyph)),
      corner, pixel);
}

std::optional<ColorGlyph> load_cbdt(const FontFace& face, GlyphId glyph, double size) {
  const std::optional<StrikeBitmap> bitmap = load_strike_bitmap(face, glyph, size);
  if (!bitmap) return std::nullopt;
  Image image(bitmap->box.width, bitmap->box.height, PixelFormat::bgra_premultiplied);
  std::copy(bitmap->pixels.begin(), bitmap->pixels.end(), image.row(0));
  const double pixel = face.units_per_em() / bitmap->pixels_per_em;
  return bitmap_glyph(std::move(image), Point{1.0 * bitmap->box.x, 1.0 * bitmap->box.y} * pixel,
                      pixel);
}

bool has_svg_document(const TableReader& svg, GlyphId glyph) {
  const TableReader list = svg.follow(svg.u32(2));
  for (std::size_t at = 2; at < 2 + 12 * list.fitting(list.u16(0), 2, 12); at += 12) {
    if (glyph >= list.u16(at) && glyph <= list.u16(at + 2)) return true;
  }
  return false;
}

}  // namespace

void ColorGlyph::draw(Canvas& canvas, const Transform& to_pixels,
                      const std::string& font_name) const {
  CanvasState& state = CanvasState::of(canvas);
  const SavedState saved(state);
  canvas.transform(to_pixels);
  // The box only limits the work, so it is whole pixels, which soften no edge.
  state.narrow_clip_box(transformed(bounds, state.transform()));
  const PixelRect& box = state.clip_box();
  if (!box.empty()) picture.draw(canvas, 1e8 + 2000.0 * box.width * box.height, font_name);
  saved.restore();
}

int palette_count(const FontFace& face) {
  return std::max(static_cast<int>(face.color_tables().cpal.u16(4)), 1);
}

std::optional<ColorGlyph> load_color_glyph(const FontFace& face, GlyphId glyph,
                                           const ColorRequest& request,
                                           std::set<std::string>& warnings) {
  if (!face.has_color()) return std::nullopt;
  face.check_glyph(glyph);
  if (auto painted = load_colr_glyph(face, glyph, request, warnings)) return painted;
  if (auto bitmap = load_sbix(face, glyph, request.size, warnings)) return bitmap;
  if (auto bitmap = load_cbdt(face, glyph, request.size)) return bitmap;
  if (has_svg_document(face.color_tables().svg, glyph))
    warnings.insert(
        face.name() +
        ": SVG glyphs are not supported, so their plain outlines are drawn, if they have any");
  return std::nullopt;
}

}  // namespace batten

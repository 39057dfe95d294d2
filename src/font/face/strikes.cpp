#include "font/face/strikes.hpp"

#include "batten/error.hpp"
#include "font/face/freetype.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/opentype/colr.hpp"
#include "font/opentype/sbix.hpp"
#include "font/opentype/svg_table.hpp"

namespace batten::font {
namespace {

int bits_per_pixel(const FT_Bitmap& bitmap) {
  switch (bitmap.pixel_mode) {
    case FT_PIXEL_MODE_MONO:
      return 1;
    case FT_PIXEL_MODE_GRAY2:
      return 2;
    case FT_PIXEL_MODE_GRAY4:
      return 4;
    case FT_PIXEL_MODE_BGRA:
      return 32;
    default:
      return 8;
  }
}

// Empty for a bitmap of coverage that has no ink.
std::vector<std::uint8_t> premultiplied_pixels(const FT_Bitmap& bitmap, Color ink) {
  const auto bits = static_cast<unsigned>(bits_per_pixel(bitmap));
  std::vector<std::uint8_t> pixels;
  bool has_ink = bits == 32;
  for (std::ptrdiff_t y = 0; y < bitmap.rows; ++y) {
    const unsigned char* row = bitmap.buffer + y * bitmap.pitch;
    if (bits == 32) pixels.insert(pixels.end(), row, row + std::size_t{4} * bitmap.width);
    for (unsigned bit = 0; bits < 32 && bit < bitmap.width * bits; bit += bits) {
      const unsigned full = (1U << bits) - 1;
      const unsigned alpha = (row[bit / 8] >> (8 - bits - bit % 8) & full) * ink.alpha / full;
      has_ink = has_ink || alpha != 0;
      for (const unsigned channel : {ink.blue, ink.green, ink.red, std::uint8_t{255}})
        pixels.push_back(static_cast<std::uint8_t>((channel * alpha + 127) / 255));
    }
  }
  if (!has_ink) pixels.clear();
  return pixels;
}

}  // namespace

std::optional<StrikeBitmap> load_strike_bitmap(const FontFace& face, GlyphId glyph, double size,
                                               Color ink) {
  const ColorTables& tables = face.color_tables();
  if (!tables.has_strikes || (!tables.sbix.empty() && !tables.has_cbdt)) return std::nullopt;
  const bool has_outline = load_outline(face, glyph).contour_count() > 0;
  if (has_outline && !tables.has_cbdt) return std::nullopt;
  const auto lock = face.whole().lock();
  FT_Face ft = face.whole().get();
  std::optional<StrikeBitmap> best;
  for (int strike = 0; strike < ft->num_fixed_sizes; ++strike) {
    const double pixels_per_em = static_cast<double>(ft->available_sizes[strike].y_ppem) / 64;
    if (!is_better_strike(pixels_per_em, best ? best->pixels_per_em : 0, size) ||
        face.whole().select_strike(strike) != 0)
      continue;
    const FT_Error error = FT_Load_Glyph(ft, glyph, FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY);
    if (tables.has_cbdt && (FT_ERROR_BASE(error) == FT_Err_Invalid_File_Format ||
                            FT_ERROR_BASE(error) == FT_Err_Unimplemented_Feature)) {
      throw Error(ErrorCode::invalid_font, face.name(),
                  "the bitmap of glyph " + std::to_string(glyph) +
                      " cannot be read: " + describe_freetype_error(error));
    }
    const FT_Bitmap& bitmap = ft->glyph->bitmap;
    if (error != 0 || ft->glyph->format != FT_GLYPH_FORMAT_BITMAP || bitmap.buffer == nullptr ||
        (has_outline && bitmap.pixel_mode != FT_PIXEL_MODE_BGRA))
      continue;
    const auto height = static_cast<int>(bitmap.rows);
    StrikeBitmap found{{ft->glyph->bitmap_left, ft->glyph->bitmap_top - height,
                        static_cast<int>(bitmap.width), height},
                       pixels_per_em,
                       premultiplied_pixels(bitmap, ink)};
    if (!found.pixels.empty()) best = std::move(found);
  }
  return best;
}

bool is_picture(const FontFace& face, GlyphId glyph) {
  if (!face.has_pictures()) return false;
  const ColorTables& tables = face.color_tables();
  const colr::Table colr(tables.colr);
  return !colr.root_paint(glyph).empty() || colr.flat_layers(glyph) ||
         find_sbix_image(tables.sbix, glyph, 1) || !svg_document_of(tables.svg, glyph).empty() ||
         load_strike_bitmap(face, glyph, 1, black);
}

}  // namespace batten::font

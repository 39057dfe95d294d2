#include "font/strikes.hpp"

#include "batten/error.hpp"
#include "font/freetype.hpp"
#include "opentype/sbix.hpp"

namespace batten {

std::optional<StrikeBitmap> load_strike_bitmap(const FontFace& face, GlyphId glyph, double size) {
  if (!face.color_tables().has_cbdt) return std::nullopt;
  const auto lock = face.freetype().lock();
  FT_Face ft = face.freetype().get();
  std::optional<StrikeBitmap> best;
  for (int strike = 0; strike < ft->num_fixed_sizes; ++strike) {
    const double pixels_per_em = static_cast<double>(ft->available_sizes[strike].y_ppem) / 64;
    if (!is_better_strike(pixels_per_em, best ? best->pixels_per_em : 0, size) ||
        face.freetype().select_strike(strike) != 0)
      continue;
    const FT_Error error = FT_Load_Glyph(ft, glyph, FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY);
    if (FT_ERROR_BASE(error) == FT_Err_Invalid_File_Format ||
        FT_ERROR_BASE(error) == FT_Err_Unimplemented_Feature) {
      throw Error(ErrorCode::invalid_font, face.name(),
                  "the bitmap of glyph " + std::to_string(glyph) +
                      " cannot be read: " + describe_freetype_error(error));
    }
    const FT_Bitmap& bitmap = ft->glyph->bitmap;
    if (error != 0 || bitmap.pixel_mode != FT_PIXEL_MODE_BGRA || bitmap.buffer == nullptr) continue;
    const auto height = static_cast<int>(bitmap.rows);
    best = StrikeBitmap{{ft->glyph->bitmap_left, ft->glyph->bitmap_top - height,
                         static_cast<int>(bitmap.width), height},
                        pixels_per_em,
                        {}};
    for (std::ptrdiff_t row = 0; row < height; ++row) {
      const unsigned char* start = bitmap.buffer + row * bitmap.pitch;
      best->pixels.insert(best->pixels.end(), start, start + std::size_t{4} * bitmap.width);
    }
  }
  return best;
}

}  // namespace batten

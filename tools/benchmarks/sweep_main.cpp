// Draws every glyph of the font files that it is given, and compares a sample with the exact
// reference. It also looks for characters that have ink in FreeType and none in Batten.
// tools/sweep runs it on every installed font.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>

#include "batten/error.hpp"
#include "batten/text.hpp"
#include "reference/font_shapes.hpp"

namespace {

constexpr unsigned samples_in_a_face = 24;

struct Tally {
  long drawn = 0;
  long compared = 0;
  long faults = 0;
  double worst = 0;
};

bool has_ink_in_freetype(FT_Face face, FT_UInt glyph) {
  if (FT_Load_Glyph(face, glyph, FT_LOAD_RENDER | FT_LOAD_COLOR) != 0) return false;
  const FT_Bitmap& bitmap = face->glyph->bitmap;
  return std::any_of(bitmap.buffer, bitmap.buffer + std::ptrdiff_t{bitmap.rows} * bitmap.pitch,
                     [](unsigned char byte) { return byte != 0; });
}

bool has_ink_in_batten(const batten::Font& font, batten::GlyphId glyph, double size) {
  const batten::Image image =
      batten::render_layout(batten::layout_glyphs(font, {&glyph, 1}, {.size = size}),
                            {.background = batten::transparent, .margin = 0});
  for (const std::uint8_t* pixel = image.row(0); pixel != image.row(image.height()); pixel += 4) {
    if (pixel[3] != 0) return true;
  }
  return false;
}

// By FreeType's own character map, at a strike's size if it has one. `inked` spares the glyphs that
// are known to have ink.
void look_for_lost_ink(const batten::Font& font, FT_Face face, const std::vector<bool>& inked,
                       Tally& tally) {
  FT_HAS_FIXED_SIZES(face) ? FT_Select_Size(face, 0) : FT_Set_Pixel_Sizes(face, 0, 32);
  if (face->charmap == nullptr || face->charmap->encoding != FT_ENCODING_UNICODE) return;
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph != 0;
       code = FT_Get_Next_Char(face, code, &glyph)) {
    const auto own = font.glyph_for(static_cast<char32_t>(code));
    if ((own && inked[*own]) || !has_ink_in_freetype(face, glyph)) continue;
    if (own && has_ink_in_batten(font, *own, std::max<double>(face->size->metrics.y_ppem, 32)))
      continue;
    std::printf("%s, face %d, U+%04lX: ink in FreeType, and none in Batten\n", font.name().c_str(),
                font.face_index(), code);
    ++tally.faults;
  }
}

void sweep_face(const char* file, int face, Tally& tally) {
  const batten::Font font(file, {.face_index = face});
  const reference::FontShapes shapes(file, face);
  std::vector<bool> inked(font.glyph_count());
  batten::Rasterizer rasterizer({.cache_budget = 0});
  std::mt19937 random(font.glyph_count());
  std::uniform_real_distribution<double> share;
  // Large faces get more samples, though not in proportion.
  const unsigned step = std::clamp(font.glyph_count() / samples_in_a_face, 1U, 400U);
  for (batten::GlyphId glyph = 0; glyph < font.glyph_count(); ++glyph) {
    if (!FT_IS_SCALABLE(shapes.face())) break;
    const batten::GlyphOptions options{.size = 6 * std::exp2(4 * share(random)),
                                       .origin = {share(random), share(random)}};
    try {
      const batten::GlyphMask mask = rasterizer.draw_glyph(font, glyph, options);
      ++tally.drawn;
      for (int y = 0; y < mask.box.height && !inked[glyph]; ++y) {
        const std::uint8_t* row = mask.pixels + y * mask.stride;
        inked[glyph] = std::any_of(row, row + mask.box.width, [](int level) { return level != 0; });
      }
      if (mask.box.empty() || random() % step != 0) continue;
      const reference::Coverage exact = reference::exact_coverage(
          {shapes.glyph(glyph, options.size, options.origin.x - mask.box.x,
                        options.origin.y - mask.box.y)},
          mask.box.width, mask.box.height);
      ++tally.compared;
      const double distance = exact.distance_to(mask.pixels, mask.stride);
      tally.worst = std::max(tally.worst, distance);
      if (exact.levels_off(mask.pixels, mask.stride) <= 1) continue;
      std::printf("%s, face %d, glyph %u at %g px: %.2f levels off\n", file, face, glyph,
                  options.size, distance);
    } catch (const batten::Error& error) {
      if (error.code() == batten::ErrorCode::not_found) continue;  // It is a picture.
      std::printf("%s, face %d, glyph %u: %s\n", file, face, glyph, error.what());
    }
    ++tally.faults;
  }
  look_for_lost_ink(font, shapes.face(), inked, tally);
}

}  // namespace

int main(int argc, char** argv) {
  Tally tally;
  for (int i = 1; i < argc; ++i) {
    try {
      for (int face = batten::Font(argv[i]).face_count() - 1; face >= 0; --face)
        sweep_face(argv[i], face, tally);
    } catch (const std::exception& error) {
      std::printf("%s\n", error.what());
      ++tally.faults;
    }
  }
  std::printf(
      "%d files, %ld glyphs drawn, %ld compared, %ld faults; at most %.2f levels from the "
      "unrounded area\n",
      argc - 1, tally.drawn, tally.compared, tally.faults, tally.worst);
  return tally.faults == 0 ? 0 : 1;
}

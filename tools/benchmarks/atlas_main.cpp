// A whole distance atlas, beside what stb_truetype and FreeType take for its glyphs' fields alone.

#include <cstdio>
#include <fstream>
#include <iterator>

#include "batten/atlas.hpp"
#include "race.hpp"
#include "reference/font_shapes.hpp"

#include FT_MODULE_H

#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb/stb_truetype.h>

namespace bench {
namespace {

constexpr int size = 32;
constexpr int reach = 2;

std::vector<char32_t> run_of(char32_t first, char32_t count) {
  std::vector<char32_t> characters;
  characters.reserve(count);
  for (char32_t i = 0; i < count; ++i) characters.push_back(first + i);
  return characters;
}

void draw_with_stb(const std::vector<unsigned char>& bytes,
                   const std::vector<char32_t>& characters) {
  stbtt_fontinfo font{};
  stbtt_InitFont(&font, bytes.data(), stbtt_GetFontOffsetForIndex(bytes.data(), 0));
  for (const char32_t character : characters) {
    int ignored = 0;
    stbtt_FreeSDF(stbtt_GetCodepointSDF(&font, stbtt_ScaleForMappingEmToPixels(&font, size),
                                        static_cast<int>(character), reach, 128, 128.0F / reach,
                                        &ignored, &ignored, &ignored, &ignored),
                  nullptr);
  }
}

// FreeType has two renderers: one from the outline, and a quicker one from a bitmap of it.
void draw_with_freetype(FT_Face face, const std::vector<char32_t>& characters, bool from_bitmap) {
  for (const char* module : {"sdf", "bsdf"})
    FT_Property_Set(face->glyph->library, module, "spread", &reach);
  FT_Set_Pixel_Sizes(face, 0, size);
  for (const char32_t character : characters) {
    FT_Load_Char(face, character, FT_LOAD_NO_HINTING | (from_bitmap ? FT_LOAD_RENDER : 0));
    if (FT_Render_Glyph(face->glyph, FT_RENDER_MODE_SDF) != 0)
      throw std::runtime_error("FreeType made no distance field");
  }
}

void run() {
  std::printf(
      "| SDF at 32 px, one thread | Batten | stb_truetype | FreeType | FreeType from a bitmap |\n| "
      "--- | --: | --: | --: | --: |\n");
  for (const auto& [name, file, characters] :
       {std::tuple{"DejaVu Sans, ASCII", "DejaVuSans.ttf", run_of('!', 94)},
        {"Noto Sans CJK, 1,000 ideographs", "NotoSansCJK-Regular.ttc", run_of(0x4E00, 1000)}}) {
    const std::filesystem::path path = reference::find_font(file);
    const batten::Font font(path);
    const reference::FontShapes shapes(path);
    std::ifstream stream(path, std::ios::binary);
    const std::vector<unsigned char> bytes(std::istreambuf_iterator<char>(stream), {});
    const std::vector<char32_t>& set = characters;
    const double own = least_seconds(5, [&] {
      make_atlas(
          font,
          {.type = batten::AtlasType::sdf, .size = size, .characters = set, .range = 2 * reach});
    });
    std::printf("| %s | %.1f ms |", name, own * 1e3);
    for (const double peer :
         {least_seconds(3, [&] { draw_with_stb(bytes, set); }),
          least_seconds(3, [&] { draw_with_freetype(shapes.face(), set, false); }),
          least_seconds(3, [&] { draw_with_freetype(shapes.face(), set, true); })}) {
      std::printf(" %.1f ms (%.1f times) |", peer * 1e3, peer / own);
    }
    std::printf("\n");
  }

  const batten::Atlas atlas =
      make_atlas(batten::Font(reference::find_font("NotoSansCJK-Regular.ttc")),
                 {.size = size, .characters = run_of(0x4E00, 7000)});
  double used = 0;
  for (const batten::AtlasGlyph& glyph : atlas.glyphs)
    used += glyph.source.width * glyph.source.height;
  std::printf("\nThe boxes of 7,000 ideographs fill %.1f%% of their %dx%d coverage atlas.\n",
              100 * used / atlas.image.width() / atlas.image.height(), atlas.image.width(),
              atlas.image.height());
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Pixels that meet at a corner are one piece.
int count_pieces(int width, int height, const std::function<bool(int, int)>& is_ink) {
  std::vector<bool> seen(static_cast<std::size_t>(width * height));
  const std::function<bool(int, int)> flood = [&](int x, int y) {
    if (x < 0 || y < 0 || x >= width || y >= height || seen[y * width + x] || !is_ink(x, y))
      return false;
    seen[y * width + x] = true;
    for (int i = 0; i < 9; ++i) flood(x + i % 3 - 1, y + i / 3 - 1);
    return true;
  };
  int count = 0;
  for (int i = 0; i < width * height; ++i) count += flood(i % width, i / width) ? 1 : 0;
  return count;
}

int pieces_of(const Image& image) {
  return count_pieces(image.width(), image.height(),
                      [&](int x, int y) { return image.row(y)[x] == 0; });
}

int freetype_pieces(FT_Face face, char letter, int size, Hinting hinting) {
  FT_Set_Pixel_Sizes(face, 0, static_cast<FT_UInt>(size));
  FT_Load_Char(
      face, static_cast<FT_ULong>(letter),
      FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | (hinting == Hinting::none ? FT_LOAD_NO_HINTING : 0));
  const FT_Bitmap& bitmap = face->glyph->bitmap;
  return count_pieces(static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows),
                      [&](int x, int y) {
                        return (bitmap.buffer[y * bitmap.pitch + x / 8] >> (7 - x % 8) & 1) != 0;
                      });
}

TEST(KeepStrokes, NoLetterOrDigitIsInMorePiecesThanFreeTypes) {
  for (const char* file :
       {"LiberationSerif-Regular.ttf", "NotoSerif-Regular.ttf", "NotoSerifCJK-Regular.ttc"}) {
    const Font font = font_named(file);
    const reference::FontShapes peer(find_font(file));
    for (int size = 12; size <= 16; size += static_cast<int>(sweep_step)) {
      for (const char letter :
           std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789")) {
        for (const Hinting hinting : {Hinting::none, Hinting::full}) {
          const int own =
              pieces_of(render_text(font, {&letter, 1}, {.size = 1.0 * size, .hinting = hinting},
                                    {.margin = 1, .mono = true, .keep_strokes = true}));
          EXPECT_LE(own, freetype_pieces(peer.face(), letter, size, hinting))
              << file << ' ' << letter << ' ' << size << ' ' << static_cast<int>(hinting);
          EXPECT_GE(own, 1);
        }
      }
    }
  }
}

TEST(KeepStrokes, TakesNoInkAwayAndLeavesThickStrokesAlone) {
  const auto draw = [](const char* text, double size, bool keeps) {
    return render_text(Font::built_in(), text, {.size = size},
                       {.mono = true, .keep_strokes = keeps});
  };
  const std::vector<std::uint8_t> plain = ink_of(draw("Hamburg", 7, false));
  const std::vector<std::uint8_t> kept = ink_of(draw("Hamburg", 7, true));
  EXPECT_TRUE(std::ranges::equal(plain, kept, std::less_equal()));
  EXPECT_NE(plain, kept);
  EXPECT_TRUE(draw("HILT", 60, true) == draw("HILT", 60, false));
}

}  // namespace
}  // namespace batten::test

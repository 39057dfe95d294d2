/* Draws one glyph into a buffer of the caller's, and prints it. */
#include <batten/batten.h>
#include <stdio.h>

int main(void) {
  uint8_t pixels[24][32];
  batten_font* font = NULL;
  batten_rasterizer* rasterizer = NULL;
  uint32_t glyph = 0;
  const int failed = batten_font_open_built_in(&font) != BATTEN_OK ||
                     batten_rasterizer_create(1 << 20, &rasterizer) != BATTEN_OK ||
                     batten_font_get_glyph(font, '&', &glyph) != BATTEN_OK ||
                     batten_glyph_draw(rasterizer, font, glyph, 28, 1.5, 22, &pixels[0][0], 24, 24,
                                       sizeof pixels[0]) != BATTEN_OK;
  if (failed) fprintf(stderr, "%s\n", batten_last_error());
  for (int y = 0; y < 24 && !failed; ++y) {
    for (int x = 0; x < 48; ++x) putchar(" .:+#"[pixels[y][x / 2] / 52]);
    putchar('\n');
  }
  batten_rasterizer_destroy(rasterizer);
  batten_font_destroy(font);
  return failed;
}

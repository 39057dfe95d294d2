/* A terminal's glyph cache: hinted text, LCD text and emoji, each in an atlas that grows. It links
 * only batten::font. Usage: terminal TEXT_FONT EMOJI_FONT > line.ppm */
#include <batten/batten.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { size = 16, baseline = 19, width = 360, height = 26, page_side = 256 };
enum { gray_atlas, lcd_atlas, emoji_atlas, atlas_count };

static batten_font* text_font;
static batten_font* emoji_font;
static batten_growing_atlas* atlases[atlas_count];
static uint8_t textures[atlas_count][page_side][page_side][4]; /* As a GPU would hold them. */
static uint8_t screen[height][width][3];

static void check(batten_status status) {
  if (status == BATTEN_OK) return;
  fprintf(stderr, "%s\n", batten_last_error());
  exit(1);
}

static void create_atlases(void) {
  static const int forms[] = {BATTEN_FORM_COVERAGE, BATTEN_FORM_LCD, BATTEN_FORM_COLOR};
  batten_glyph_options glyphs;
  batten_growing_atlas_options pages;
  check(batten_glyph_options_init(&glyphs, sizeof glyphs));
  check(batten_growing_atlas_options_init(&pages, sizeof pages));
  glyphs.size = size;
  glyphs.hinting = BATTEN_HINTING_FULL;
  pages.page_width = pages.page_height = page_side;
  pages.max_pages = 1;
  for (int i = 0; i < atlas_count; ++i) {
    glyphs.form = forms[i];
    check(batten_growing_atlas_create(&glyphs, &pages, &atlases[i]));
  }
}

static void upload_changes(int atlas) {
  static const int pixel_sizes[] = {1, 3, 4};
  const int pixel_size = pixel_sizes[atlas];
  int page = 0;
  batten_box box;
  batten_view view;
  while (check(batten_growing_atlas_take_change(atlases[atlas], &page, &box)), page >= 0) {
    check(batten_growing_atlas_get_page(atlases[atlas], page, &view));
    for (int y = box.y; y < box.y + box.height; ++y) {
      for (int x = box.x; x < box.x + box.width; ++x)
        memcpy(textures[atlas][y][x], view.pixels + y * view.stride + x * pixel_size, pixel_size);
    }
  }
}

/* What a fragment shader would do: coverage tints, for each subpixel if it is LCD, and colour does
 * not. */
static void draw_quad(int atlas, const batten_atlas_entry* entry, int pen, const uint8_t ink[3]) {
  for (int row = 0; row < entry->source.height; ++row) {
    for (int column = 0; column < entry->source.width; ++column) {
      const uint8_t* texel = textures[atlas][entry->source.y + row][entry->source.x + column];
      const int x = pen + entry->target.x + column;
      const int y = baseline + entry->target.y + row;
      for (int i = 0; i < 3 && x >= 0 && x < width && y >= 0 && y < height; ++i) {
        const int cover = texel[atlas == gray_atlas ? 0 : atlas == lcd_atlas ? i : 3];
        const int level = entry->has_color ? texel[i] : ink[i];
        screen[y][x][i] = (uint8_t)((level * cover + screen[y][x][i] * (255 - cover) + 127) / 255);
      }
    }
  }
}

/* Returns where the pen ends. */
static int draw_cells(const wchar_t* text, int text_atlas, int pen, const uint8_t ink[3]) {
  for (; *text != 0; ++text) {
    const batten_font* font = text_font;
    uint32_t glyph = 0;
    int is_color = 0;
    batten_atlas_entry entry;
    check(batten_font_get_glyph(font, (uint32_t)*text, &glyph));
    if (glyph == 0) check(batten_font_get_glyph(font = emoji_font, (uint32_t)*text, &glyph));
    check(batten_font_is_color_glyph(font, glyph, &is_color));
    const int atlas = is_color ? emoji_atlas : text_atlas;
    check(batten_growing_atlas_add(atlases[atlas], font, glyph, NULL, &entry));
    upload_changes(atlas);
    draw_quad(atlas, &entry, pen, ink);
    pen += (int)entry.advance.x;
  }
  return pen;
}

int main(int count, char** arguments) {
  static const uint8_t green[] = {130, 220, 120};
  static const uint8_t white[] = {235, 235, 235};
  if (count != 3) return fputs("usage: terminal TEXT_FONT EMOJI_FONT > line.ppm\n", stderr), 2;
  check(batten_font_open(arguments[1], 0, &text_font));
  check(batten_font_open(arguments[2], 0, &emoji_font));
  create_atlases();
  memset(screen, 30, sizeof screen);
  const int pen = draw_cells(L"~/batten $ ", gray_atlas, 6, green);
  draw_cells(L"echo all passed \U0001F389\U0001F680", lcd_atlas, pen, white);

  printf("P6 %d %d 255\n", width, height);
  fwrite(screen, sizeof screen, 1, stdout);
  for (int i = 0; i < atlas_count; ++i) batten_growing_atlas_destroy(atlases[i]);
  batten_font_destroy(text_font);
  batten_font_destroy(emoji_font);
  return 0;
}

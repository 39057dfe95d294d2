/* Calls every function of the C API of 0.1.0. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batten/batten.h"
#include "c_check.h"

#define OK(call) CHECK((call) == BATTEN_OK)
#define BLACK 0x000000FFu
#define WHITE 0xFFFFFFFFu
#define SIDE 64

/* DejaVu Sans has 2048 units in its em, and its I is a rectangle. */
#define GLYPH_I 44
#define ADVANCE_OF_I 604.0
#define AREA_OF_I_AT_64 (202.0 * 1493 / (32 * 32))

static int failures = 0;
static uint8_t pixels[SIDE * SIDE];
static const batten_view gray = {pixels, SIDE, SIDE, SIDE, BATTEN_FORMAT_GRAY};

void check(int passed, const char* what, const char* file, int line) {
  if (passed) return;
  ++failures;
  printf("%s:%d: failed: %s\n", file, line, what);
}

static int near(double value, double expected, double tolerance) {
  return value >= expected - tolerance && value <= expected + tolerance;
}

/* Whether that many pixels' worth of `gray` is white. It is black again afterwards. */
static int leaves(double area) {
  double sum = 0;
  for (size_t i = 0; i < sizeof pixels; ++i) sum += pixels[i];
  memset(pixels, 0, sizeof pixels);
  return near(sum / 255, area, 1);
}

static void check_filling_structs(void) {
  const batten_box boxes[] = {{1, 2, 3, 4}, {.x = 1, .y = 2, .width = 3, .height = 4}};
  const batten_rect rects[] = {{1, 2, 3, 4}, {.left = 1, .top = 2, .right = 3, .bottom = 4}};
  const batten_font_metrics metrics[] = {{1, 2, 3, 4, 5, 6, 7},
                                         {.units_per_em = 1,
                                          .glyph_count = 2,
                                          .ascender = 3,
                                          .descender = 4,
                                          .line_gap = 5,
                                          .underline_position = 6,
                                          .underline_thickness = 7}};
  const batten_view views[] = {
      {pixels, 1, 2, 3, 4}, {.pixels = pixels, .width = 1, .height = 2, .stride = 3, .format = 4}};
  const batten_image_diff diffs[] = {{1, 2, 3},
                                     {.equal = 1, .max_difference = 2, .differing_pixels = 3}};
  const batten_layout_info infos[] = {{1, 2, 3, {4, 5, 6, 7}, {8, 9, 10, 11}},
                                      {.glyph_count = 1,
                                       .line_count = 2,
                                       .missing_count = 3,
                                       .box = {4, 5, 6, 7},
                                       .ink = {8, 9, 10, 11}}};
  const batten_placed_glyph glyphs[] = {{1, 2, 3, 4, 5},
                                        {.font = 1, .id = 2, .cluster = 3, .x = 4, .y = 5}};
  for (int i = 0; i < 2; ++i) {
    CHECK(boxes[i].x == 1 && boxes[i].y == 2 && boxes[i].width == 3 && boxes[i].height == 4);
    CHECK(rects[i].left == 1 && rects[i].top == 2 && rects[i].right == 3 && rects[i].bottom == 4);
    CHECK(metrics[i].units_per_em == 1 && metrics[i].glyph_count == 2);
    CHECK(metrics[i].ascender == 3 && metrics[i].descender == 4 && metrics[i].line_gap == 5);
    CHECK(metrics[i].underline_position == 6 && metrics[i].underline_thickness == 7);
    CHECK(views[i].pixels == pixels && views[i].width == 1 && views[i].height == 2);
    CHECK(views[i].stride == 3 && views[i].format == 4);
    CHECK(diffs[i].equal == 1 && diffs[i].max_difference == 2 && diffs[i].differing_pixels == 3);
    CHECK(infos[i].glyph_count == 1 && infos[i].line_count == 2 && infos[i].missing_count == 3);
    CHECK(infos[i].box.left == 4 && infos[i].ink.left == 8);
    CHECK(glyphs[i].font == 1 && glyphs[i].id == 2 && glyphs[i].cluster == 3);
    CHECK(glyphs[i].x == 4 && glyphs[i].y == 5);
  }
}

static void check_fonts(const batten_font* font) {
  batten_font_metrics metrics = {0};
  uint32_t glyph = 0;
  double advance = 0;
  OK(batten_font_get_metrics(font, &metrics));
  CHECK(metrics.units_per_em == 2048 && metrics.glyph_count == 6253 && metrics.ascender == 1901);
  OK(batten_font_get_glyph(font, 'I', &glyph));
  OK(batten_font_get_advance(font, glyph, &advance));
  CHECK(glyph == GLYPH_I && advance == ADVANCE_OF_I);

  static char bytes[1 << 22];
  FILE* file = fopen(BUNDLED_FONTS "/Inter-roman.var.ttf", "rb");
  const size_t size = file != NULL ? fread(bytes, 1, sizeof bytes, file) : 0;
  if (file != NULL) fclose(file);
  batten_font* regular = NULL;
  batten_font* bold = NULL;
  double bold_advance = 0;
  OK(batten_font_open_memory(bytes, size, 0, &regular));
  OK(batten_font_vary(regular, "wght", 700, &bold));
  OK(batten_font_get_glyph(regular, 'I', &glyph));
  OK(batten_font_get_advance(regular, glyph, &advance));
  OK(batten_font_get_advance(bold, glyph, &bold_advance));
  CHECK(bold_advance > advance);
  batten_font_destroy(regular);
  batten_font_destroy(bold);

  OK(batten_font_open(BUNDLED_FONTS "/DejaVuSans.ttf", 0, &regular));
  CHECK(batten_font_vary(regular, "wght", 700, &bold) == BATTEN_NOT_FOUND && bold == NULL);
  CHECK(batten_font_open_memory(pixels, sizeof pixels, 0, &bold) == BATTEN_INVALID_FONT);
  CHECK(batten_font_open(BUNDLED_FONTS "/absent.ttf", 0, &bold) == BATTEN_IO_ERROR);
  CHECK(strstr(batten_last_error(), "absent.ttf") != NULL);
  batten_font_destroy(regular);
}

static void check_glyphs(const batten_font* font) {
  batten_rasterizer* rasterizer = NULL;
  batten_box box = {0};
  OK(batten_rasterizer_create(1 << 20, &rasterizer));
  OK(batten_glyph_get_box(rasterizer, font, GLYPH_I, 64, 10, 50, &box));
  CHECK(box.x <= 16 && box.x + box.width >= 23 && box.y <= 3 && box.y + box.height >= 50);
  OK(batten_glyph_draw(rasterizer, font, GLYPH_I, 64, 10, 50, pixels, 30, SIDE, SIDE));
  CHECK(leaves(AREA_OF_I_AT_64));
  batten_rasterizer_destroy(rasterizer);
}

static void check_images(const char* file) {
  batten_image* made = NULL;
  batten_image* loaded = NULL;
  batten_view a = {0};
  batten_view b = {0};
  batten_image_diff diff = {0};
  OK(batten_image_create(2, 3, BATTEN_FORMAT_BGRA, &made));
  OK(batten_image_get_view(made, &a));
  CHECK(a.width == 2 && a.height == 3 && a.stride == 8 && a.format == BATTEN_FORMAT_BGRA);
  OK(batten_view_clear(&a, 0x102030FF));
  CHECK(a.pixels != NULL && memcmp(a.pixels, "\x30\x20\x10\xFF", 4) == 0);
  OK(batten_view_write_png(&a, file));
  OK(batten_image_read_png(file, &loaded));
  OK(batten_image_get_view(loaded, &b));
  OK(batten_view_clear(&a, 0x152030FF));
  OK(batten_view_compare(&a, &b, 4, &diff));
  CHECK(!diff.equal && diff.max_difference == 5 && diff.differing_pixels == 6);
  OK(batten_view_compare(&a, &b, 5, &diff));
  CHECK(diff.equal);
  batten_image_destroy(made);
  batten_image_destroy(loaded);
  CHECK(batten_image_create(1 << 30, 1 << 30, BATTEN_FORMAT_RGB, &made) == BATTEN_LIMIT_EXCEEDED);
  CHECK(batten_image_read_png(BUNDLED_FONTS "/DejaVuSans.ttf", &loaded) == BATTEN_INVALID_DATA);
}

static void check_text(const batten_font* font) {
  batten_style* style = NULL;
  batten_layout* layout = NULL;
  batten_image* image = NULL;
  batten_view view = {0};
  OK(batten_style_create(font, 64, &style));
  OK(batten_layout_create(style, "Ignored", 1, &layout));
  OK(batten_layout_draw(layout, 10, 50, WHITE, &gray));
  CHECK(leaves(AREA_OF_I_AT_64));
  OK(batten_layout_render(layout, BLACK, WHITE, 100, &image));
  OK(batten_image_get_view(image, &view));
  CHECK(near(view.width, 200 + ADVANCE_OF_I / 32, 1) && view.pixels[0] == 255);
  batten_image_destroy(image);
  batten_layout_destroy(layout);

  batten_layout_info info = {0};
  batten_placed_glyph first = {0};
  batten_placed_glyph second = {0};
  OK(batten_style_add_fallback(style, font));
  OK(batten_style_set_shaping(style, "-liga", "sr", BATTEN_DIRECTION_LTR));
  OK(batten_style_set_paragraph(style, 200, BATTEN_ALIGN_RIGHT));
  OK(batten_style_set_spacing(style, 2, 3));
  OK(batten_layout_create(style, "II\nI", 4, &layout));
  OK(batten_layout_get_info(layout, &info));
  CHECK(info.glyph_count == 3 && info.line_count == 2 && info.missing_count == 0);
  CHECK(info.box.right == 200 && near(info.ink.bottom, 2 * (1901.0 + 483) / 32, 0.01));
  OK(batten_layout_get_glyph(layout, 0, &first));
  OK(batten_layout_get_glyph(layout, 1, &second));
  CHECK(second.font == 0 && second.id == GLYPH_I && second.cluster == 1 && second.y == 0);
  CHECK(first.x > 100 && near(second.x - first.x, ADVANCE_OF_I / 32 + 3, 0.01));
  CHECK(batten_layout_get_glyph(layout, 3, &first) == BATTEN_INVALID_ARGUMENT);
  batten_layout_destroy(layout);
  CHECK(batten_layout_create(style, "\xFF", 1, &layout) == BATTEN_INVALID_TEXT);
  batten_style_destroy(style);
}

static void check_paths(void) {
  batten_path* path = NULL;
  OK(batten_path_create(&path));
  /* A square of side 10, whatever kind of curve each side is. */
  OK(batten_path_move_to(path, 10, 20));
  OK(batten_path_line_to(path, 20, 20));
  OK(batten_path_quad_to(path, 20, 25, 20, 30));
  OK(batten_path_cubic_to(path, 17, 30, 13, 30, 10, 30));
  OK(batten_path_close(path));
  OK(batten_path_fill(path, BATTEN_FILL_EVEN_ODD, WHITE, &gray));
  CHECK(leaves(100));

  const double line[] = {30, 40, 35, 40, 50, 40};
  OK(batten_path_add_spline(path, line, 3, 0));
  OK(batten_path_stroke(path, 2, BATTEN_CAP_SQUARE, BATTEN_JOIN_MITER, WHITE, &gray));
  CHECK(leaves(12 * 12 - 8 * 8 + 22 * 2));
  batten_path_destroy(path);
}

int main(void) {
  char file[] = "released-XXXXXX";
  const int descriptor = mkstemp(file);
  if (descriptor < 0) {
    perror("cannot make a file here");
    return 1;
  }
  close(descriptor);

  batten_font* font = NULL;
  CHECK(strchr(batten_version(), '.') != NULL);
  OK(batten_font_open_built_in(&font));
  check_declarations();
  check_filling_structs();
  check_fonts(font);
  check_glyphs(font);
  check_images(file);
  check_text(font);
  check_paths();
  batten_font_destroy(font);
  remove(file);
  return failures == 0 ? 0 : 1;
}

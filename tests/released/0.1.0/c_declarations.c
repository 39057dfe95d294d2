/* The types and numbers that programs and bindings built against 0.1.0 have compiled in. A changed
 * type is an incompatible pointer here, and fails to compile. */
#include "batten/batten.h"
#include "c_check.h"

#define FUNCTION(result, name, ...)              \
  do {                                           \
    result (*const pointer)(__VA_ARGS__) = name; \
    CHECK(pointer != NULL);                      \
  } while (0)

/* Sizes and offsets are stated for 64-bit machines. */
#define BYTES(actual, released) CHECK(sizeof(void*) != 8 || (actual) == (released))

#define FIELD(owner, type, name, offset)                                         \
  do {                                                                           \
    owner object;                                                                \
    type* const pointer = &object.name; /* NOLINT(bugprone-macro-parentheses) */ \
    BYTES((char*)pointer - (char*)&object, offset);                              \
  } while (0)

static void check_enums(void) {
  CHECK(sizeof(batten_status) == 4 && sizeof(enum batten_status) == 4);
  CHECK(BATTEN_OK == 0);
  CHECK(BATTEN_INVALID_ARGUMENT == 1);
  CHECK(BATTEN_IO_ERROR == 2);
  CHECK(BATTEN_INVALID_FONT == 3);
  CHECK(BATTEN_INVALID_TEXT == 4);
  CHECK(BATTEN_INVALID_DATA == 5);
  CHECK(BATTEN_NOT_FOUND == 6);
  CHECK(BATTEN_LIMIT_EXCEEDED == 7);
  CHECK(BATTEN_OUT_OF_MEMORY == 8);
  CHECK(BATTEN_INTERNAL_ERROR == 9);

  CHECK(sizeof(batten_format) == 4 && sizeof(enum batten_format) == 4);
  CHECK(BATTEN_FORMAT_GRAY == 0);
  CHECK(BATTEN_FORMAT_RGB == 1);
  CHECK(BATTEN_FORMAT_RGBA == 2);
  CHECK(BATTEN_FORMAT_BGRA == 3);
  CHECK(BATTEN_FORMAT_RGBA_PREMULTIPLIED == 4);
  CHECK(BATTEN_FORMAT_BGRA_PREMULTIPLIED == 5);

  CHECK(sizeof(batten_direction) == 4 && sizeof(enum batten_direction) == 4);
  CHECK(BATTEN_DIRECTION_AUTO == 0);
  CHECK(BATTEN_DIRECTION_LTR == 1);
  CHECK(BATTEN_DIRECTION_RTL == 2);
  CHECK(BATTEN_DIRECTION_TTB == 3);
  CHECK(BATTEN_DIRECTION_BTT == 4);

  CHECK(sizeof(batten_align) == 4 && sizeof(enum batten_align) == 4);
  CHECK(BATTEN_ALIGN_START == 0);
  CHECK(BATTEN_ALIGN_END == 1);
  CHECK(BATTEN_ALIGN_LEFT == 2);
  CHECK(BATTEN_ALIGN_RIGHT == 3);
  CHECK(BATTEN_ALIGN_CENTER == 4);
  CHECK(BATTEN_ALIGN_JUSTIFY == 5);

  CHECK(sizeof(batten_fill_rule) == 4 && sizeof(enum batten_fill_rule) == 4);
  CHECK(BATTEN_FILL_NON_ZERO == 0);
  CHECK(BATTEN_FILL_EVEN_ODD == 1);

  CHECK(sizeof(batten_cap) == 4 && sizeof(enum batten_cap) == 4);
  CHECK(BATTEN_CAP_BUTT == 0);
  CHECK(BATTEN_CAP_ROUND == 1);
  CHECK(BATTEN_CAP_SQUARE == 2);

  CHECK(sizeof(batten_join) == 4 && sizeof(enum batten_join) == 4);
  CHECK(BATTEN_JOIN_MITER == 0);
  CHECK(BATTEN_JOIN_ROUND == 1);
  CHECK(BATTEN_JOIN_BEVEL == 2);
}

static void check_structs(void) {
  BYTES(sizeof(struct batten_box), 16);
  FIELD(batten_box, int, x, 0);
  FIELD(batten_box, int, y, 4);
  FIELD(batten_box, int, width, 8);
  FIELD(batten_box, int, height, 12);

  BYTES(sizeof(struct batten_rect), 32);
  FIELD(batten_rect, double, left, 0);
  FIELD(batten_rect, double, top, 8);
  FIELD(batten_rect, double, right, 16);
  FIELD(batten_rect, double, bottom, 24);

  BYTES(sizeof(struct batten_font_metrics), 48);
  FIELD(batten_font_metrics, int, units_per_em, 0);
  FIELD(batten_font_metrics, uint32_t, glyph_count, 4);
  FIELD(batten_font_metrics, double, ascender, 8);
  FIELD(batten_font_metrics, double, descender, 16);
  FIELD(batten_font_metrics, double, line_gap, 24);
  FIELD(batten_font_metrics, double, underline_position, 32);
  FIELD(batten_font_metrics, double, underline_thickness, 40);

  BYTES(sizeof(struct batten_view), 32);
  FIELD(batten_view, uint8_t*, pixels, 0);
  FIELD(batten_view, int, width, 8);
  FIELD(batten_view, int, height, 12);
  FIELD(batten_view, ptrdiff_t, stride, 16);
  FIELD(batten_view, int, format, 24);

  BYTES(sizeof(struct batten_image_diff), 16);
  FIELD(batten_image_diff, int, equal, 0);
  FIELD(batten_image_diff, int, max_difference, 4);
  FIELD(batten_image_diff, int64_t, differing_pixels, 8);

  BYTES(sizeof(struct batten_layout_info), 88);
  FIELD(batten_layout_info, size_t, glyph_count, 0);
  FIELD(batten_layout_info, size_t, line_count, 8);
  FIELD(batten_layout_info, size_t, missing_count, 16);
  FIELD(batten_layout_info, batten_rect, box, 24);
  FIELD(batten_layout_info, batten_rect, ink, 56);

  BYTES(sizeof(struct batten_placed_glyph), 32);
  FIELD(batten_placed_glyph, uint32_t, font, 0);
  FIELD(batten_placed_glyph, uint32_t, id, 4);
  FIELD(batten_placed_glyph, size_t, cluster, 8);
  FIELD(batten_placed_glyph, double, x, 16);
  FIELD(batten_placed_glyph, double, y, 24);
}

static void check_functions(void) {
  FUNCTION(const char*, batten_last_error, void);
  FUNCTION(const char*, batten_version, void);
  FUNCTION(batten_status, batten_font_open, const char*, int, batten_font**);
  FUNCTION(batten_status, batten_font_open_memory, const void*, size_t, int, batten_font**);
  FUNCTION(batten_status, batten_font_open_built_in, batten_font**);
  FUNCTION(batten_status, batten_font_vary, const batten_font*, const char*, double, batten_font**);
  FUNCTION(void, batten_font_destroy, batten_font*);
  FUNCTION(batten_status, batten_font_get_metrics, const batten_font*, batten_font_metrics*);
  FUNCTION(batten_status, batten_font_get_glyph, const batten_font*, uint32_t, uint32_t*);
  FUNCTION(batten_status, batten_font_get_advance, const batten_font*, uint32_t, double*);
  FUNCTION(batten_status, batten_rasterizer_create, size_t, batten_rasterizer**);
  FUNCTION(void, batten_rasterizer_destroy, batten_rasterizer*);
  FUNCTION(batten_status, batten_glyph_get_box, batten_rasterizer*, const batten_font*, uint32_t,
           double, double, double, batten_box*);
  FUNCTION(batten_status, batten_glyph_draw, batten_rasterizer*, const batten_font*, uint32_t,
           double, double, double, uint8_t*, int, int, ptrdiff_t);
  FUNCTION(batten_status, batten_image_create, int, int, int, batten_image**);
  FUNCTION(batten_status, batten_image_read_png, const char*, batten_image**);
  FUNCTION(void, batten_image_destroy, batten_image*);
  FUNCTION(batten_status, batten_image_get_view, batten_image*, batten_view*);
  FUNCTION(batten_status, batten_view_clear, const batten_view*, uint32_t);
  FUNCTION(batten_status, batten_view_write_png, const batten_view*, const char*);
  FUNCTION(batten_status, batten_view_compare, const batten_view*, const batten_view*, int,
           batten_image_diff*);
  FUNCTION(batten_status, batten_style_create, const batten_font*, double, batten_style**);
  FUNCTION(void, batten_style_destroy, batten_style*);
  FUNCTION(batten_status, batten_style_add_fallback, batten_style*, const batten_font*);
  FUNCTION(batten_status, batten_style_set_shaping, batten_style*, const char*, const char*, int);
  FUNCTION(batten_status, batten_style_set_paragraph, batten_style*, double, int);
  FUNCTION(batten_status, batten_style_set_spacing, batten_style*, double, double);
  FUNCTION(batten_status, batten_layout_create, const batten_style*, const char*, size_t,
           batten_layout**);
  FUNCTION(void, batten_layout_destroy, batten_layout*);
  FUNCTION(batten_status, batten_layout_get_info, const batten_layout*, batten_layout_info*);
  FUNCTION(batten_status, batten_layout_get_glyph, const batten_layout*, size_t,
           batten_placed_glyph*);
  FUNCTION(batten_status, batten_layout_draw, const batten_layout*, double, double, uint32_t,
           const batten_view*);
  FUNCTION(batten_status, batten_layout_render, const batten_layout*, uint32_t, uint32_t, int,
           batten_image**);
  FUNCTION(batten_status, batten_path_create, batten_path**);
  FUNCTION(void, batten_path_destroy, batten_path*);
  FUNCTION(batten_status, batten_path_move_to, batten_path*, double, double);
  FUNCTION(batten_status, batten_path_line_to, batten_path*, double, double);
  FUNCTION(batten_status, batten_path_quad_to, batten_path*, double, double, double, double);
  FUNCTION(batten_status, batten_path_cubic_to, batten_path*, double, double, double, double,
           double, double);
  FUNCTION(batten_status, batten_path_close, batten_path*);
  FUNCTION(batten_status, batten_path_add_spline, batten_path*, const double*, size_t, int);
  FUNCTION(batten_status, batten_path_fill, const batten_path*, int, uint32_t, const batten_view*);
  FUNCTION(batten_status, batten_path_stroke, const batten_path*, double, int, int, uint32_t,
           const batten_view*);
}

void check_declarations(void) {
  check_enums();
  check_structs();
  check_functions();
}

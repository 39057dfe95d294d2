/* Batten's C API, for C99 and for bindings. docs/embedding.md covers ownership and threads.
 *
 * A function that can fail returns a batten_status. On failure a handle that it would have given
 * is set to NULL, and batten_last_error() has the message. No exception escapes. Strings are UTF-8.
 * Each handle is freed by its own destroy function, which accepts NULL, and none depends on another
 * staying alive. Lengths are in pixels with y down, unless said otherwise. */
#ifndef BATTEN_BATTEN_H
#define BATTEN_BATTEN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)
/* NOLINTBEGIN(readability-identifier-naming) */

/** The outcome of a call. Later releases may add failures. */
typedef enum batten_status {
  BATTEN_OK = 0,
  BATTEN_INVALID_ARGUMENT = 1,
  BATTEN_IO_ERROR = 2,
  BATTEN_INVALID_FONT = 3,
  BATTEN_INVALID_TEXT = 4,
  BATTEN_INVALID_DATA = 5,
  BATTEN_NOT_FOUND = 6,
  BATTEN_LIMIT_EXCEEDED = 7,
  BATTEN_OUT_OF_MEMORY = 8,
  BATTEN_INTERNAL_ERROR = 9
} batten_status;

/** The message of this thread's last failure. It lasts until its next one. */
const char* batten_last_error(void);
/** Such as "0.1.0". */
const char* batten_version(void);

/** A block of whole pixels. */
typedef struct batten_box {
  int x, y, width, height;
} batten_box;

/** An upright rectangle. */
typedef struct batten_rect {
  double left, top, right, bottom;
} batten_rect;

/* ---- Fonts ---- */

/** One face at one set of variations. Any number of threads may share it. */
typedef struct batten_font batten_font;

/** In font units, with y up. */
typedef struct batten_font_metrics {
  int units_per_em;
  uint32_t glyph_count;
  double ascender, descender, line_gap, underline_position, underline_thickness;
} batten_font_metrics;

/** Opens a face of a font file. */
batten_status batten_font_open(const char* path, int face_index, batten_font** font);
/** Opens a copy of a font file's bytes. */
batten_status batten_font_open_memory(const void* bytes, size_t size, int face_index,
                                      batten_font** font);
/** Opens DejaVu Sans, which is built in. */
batten_status batten_font_open_built_in(batten_font** font);
/** Opens the same face with one axis, such as "wght", at another value. */
batten_status batten_font_vary(const batten_font* font, const char* axis, double value,
                               batten_font** varied);
/** Frees a font. */
void batten_font_destroy(batten_font* font);
/** Gives the font's em, glyph count and vertical metrics. */
batten_status batten_font_get_metrics(const batten_font* font, batten_font_metrics* metrics);
/** Gives a character's glyph, or 0 if the font lacks it. */
batten_status batten_font_get_glyph(const batten_font* font, uint32_t character, uint32_t* glyph);
/** Gives a glyph's horizontal advance in font units. */
batten_status batten_font_get_advance(const batten_font* font, uint32_t glyph, double* advance);

/* ---- Single glyphs ---- */

/** Draws glyphs and keeps their prepared outlines. It serves one thread at a time. */
typedef struct batten_rasterizer batten_rasterizer;

/** `cache_budget` is in bytes; a few megabytes hold a Latin font at many sizes. */
batten_status batten_rasterizer_create(size_t cache_budget, batten_rasterizer** rasterizer);
/** Frees a rasterizer. */
void batten_rasterizer_destroy(batten_rasterizer* rasterizer);
/** Gives a box that holds a glyph's ink at `size` pixels per em with its pen at (x, y). */
batten_status batten_glyph_get_box(batten_rasterizer* rasterizer, const batten_font* font,
                                   uint32_t glyph, double size, double x, double y,
                                   batten_box* box);
/** Sets every pixel of the caller's buffer to the glyph's coverage, from 0 to 255. `pixels` is the
 * top left pixel, and `stride` the bytes from a row to the one below, which may be negative. */
batten_status batten_glyph_draw(batten_rasterizer* rasterizer, const batten_font* font,
                                uint32_t glyph, double size, double x, double y, uint8_t* pixels,
                                int width, int height, ptrdiff_t stride);

/* ---- Images ---- */

/** The order of a pixel's bytes. */
typedef enum batten_format {
  BATTEN_FORMAT_GRAY = 0,
  BATTEN_FORMAT_RGB = 1,
  BATTEN_FORMAT_RGBA = 2,
  BATTEN_FORMAT_BGRA = 3,
  BATTEN_FORMAT_RGBA_PREMULTIPLIED = 4,
  BATTEN_FORMAT_BGRA_PREMULTIPLIED = 5
} batten_format;

/** Pixels in memory: the caller's own, or those of a batten_image. */
typedef struct batten_view {
  uint8_t* pixels; /**< The top left pixel. */
  int width, height;
  ptrdiff_t stride; /**< Bytes from a row to the one below. */
  int format;       /**< A batten_format. */
} batten_view;

/** Pixels that Batten owns. */
typedef struct batten_image batten_image;

/** The result of comparing two images by what they show. */
typedef struct batten_image_diff {
  int equal; /**< 0 if any pixel differs by more than the tolerance, or the sizes differ. */
  int max_difference;
  int64_t differing_pixels;
} batten_image_diff;

/** Makes an image whose bytes are all zero. */
batten_status batten_image_create(int width, int height, int format, batten_image** image);
/** Reads any valid PNG file. */
batten_status batten_image_read_png(const char* path, batten_image** image);
/** Frees an image, and so ends its views. */
void batten_image_destroy(batten_image* image);
/** Gives the image's pixels, to read or to draw on. */
batten_status batten_image_get_view(batten_image* image, batten_view* view);
/** Sets every pixel. Colours are 0xRRGGBBAA, with straight alpha. */
batten_status batten_view_clear(const batten_view* view, uint32_t color);
/** Writes a PNG file whole or not at all. */
batten_status batten_view_write_png(const batten_view* view, const char* path);
/** Compares two images; `tolerance` is in levels. */
batten_status batten_view_compare(const batten_view* a, const batten_view* b, int tolerance,
                                  batten_image_diff* diff);

/* ---- Text ---- */

/** How text is set: a font, a size and options. */
typedef struct batten_style batten_style;
/** Text that has been set, with (0, 0) where the first baseline meets the block's left side. */
typedef struct batten_layout batten_layout;

/** As the fields of the C++ API's Direction. */
typedef enum batten_direction {
  BATTEN_DIRECTION_AUTO = 0,
  BATTEN_DIRECTION_LTR = 1,
  BATTEN_DIRECTION_RTL = 2,
  BATTEN_DIRECTION_TTB = 3,
  BATTEN_DIRECTION_BTT = 4
} batten_direction;

/** Start and end follow each paragraph's direction. */
typedef enum batten_align {
  BATTEN_ALIGN_START = 0,
  BATTEN_ALIGN_END = 1,
  BATTEN_ALIGN_LEFT = 2,
  BATTEN_ALIGN_RIGHT = 3,
  BATTEN_ALIGN_CENTER = 4,
  BATTEN_ALIGN_JUSTIFY = 5
} batten_align;

/** The extent of a layout. */
typedef struct batten_layout_info {
  size_t glyph_count, line_count;
  size_t missing_count; /**< Of different characters that no font has. */
  batten_rect box;      /**< Of the lines. */
  batten_rect ink;      /**< All zero if there is none. */
} batten_layout_info;

/** One glyph of a layout. */
typedef struct batten_placed_glyph {
  uint32_t font; /**< 0 for the main font, then the fallbacks in order. */
  uint32_t id;
  size_t cluster; /**< A byte offset in the text. */
  double x, y;
} batten_placed_glyph;

/** `size` is in pixels per em. Values are checked when a layout is made. */
batten_status batten_style_create(const batten_font* font, double size, batten_style** style);
/** Frees a style. */
void batten_style_destroy(batten_style* style);
/** Adds a font to try for what the earlier ones lack. */
batten_status batten_style_add_fallback(batten_style* style, const batten_font* font);
/** Sets OpenType features such as "smcp,-liga", a BCP 47 language, and a batten_direction. Either
 * string may be NULL. */
batten_status batten_style_set_shaping(batten_style* style, const char* features,
                                       const char* language, int direction);
/** Sets the length at which lines wrap, 0 for none, and a batten_align. */
batten_status batten_style_set_paragraph(batten_style* style, double width, int align);
/** Sets a factor on the font's line spacing, and room to add between letters. */
batten_status batten_style_set_spacing(batten_style* style, double line_height,
                                       double letter_spacing);

/** Sets `size` bytes of text. */
batten_status batten_layout_create(const batten_style* style, const char* text, size_t size,
                                   batten_layout** layout);
/** Frees a layout. */
void batten_layout_destroy(batten_layout* layout);
/** Measures a layout. */
batten_status batten_layout_get_info(const batten_layout* layout, batten_layout_info* info);
/** Gives a glyph; they come line by line, in visual order. */
batten_status batten_layout_get_glyph(const batten_layout* layout, size_t index,
                                      batten_placed_glyph* glyph);
/** Paints a layout over what the view holds, with its (0, 0) at (x, y). */
batten_status batten_layout_draw(const batten_layout* layout, double x, double y, uint32_t color,
                                 const batten_view* view);
/** Draws a layout in a new image that just holds it and the margin. */
batten_status batten_layout_render(const batten_layout* layout, uint32_t foreground,
                                   uint32_t background, int margin, batten_image** image);

/* ---- Paths ---- */

/** Contours of lines and curves. It can grow after it has been drawn. */
typedef struct batten_path batten_path;

/** Which points a path covers. */
typedef enum batten_fill_rule {
  BATTEN_FILL_NON_ZERO = 0,
  BATTEN_FILL_EVEN_ODD = 1
} batten_fill_rule;
/** The ends of a stroke. */
typedef enum batten_cap {
  BATTEN_CAP_BUTT = 0,
  BATTEN_CAP_ROUND = 1,
  BATTEN_CAP_SQUARE = 2
} batten_cap;
/** The corners of a stroke. */
typedef enum batten_join {
  BATTEN_JOIN_MITER = 0,
  BATTEN_JOIN_ROUND = 1,
  BATTEN_JOIN_BEVEL = 2
} batten_join;

/** Makes an empty path. */
batten_status batten_path_create(batten_path** path);
/** Frees a path. */
void batten_path_destroy(batten_path* path);
/** Starts a contour. */
batten_status batten_path_move_to(batten_path* path, double x, double y);
/** Adds a line. */
batten_status batten_path_line_to(batten_path* path, double x, double y);
/** Adds a quadratic Bézier curve. */
batten_status batten_path_quad_to(batten_path* path, double control_x, double control_y, double x,
                                  double y);
/** Adds a cubic Bézier curve. */
batten_status batten_path_cubic_to(batten_path* path, double x1, double y1, double x2, double y2,
                                   double x, double y);
/** Closes the contour. */
batten_status batten_path_close(batten_path* path);
/** Adds a chord-length spline as a contour, through `count` points given as x, y, x, y and so on.
 */
batten_status batten_path_add_spline(batten_path* path, const double* coordinates, size_t count,
                                     int closed);
/** Paints the path's inside over what the view holds, by a batten_fill_rule. */
batten_status batten_path_fill(const batten_path* path, int rule, uint32_t color,
                               const batten_view* view);
/** Paints a line along the path, with a batten_cap and a batten_join. */
batten_status batten_path_stroke(const batten_path* path, double width, int cap, int join,
                                 uint32_t color, const batten_view* view);

/* NOLINTEND(readability-identifier-naming) */
#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif

/* Setting and drawing text, in batten::batten. */
#ifndef BATTEN_C_TEXT_H
#define BATTEN_C_TEXT_H

#include "batten/c/canvas.h"
#include "batten/c/glyph.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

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

/** Where lines lie in a fitted box. */
typedef enum batten_valign {
  BATTEN_VALIGN_TOP = 0,
  BATTEN_VALIGN_MIDDLE = 1,
  BATTEN_VALIGN_BOTTOM = 2
} batten_valign;
/** The order of a screen's subpixels. */
typedef enum batten_lcd { BATTEN_LCD_NONE = 0, BATTEN_LCD_RGB = 1, BATTEN_LCD_BGR = 2 } batten_lcd;

/** As the fields of the C++ API's TextOptions. A length of 0 is none. */
typedef struct batten_text_options {
  size_t struct_size;
  int system_fonts, strict, markup, color_emoji;
  const char* features;
  const char* script;
  const char* language;
  int direction; /**< A batten_direction. */
  int mixed_orientation;
  double width;
  int align; /**< A batten_align. */
  double line_height, letter_spacing, word_spacing, tab_size;
  int max_lines, keep_all, balance;
  int box_width, box_height; /**< A box to fit. */
  int valign;                /**< A batten_valign. */
  double min_size, max_size;
  batten_point ink_margin;
  int fit;     /**< A batten_fit. */
  int hinting; /**< A batten_hinting. */
  int snap;
  double embolden, slant;
  int underline, strikethrough;
  double dpi;
  int auto_optical_size;
} batten_text_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_text_options_init(batten_text_options* options, size_t size);

/** As the C++ API's TextSpan. What is NULL or -1, or a size or weight of 0, comes from the text
 * around it. */
typedef struct batten_span {
  size_t struct_size;
  size_t begin, end; /**< Byte offsets. */
  const batten_font* font;
  const char* family;
  double weight, size, scale, rise;
  int italic;
  int position; /**< 1 for a subscript, and 2 for a superscript. */
  const batten_variation* variations;
  size_t variation_count;
  const char* features;
  const char* language;
  const double* letter_spacing;
  int underline; /**< The number of lines, up to 2. */
  int strikethrough;
  int64_t foreground, background, underline_color, strikethrough_color;
} batten_span;
/** Sets the defaults. */
BATTEN_API batten_status batten_span_init(batten_span* options, size_t size);

/** As the fields of the C++ API's RenderOptions. */
typedef struct batten_render_options {
  size_t struct_size;
  uint32_t foreground, background;
  double stroke;
  uint32_t stroke_color;
  int palette, margin, crop_to_ink;
  int canvas_width, canvas_height; /**< 0 to fit the text. */
  const batten_point* origin;
  const char* anchor; /**< Two letters, as Pillow's, such as "mm". */
  batten_transform transform;
  int lcd; /**< A batten_lcd. */
  int linear_blend, mono, keep_strokes;
  batten_point shadow_offset;
  double shadow_blur;
  uint32_t shadow_color; /**< 0 for no shadow. */
  const batten_view* background_image;
  int threads;                   /**< 0 for one on each core. */
  batten_rasterizer* rasterizer; /**< By default, one that belongs to the calling thread. */
  batten_listener listener;      /**< Also told the layout's warnings. */
} batten_render_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_render_options_init(batten_render_options* options, size_t size);

/** More of a placed glyph. */
typedef struct batten_glyph_extent {
  double size, advance;
  int sideways;
  batten_rect ink; /**< All zero if there is none. */
} batten_glyph_extent;

/** A line, or a column. */
typedef struct batten_line {
  size_t first_glyph, glyph_count, text_begin, text_end;
  batten_point origin;
  double advance;
  batten_rect box;
} batten_line;

/** A place between two characters. At a wrap or a change of direction, it may trail the one before.
 */
typedef struct batten_position {
  size_t offset;
  int trails;
} batten_position;

/** Where a position shows. */
typedef struct batten_caret {
  batten_rect box;
  size_t line;
  int is_reversed;
} batten_caret;

/** `size` is in pixels per em. Values are checked when a layout is made. */
BATTEN_API batten_status batten_style_create(const batten_font* font, double size,
                                             batten_style** style);
/** Frees a style. */
BATTEN_API void batten_style_destroy(batten_style* style);
/** Adds a font to try for what the earlier ones lack. */
BATTEN_API batten_status batten_style_add_fallback(batten_style* style, const batten_font* font);
/** Sets OpenType features such as "smcp,-liga", a BCP 47 language, and a batten_direction. Either
 * string may be NULL. */
BATTEN_API batten_status batten_style_set_shaping(batten_style* style, const char* features,
                                                  const char* language, int direction);
/** Sets the length at which lines wrap, 0 for none, and a batten_align. */
BATTEN_API batten_status batten_style_set_paragraph(batten_style* style, double width, int align);
/** Sets a factor on the font's line spacing, and room to add between letters. */
BATTEN_API batten_status batten_style_set_spacing(batten_style* style, double line_height,
                                                  double letter_spacing);

/** Sets all options, those of the three functions above too. */
BATTEN_API batten_status batten_style_set_options(batten_style* style,
                                                  const batten_text_options* options);
/** Sets any option of setting or drawing text by its name, which is that of the field in the C++
 * API's TextOptions or RenderOptions; hyphens may stand for underscores. The value is written as on
 * the command line, such as "1.5", "center", "#008080" or "640x480". A switch is "true" or "false",
 * and NULL gives the default. A layout keeps the drawing options that its style had, and they win
 * over those that a later call passes. Later releases add options only here, and not to the
 * structs.
 */
BATTEN_API batten_status batten_style_set_option(batten_style* style, const char* name,
                                                 const char* value);
/** Adds a style for a range of the text. */
BATTEN_API batten_status batten_style_add_span(batten_style* style, const batten_span* span);

/** Sets `size` bytes of text. */
BATTEN_API batten_status batten_layout_create(const batten_style* style, const char* text,
                                              size_t size, batten_layout** layout);
/** Frees a layout. */
BATTEN_API void batten_layout_destroy(batten_layout* layout);
/** Measures a layout. */
BATTEN_API batten_status batten_layout_get_info(const batten_layout* layout,
                                                batten_layout_info* info);
/** Gives a glyph; they come line by line, in visual order. */
BATTEN_API batten_status batten_layout_get_glyph(const batten_layout* layout, size_t index,
                                                 batten_placed_glyph* glyph);
/** Paints a layout over what the view holds, with its (0, 0) at (x, y). */
BATTEN_API batten_status batten_layout_draw(const batten_layout* layout, double x, double y,
                                            uint32_t color, const batten_view* view);
/** Draws a layout in a new image that just holds it and the margin. */
BATTEN_API batten_status batten_layout_render(const batten_layout* layout, uint32_t foreground,
                                              uint32_t background, int margin,
                                              batten_image** image);

/** Sets glyphs that the caller has shaped, in one line. */
BATTEN_API batten_status batten_layout_create_shaped(const batten_style* style,
                                                     const batten_shaped_glyph* glyphs,
                                                     size_t count, batten_layout** layout);
/** Gives a line. */
BATTEN_API batten_status batten_layout_get_line(const batten_layout* layout, size_t index,
                                                batten_line* line);
/** Lists the extents of the glyphs, in their order. */
BATTEN_API batten_status batten_layout_get_extents(const batten_layout* layout,
                                                   batten_glyph_extent* extents, size_t capacity,
                                                   size_t* count);
/** Gives the font that a glyph's number stands for. */
BATTEN_API batten_status batten_layout_get_font(const batten_layout* layout, uint32_t index,
                                                batten_font** font);
/** Lists the characters that no font has. */
BATTEN_API batten_status batten_layout_get_missing(const batten_layout* layout,
                                                   uint32_t* characters, size_t capacity,
                                                   size_t* count);
/** Gives the size, which may be a fitted one, and whether `max_lines` cut the text. */
BATTEN_API batten_status batten_layout_get_outcome(const batten_layout* layout, double* size,
                                                   int* is_truncated);
/** Gives the size of the image that the options make, and the map from the layout to it. */
BATTEN_API batten_status batten_layout_get_frame(const batten_layout* layout,
                                                 const batten_render_options* options,
                                                 batten_point* size, batten_transform* to_image);
/** Draws a layout in a new image. */
BATTEN_API batten_status batten_layout_render_with(const batten_layout* layout,
                                                   const batten_render_options* options,
                                                   batten_image** image);
/** The same as an SVG document. */
BATTEN_API batten_status batten_layout_to_svg(const batten_layout* layout,
                                              const batten_render_options* options,
                                              batten_buffer** svg);
/** Gives its glyphs as a path. */
BATTEN_API batten_status batten_layout_to_path(const batten_layout* layout, batten_path** path);
/** Fills its glyphs on a canvas as one shape. */
BATTEN_API batten_status batten_canvas_draw_layout(batten_canvas* canvas,
                                                   const batten_layout* layout,
                                                   const batten_paint* paint);

/** Sets text for a text field. Only such a layout serves the four functions below. */
BATTEN_API batten_status batten_layout_create_editable(const batten_style* style, const char* text,
                                                       size_t size, batten_layout** layout);
/** Gives the caret for a position. */
BATTEN_API batten_status batten_layout_get_caret(const batten_layout* layout,
                                                 batten_position position, batten_caret* caret);
/** Gives the position that a click picks. */
BATTEN_API batten_status batten_layout_get_position(const batten_layout* layout, double x, double y,
                                                    batten_position* position);
/** Lists what to highlight between two offsets. */
BATTEN_API batten_status batten_layout_get_selection(const batten_layout* layout, size_t from,
                                                     size_t to, batten_rect* boxes, size_t capacity,
                                                     size_t* count);
/** Gives the offset one grapheme cluster on, or back. */
BATTEN_API batten_status batten_layout_step(const batten_layout* layout, size_t offset,
                                            int forwards, size_t* next);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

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

/** The direction of paragraphs. Within a horizontal one, each script still runs its own way. */
typedef enum batten_direction {
  BATTEN_DIRECTION_AUTO = 0, /**< That of each paragraph's first letter. */
  BATTEN_DIRECTION_LTR = 1,  /**< As in English. */
  BATTEN_DIRECTION_RTL = 2,  /**< As in Arabic and Hebrew. */
  BATTEN_DIRECTION_TTB = 3,  /**< In columns, from right to left but for Mongolian. */
  BATTEN_DIRECTION_BTT = 4   /**< In columns that are read upwards. */
} batten_direction;

/** Where a line lies across its block. */
typedef enum batten_align {
  BATTEN_ALIGN_START = 0,  /**< At the side where the paragraph's direction starts. */
  BATTEN_ALIGN_END = 1,    /**< At the other side. */
  BATTEN_ALIGN_LEFT = 2,   /**< At the left, or at the top of a column. */
  BATTEN_ALIGN_RIGHT = 3,  /**< At the right, or at the bottom of a column. */
  BATTEN_ALIGN_CENTER = 4, /**< Midway between the sides. */
  BATTEN_ALIGN_JUSTIFY = 5 /**< Lines that wrap are stretched to both sides. */
} batten_align;

/** The extent of a layout. */
typedef struct batten_layout_info {
  size_t glyph_count;   /**< Of glyphs, in all lines. */
  size_t line_count;    /**< Of lines, or of columns. */
  size_t missing_count; /**< Of different characters that no font has. */
  batten_rect box;      /**< Of the lines. */
  batten_rect ink;      /**< All zero if there is none. */
} batten_layout_info;

/** One glyph of a layout. */
typedef struct batten_placed_glyph {
  uint32_t font;  /**< 0 for the main font, then the fallbacks in order. */
  uint32_t id;    /**< The glyph's index in that font. */
  size_t cluster; /**< A byte offset in the text. */
  double x;       /**< Where its pen stands, from the block's left side. */
  double y;       /**< Where its pen stands, down from the first baseline. */
} batten_placed_glyph;

/** Where lines lie in a fitted box. */
typedef enum batten_valign {
  BATTEN_VALIGN_TOP = 0,    /**< At the top or, with columns, at the first one's side. */
  BATTEN_VALIGN_MIDDLE = 1, /**< With equal room before and after. */
  BATTEN_VALIGN_BOTTOM = 2  /**< At the bottom or, with columns, at the last one's side. */
} batten_valign;
/** The order of a screen's subpixels. */
typedef enum batten_lcd {
  BATTEN_LCD_NONE = 0, /**< Subpixels are not used, and edges are grey. */
  BATTEN_LCD_RGB = 1,  /**< Red is on the left. */
  BATTEN_LCD_BGR = 2   /**< Blue is on the left. */
} batten_lcd;

/** How text is set. */
typedef struct batten_text_options {
  size_t struct_size; /**< Set by the init function. */
  int system_fonts; /**< Try installed fonts last, which makes the result depend on the machine. */
  int strict;       /**< Fail for a character that no font has, or for what would be a warning. */
  int markup;       /**< The text is Pango's markup. Offsets count the text without its tags. */
  int color_emoji;  /**< Emoji go to a colour font if there is one, as is the default. */
  const char* features;  /**< OpenType features, such as "smcp,-liga,salt=2". */
  const char* script;    /**< An ISO 15924 tag such as "Arab"; by default, from the text. */
  const char* language;  /**< A BCP 47 tag such as "sr"; never taken from the locale. */
  int direction;         /**< A batten_direction. */
  int mixed_orientation; /**< In columns, turn Latin and its like sideways. */
  double width;          /**< The length at which lines wrap; 0 for none. */
  int align;             /**< A batten_align. */
  double line_height;    /**< Times the fonts' distance between baselines; 1 by default. */
  double letter_spacing; /**< Added between clusters that do not join. It turns ligatures off. */
  double word_spacing;   /**< Added to each space. */
  double tab_size;       /**< The distance between tab stops, in spaces; 8 by default. */
  int max_lines;         /**< If not 0, later lines are cut, and the last ends with an ellipsis. */
  int keep_all;          /**< Never wrap between letters, even in Korean, Chinese and Japanese. */
  int balance;           /**< Wrap each paragraph as narrowly as its number of lines allows. */
  int box_width;         /**< If not 0, wrap to this box at the largest size that fits it. */
  int box_height;        /**< That box's height. Give both or neither. */
  int valign;            /**< A batten_valign. */
  double min_size;       /**< The least size that the box may choose; 0 for no limit. */
  double max_size;       /**< The greatest, likewise. */
  batten_point ink_margin; /**< Room that the box keeps around the ink, for a stroke, say. */
  int fit;                 /**< A batten_fit. */
  int hinting;             /**< A batten_hinting. */
  int snap;                /**< If not 0, glyphs are drawn at the nearest 1/snap of a pixel. */
  double embolden;         /**< Ems to add to strokes and advances, from -0.1 to 0.5. */
  double slant;            /**< Degrees to lean glyphs to the right, from -80 to 80. */
  int underline;           /**< Draw a line under the text. */
  int strikethrough;       /**< Draw a line through the text. */
  double dpi;              /**< For the points of markup, and for optical sizes; 96 by default. */
  int auto_optical_size;   /**< Set each font's opsz axis to its size. */
} batten_text_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_text_options_init(batten_text_options* options, size_t size);

/** A style for a range of a text. What is NULL or -1, or a size, weight or stretch of 0, comes from
 * the text around it, and is the default. */
typedef struct batten_span {
  size_t struct_size;      /**< Set by the init function. */
  size_t begin;            /**< The byte offset at which it starts. */
  size_t end;              /**< The byte offset just past it. */
  const batten_font* font; /**< In place of the main font. */
  const char* family;      /**< Names between commas, of which the first found is used. */
  double weight;           /**< As in CSS, from 1 to 1000. */
  double size;             /**< Pixels per em. */
  double scale;            /**< Multiplies the size; 1 by default. */
  double rise;             /**< Adds to the height of the baseline. */
  int italic;              /**< 1 for italic, and 0 for upright. */
  int position;            /**< 1 for a subscript, and 2 for a superscript. */
  const batten_variation* variations; /**< For each font that has the axis. */
  size_t variation_count;             /**< The length of `variations`. */
  const char* features;               /**< OpenType features, on top of those around it. */
  const char* language;               /**< A BCP 47 tag such as "sr". */
  const double* letter_spacing;       /**< Points to the room to add between letters. */
  int underline;                      /**< The number of lines, up to 2. */
  int strikethrough;                  /**< 1 for a line through it, and 0 for none. */
  int64_t foreground;                 /**< The colour of its glyphs, as 0xRRGGBBAA. */
  int64_t background;                 /**< The colour of the ground behind it. */
  int64_t underline_color;            /**< The colour of the lines under it. */
  int64_t strikethrough_color;        /**< The colour of the line through it. */
  double stretch;                     /**< The width of its face, in percent as in CSS. */
  double line_height;          /**< Its height in its line, as a multiple of its font's; or 0. */
  double absolute_line_height; /**< The same in pixels; or 0. The greater height counts. */
} batten_span;
/** Sets the defaults. */
BATTEN_API batten_status batten_span_init(batten_span* options, size_t size);

/** How a layout becomes an image. Colours are 0xRRGGBBAA. */
typedef struct batten_render_options {
  size_t struct_size;  /**< Set by the init function. */
  uint32_t foreground; /**< The colour of the text; black by default. */
  uint32_t background; /**< White by default. Unless it is opaque, the image has alpha. */
  double stroke;       /**< The width of a line along the text's silhouette, half of which shows. */
  uint32_t stroke_color;      /**< The colour of that line; black by default. */
  int palette;                /**< Which of a colour font's palettes, from 0. */
  int margin;                 /**< Pixels around the ink and the layout's box; 16 by default. */
  int crop_to_ink;            /**< The margin is around the ink alone. */
  int canvas_width;           /**< The image's exact width; 0 to fit the text. */
  int canvas_height;          /**< Its exact height. Give both or neither. */
  const batten_point* origin; /**< Where the anchor, or else (0, 0), goes on the canvas; or NULL. */
  const char* anchor;         /**< A point of the text, as Pillow's two letters, such as "mm". */
  batten_transform transform; /**< Applied about the layout's (0, 0). */
  int lcd;                    /**< A batten_lcd. */
  int linear_blend;           /**< Mix amounts of light, and not sRGB levels. */
  int mono;                   /**< Only the two colours: a pixel is ink if half of it is covered. */
  int keep_strokes;           /**< With `mono`, keep thin strokes from vanishing or breaking. */
  batten_point shadow_offset; /**< From the text to its shadow. */
  double shadow_blur;         /**< As in CSS: twice the Gaussian's deviation. */
  uint32_t shadow_color;      /**< 0 for no shadow. */
  /** Scaled to cover the canvas, whose size is by default its own; or NULL. */
  const batten_view* background_image;
  int threads;                   /**< 0 for one on each core. */
  batten_rasterizer* rasterizer; /**< By default, one that belongs to the calling thread. */
  batten_listener listener;      /**< Also told the layout's warnings. */
} batten_render_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_render_options_init(batten_render_options* options, size_t size);

/** The size and the bounds of a placed glyph. */
typedef struct batten_glyph_extent {
  double size;     /**< Its pixels per em, which a span may have changed. */
  double advance;  /**< Along the line, with any spacing. */
  int sideways;    /**< It is turned a quarter clockwise about its pen. */
  batten_rect ink; /**< The bounds of its ink; all zero if there is none. */
} batten_glyph_extent;

/** A line, or a column. */
typedef struct batten_line {
  size_t first_glyph;  /**< The index of its first glyph. */
  size_t glyph_count;  /**< How many glyphs it has, from that one on. */
  size_t text_begin;   /**< The byte offset at which its text starts. */
  size_t text_end;     /**< The offset past its text, without the break or the spaces at a wrap. */
  batten_point origin; /**< The left end of the baseline, or the top of a column's middle. */
  double advance;      /**< Its length. */
  batten_rect box;     /**< Its length by the ascender and descender of its tallest span. */
} batten_line;

/** A place between two characters. At a wrap or a change of direction, it may trail the one before.
 */
typedef struct batten_position {
  size_t offset; /**< In bytes. One inside a grapheme cluster stands for its start. */
  int trails;    /**< It belongs to the character before it, and not to the one after. */
} batten_position;

/** Where a position shows. */
typedef struct batten_caret {
  batten_rect box; /**< As high as its line, and without width; in a column, the other way round. */
  size_t line;     /**< The index of its line. */
  int is_reversed; /**< Its character runs to the left, or upwards. */
} batten_caret;

/** Makes a style from a font and a size in pixels per em. Values are checked when a layout is made.
 * */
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

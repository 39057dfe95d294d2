/* Fonts. All but installed ones are in batten::font. */
#ifndef BATTEN_C_FONT_H
#define BATTEN_C_FONT_H

#include "batten/c/path.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** One face at one set of variations. Any number of threads may share it. */
typedef struct batten_font batten_font;

/** A font's main measures. Distances are from the baseline in font units, with y up. */
typedef struct batten_font_metrics {
  int units_per_em;           /**< The font units in an em. */
  uint32_t glyph_count;       /**< One more than the last glyph id. */
  double ascender;            /**< How far a line reaches above the baseline. */
  double descender;           /**< How far it reaches below, as a negative number. */
  double line_gap;            /**< Room between one line's descender and the next one's ascender. */
  double underline_position;  /**< The height of the underline's middle. */
  double underline_thickness; /**< Its thickness. */
} batten_font_metrics;

/** More about a font. Distances are from the baseline in font units, with y up. */
typedef struct batten_font_info {
  double cap_height;          /**< The height of capitals, or 0 if it is not known. */
  double x_height;            /**< The height of small letters, or 0 if it is not known. */
  double strikeout_position;  /**< The height of the middle of a line through text. */
  double strikeout_thickness; /**< That line's thickness. */
  int face_index;             /**< Which face of its file it is. */
  int face_count;             /**< The faces in the file; more than 1 for a collection. */
  int has_color;              /**< Whether it has any colour glyphs. */
  size_t axis_count;          /**< How many axes it has; 0 unless it is variable. */
  size_t instance_count;      /**< How many named instances it has. */
} batten_font_info;

/** A direction in which a variable font varies, and where on it this font is. */
typedef struct batten_axis {
  char tag[5];          /**< Four letters and a zero, such as "wght". */
  double minimum;       /**< The least value that it takes. */
  double default_value; /**< Its value unless another is asked for. */
  double maximum;       /**< The greatest value that it takes. */
  double value;         /**< Its value in this font. */
} batten_axis;

/** A position on one axis, such as {"wght", 700}. */
typedef struct batten_variation {
  const char* tag; /**< The axis's letters. */
  double value;    /**< Clamped to the axis's range. */
} batten_variation;

/** What a name is of. The last three go with an index. */
typedef enum batten_name_kind {
  BATTEN_NAME_FAMILY = 0,  /**< The family, such as "DejaVu Sans". */
  BATTEN_NAME_STYLE = 1,   /**< The style, such as "Bold". */
  BATTEN_NAME_GLYPH = 2,   /**< A glyph, by its id. */
  BATTEN_NAME_AXIS = 3,    /**< An axis, such as "Weight". */
  BATTEN_NAME_INSTANCE = 4 /**< A named instance. */
} batten_name_kind;

/** Which face of a file to open, and at which variations. */
typedef struct batten_font_options {
  size_t struct_size;                 /**< Set by the init function. */
  int face_index;                     /**< Which face of a collection, from 0. */
  const char* instance;               /**< A named instance of a variable font, or NULL. */
  const batten_variation* variations; /**< Applied on top of the instance. */
  size_t variation_count;             /**< The length of `variations`. */
} batten_font_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_font_options_init(batten_font_options* options, size_t size);

/** Opens a face of a font file. */
BATTEN_API batten_status batten_font_open(const char* path, int face_index, batten_font** font);
/** Opens a copy of a font file's bytes. */
BATTEN_API batten_status batten_font_open_memory(const void* bytes, size_t size, int face_index,
                                                 batten_font** font);
/** Opens DejaVu Sans, which is built in. */
BATTEN_API batten_status batten_font_open_built_in(batten_font** font);
/** Opens the same face with one axis, such as "wght", at another value. */
BATTEN_API batten_status batten_font_vary(const batten_font* font, const char* axis, double value,
                                          batten_font** varied);
/** Frees a font. */
BATTEN_API void batten_font_destroy(batten_font* font);
/** Gives the font's em, glyph count and vertical metrics. */
BATTEN_API batten_status batten_font_get_metrics(const batten_font* font,
                                                 batten_font_metrics* metrics);
/** Gives a character's glyph, or 0 if the font lacks it. */
BATTEN_API batten_status batten_font_get_glyph(const batten_font* font, uint32_t character,
                                               uint32_t* glyph);
/** Gives a glyph's horizontal advance in font units. */
BATTEN_API batten_status batten_font_get_advance(const batten_font* font, uint32_t glyph,
                                                 double* advance);

/** Opens bytes where they are. They must not change or go until `release` is called, which is once,
 * when the last thing that uses the font has gone, or before a failure returns. It may be NULL. */
BATTEN_API batten_status batten_font_open_borrowed(const void* bytes, size_t size,
                                                   const batten_font_options* options,
                                                   void (*release)(void* user), void* user,
                                                   batten_font** font);
/** Opens the same file with other options, without reading it again. */
BATTEN_API batten_status batten_font_reopen(const batten_font* font,
                                            const batten_font_options* options,
                                            batten_font** reopened);
/** Opens the font that a fontconfig pattern names, such as "Noto Serif:bold". It is in
 * batten::batten. */
BATTEN_API batten_status batten_font_open_installed(const char* pattern, batten_font** font);
/** Gives what `batten_font_get_metrics` does not. */
BATTEN_API batten_status batten_font_get_info(const batten_font* font, batten_font_info* info);
/** Gives a name, by a batten_name_kind. */
BATTEN_API batten_status batten_font_get_name(const batten_font* font, int kind, size_t index,
                                              batten_buffer** name);
/** Gives an axis. */
BATTEN_API batten_status batten_font_get_axis(const batten_font* font, size_t index,
                                              batten_axis* axis);
/** Lists the characters that it has, in order. */
BATTEN_API batten_status batten_font_get_characters(const batten_font* font, uint32_t* characters,
                                                    size_t capacity, size_t* count);
/** Finds a glyph by its name, or else fails with BATTEN_NOT_FOUND. */
BATTEN_API batten_status batten_font_find_glyph(const batten_font* font, const char* name,
                                                uint32_t* glyph);
/** Tells whether a glyph is in colour, or is only a bitmap. */
BATTEN_API batten_status batten_font_is_color_glyph(const batten_font* font, uint32_t glyph,
                                                    int* is_color);
/** Gives a glyph's outline, in font units with y up. */
BATTEN_API batten_status batten_font_get_outline(const batten_font* font, uint32_t glyph,
                                                 batten_path** outline);
/** Gives its tight bounds, with `top` as the least y; all zero if it is empty. */
BATTEN_API batten_status batten_font_get_ink_bounds(const batten_font* font, uint32_t glyph,
                                                    batten_rect* bounds);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

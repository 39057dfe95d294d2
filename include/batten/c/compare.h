/* Comparing images and fonts, and snapshots, in batten::batten. */
#ifndef BATTEN_C_COMPARE_H
#define BATTEN_C_COMPARE_H

#include "batten/c/text.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** How two sets of images, two fonts or two families differ. Its JSON has the details. */
typedef struct batten_diff batten_diff;

/** The forms of a report. Only fonts have an accept file. */
typedef enum batten_report {
  BATTEN_REPORT_SUMMARY = 0,    /**< A few lines for a terminal. */
  BATTEN_REPORT_JSON = 1,       /**< Every change, for a program to read. */
  BATTEN_REPORT_JUNIT = 2,      /**< XML in which each change is a failed test. */
  BATTEN_REPORT_HTML = 3,       /**< One self-contained page. */
  BATTEN_REPORT_MARKDOWN = 4,   /**< A summary for a pull request. */
  BATTEN_REPORT_ACCEPT_FILE = 5 /**< Text for the option `accepted`, which accepts these changes. */
} batten_report;

/** What counts as a difference between images. */
typedef struct batten_image_compare_options {
  size_t struct_size;       /**< Set by the init function. */
  int tolerance;            /**< Levels, up to 255, by which a pixel may differ without counting. */
  int64_t max_pixels;       /**< How many pixels may count before the images are unequal. */
  double max_share;         /**< The same as a share from 0 to 1, if that allows more. */
  const batten_box* ignore; /**< Regions whose pixels never count. */
  size_t ignore_count;      /**< The length of `ignore`. */
  int threads;              /**< 0 for one on each core. */
  batten_listener listener; /**< Told of progress through a set of images. */
} batten_image_compare_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_image_compare_options_init(batten_image_compare_options* options,
                                                           size_t size);

/** What counts as a difference between fonts, and how to look. */
typedef struct batten_font_compare_options {
  size_t struct_size; /**< Set by the init function. */
  /** The largest change that is no difference, in the second font's units; 1 by default. */
  double max_deviation;
  int every_instance; /**< Compare variable fonts all over their design space, as is the default. */
  const char* const* words; /**< To shape in both fonts, and compare as shapes. */
  size_t word_count;        /**< The length of `words`. */
  int skip_glyphs;          /**< Leave out outlines, advances and colours. */
  int skip_kerning;         /**< Leave out the spacing of pairs. */
  int skip_metrics;         /**< Leave out font-wide numbers, such as the ascender. */
  int skip_layout;          /**< Leave out the rules of GSUB and GPOS. */
  int skip_hinting;         /**< Leave out the fonts' own hints. */
  int skip_tables;          /**< Leave out other fields, such as names. */
  const char* accepted;     /**< Changes that are meant, as the text of an accept file. */
  int shard;                /**< Which share of the work to do, from 1 to `shard_count`. */
  int shard_count;          /**< How many shares there are; 1 by default. */
  int threads;              /**< 0 for one on each core. */
  batten_listener listener; /**< Told of progress. */
} batten_font_compare_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_font_compare_options_init(batten_font_compare_options* options,
                                                          size_t size);

/** What a snapshot shows, and how it is drawn and compared. */
typedef struct batten_snapshot_options {
  size_t struct_size; /**< Set by the init function. */
  /** The files of the main font and its fallbacks. With none, the recorded ones are used, or for a
   * new snapshot the built-in font. */
  const char* const* fonts;
  size_t font_count;                       /**< The length of `fonts`. */
  const batten_font_options* font_options; /**< For the main font, or NULL. */
  const char* text_file;                   /**< A file whose lines are drawn in place of `lines`. */
  const char* text_encoding;               /**< Of that file, such as "windows-1252". */
  /** What counts as a difference, and the threads to use. */
  const batten_image_compare_options* compare;
  /* For recording. */
  const double* sizes;    /**< In pixels per em; 16 and 64 if there are none. */
  size_t size_count;      /**< The length of `sizes`. */
  const char* characters; /**< Each gets an image. With no characters or lines, every glyph does. */
  const char* const* lines;            /**< Each is set as text, and gets an image. */
  size_t line_count;                   /**< The length of `lines`. */
  const batten_text_options* text;     /**< How the text is set, or NULL. */
  const batten_render_options* render; /**< How it is drawn, or NULL. */
  const char* background_file;         /**< A PNG or a JPEG to draw on. */
} batten_snapshot_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_snapshot_options_init(batten_snapshot_options* options,
                                                      size_t size);

/** Compares two images. Unless `picture` is NULL, it gets the difference in red and blue. */
BATTEN_API batten_status batten_compare_views(const batten_view* a, const batten_view* b,
                                              const batten_image_compare_options* options,
                                              batten_image_diff* diff, batten_image** picture);
/** Compares two PNG files, or two folders of them. */
BATTEN_API batten_status batten_compare_image_files(const char* a, const char* b,
                                                    const batten_image_compare_options* options,
                                                    batten_diff** diff);
/** Compares two fonts. */
BATTEN_API batten_status batten_compare_fonts(const batten_font* a, const batten_font* b,
                                              const batten_font_compare_options* options,
                                              batten_diff** diff);
/** Compares two folders of fonts, or font files, style by style. */
BATTEN_API batten_status batten_compare_families(const char* a, const char* b,
                                                 const batten_font_compare_options* options,
                                                 batten_diff** diff);
/** Draws a new snapshot in a folder. */
BATTEN_API batten_status batten_snapshot_record(const char* folder,
                                                const batten_snapshot_options* options,
                                                batten_diff** diff);
/** The same with a style's options in place of `text`, and on top of `render`. Its fonts and its
 * size are not used: a snapshot has font files and sizes of its own. */
BATTEN_API batten_status batten_snapshot_record_with(const char* folder,
                                                     const batten_snapshot_options* options,
                                                     const batten_style* style, batten_diff** diff);
/** Draws a snapshot again, and compares. */
BATTEN_API batten_status batten_snapshot_check(const char* folder,
                                               const batten_snapshot_options* options,
                                               batten_diff** diff);
/** Accepts its changes. */
BATTEN_API batten_status batten_snapshot_update(const char* folder,
                                                const batten_snapshot_options* options,
                                                batten_diff** diff);
/** Frees a diff. */
BATTEN_API void batten_diff_destroy(batten_diff* diff);
/** Tells whether nothing differs. */
BATTEN_API batten_status batten_diff_is_equal(const batten_diff* diff, int* equal);
/** Writes a batten_report. */
BATTEN_API batten_status batten_diff_report(const batten_diff* diff, int form,
                                            batten_buffer** report);
/** Draws a sheet of the gravest changes. */
BATTEN_API batten_status batten_diff_draw_sheet(const batten_diff* diff, batten_image** sheet);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

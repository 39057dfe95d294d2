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
  BATTEN_REPORT_SUMMARY = 0,
  BATTEN_REPORT_JSON = 1,
  BATTEN_REPORT_JUNIT = 2,
  BATTEN_REPORT_HTML = 3,
  BATTEN_REPORT_MARKDOWN = 4,
  BATTEN_REPORT_ACCEPT_FILE = 5
} batten_report;

/** As the fields of the C++ API's ImageCompareOptions. */
typedef struct batten_image_compare_options {
  size_t struct_size;
  int tolerance;
  int64_t max_pixels;
  double max_share;
  const batten_box* ignore;
  size_t ignore_count;
  int threads; /**< 0 for one on each core. */
  batten_listener listener;
} batten_image_compare_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_image_compare_options_init(batten_image_compare_options* options,
                                                           size_t size);

/** As the fields of the C++ API's FontCompareOptions. */
typedef struct batten_font_compare_options {
  size_t struct_size;
  double max_deviation;
  int every_instance;
  const char* const* words;
  size_t word_count;
  int skip_glyphs, skip_kerning, skip_metrics, skip_layout, skip_hinting, skip_tables;
  const char* accepted;
  int shard, shard_count;
  int threads; /**< 0 for one on each core. */
  batten_listener listener;
} batten_font_compare_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_font_compare_options_init(batten_font_compare_options* options,
                                                          size_t size);

/** As the C++ API's SnapshotOptions and, for recording, its SnapshotRecipe. */
typedef struct batten_snapshot_options {
  size_t struct_size;
  const char* const* fonts; /**< Files. */
  size_t font_count;
  const batten_font_options* font_options;
  const char* text_file;
  const char* text_encoding;
  const batten_image_compare_options* compare;
  /* For recording. */
  const double* sizes;
  size_t size_count;
  const char* characters;
  const char* const* lines;
  size_t line_count;
  const batten_text_options* text;
  const batten_render_options* render;
  const char* background_file;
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

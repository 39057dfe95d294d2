/* Atlases of whole character sets, in batten::batten. */
#ifndef BATTEN_C_ATLAS_H
#define BATTEN_C_ATLAS_H

#include "batten/c/glyph.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** Glyphs packed into images. */
typedef struct batten_atlas batten_atlas;

/** What its pixels hold, as the C++ API's AtlasType says. */
typedef enum batten_atlas_type {
  BATTEN_ATLAS_SOFTMASK = 0,
  BATTEN_ATLAS_SDF = 1,
  BATTEN_ATLAS_COLOR = 2,
  BATTEN_ATLAS_MSDF = 3,
  BATTEN_ATLAS_MTSDF = 4
} batten_atlas_type;

/** As the fields of the C++ API's AtlasOptions. */
typedef struct batten_atlas_options {
  size_t struct_size;
  int type; /**< A batten_atlas_type. */
  double size, range;
  const uint32_t* characters;
  size_t character_count;
  const char* charset_file; /**< More of them, in msdf-atlas-gen's syntax. */
  int all_glyphs, each_font;
  int padding, max_size, max_pages;
  int fit;     /**< A batten_fit. */
  int threads; /**< 0 for one on each core. */
  batten_listener listener;
} batten_atlas_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_atlas_options_init(batten_atlas_options* options, size_t size);

/** How many of each an atlas has. */
typedef struct batten_atlas_info {
  size_t glyph_count, kerning_count;
  size_t missing_count;  /**< Of characters that the fonts lack. */
  size_t left_out_count; /**< Of glyphs that did not fit. */
  int page_count;
} batten_atlas_info;

/** One of its glyphs. */
typedef struct batten_atlas_glyph {
  size_t font;
  uint32_t id;
  uint32_t character; /**< 0 if it has none. */
  batten_atlas_entry entry;
} batten_atlas_glyph;

/** How much further apart two of its glyphs are set, by their indices. */
typedef struct batten_atlas_kerning {
  size_t first, second;
  double advance;
} batten_atlas_kerning;

/** Draws and packs the glyphs of one or more fonts. */
BATTEN_API batten_status batten_atlas_create(const batten_font* const* fonts, size_t font_count,
                                             const batten_atlas_options* options,
                                             batten_atlas** atlas);
/** Frees an atlas. */
BATTEN_API void batten_atlas_destroy(batten_atlas* atlas);
/** Counts its parts. */
BATTEN_API batten_status batten_atlas_get_info(const batten_atlas* atlas, batten_atlas_info* info);
/** Gives a page's pixels, to read. */
BATTEN_API batten_status batten_atlas_get_page(const batten_atlas* atlas, int page,
                                               batten_view* view);
/** Gives a glyph. */
BATTEN_API batten_status batten_atlas_get_glyph(const batten_atlas* atlas, size_t index,
                                                batten_atlas_glyph* glyph);
/** Gives a kerning pair. */
BATTEN_API batten_status batten_atlas_get_kerning(const batten_atlas* atlas, size_t index,
                                                  batten_atlas_kerning* pair);
/** Gives its layout as msdf-atlas-gen writes it. */
BATTEN_API batten_status batten_atlas_to_json(const batten_atlas* atlas, batten_buffer** json);
/** The same in BMFont's text format, with a file name for each page. */
BATTEN_API batten_status batten_atlas_to_bmfont(const batten_atlas* atlas,
                                                const char* const* page_names, size_t name_count,
                                                batten_buffer** text);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

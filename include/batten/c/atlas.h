/* Atlases of whole character sets, in batten::batten. */
#ifndef BATTEN_C_ATLAS_H
#define BATTEN_C_ATLAS_H

#include "batten/c/glyph.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** Glyphs packed into images. */
typedef struct batten_atlas batten_atlas;

/** What an atlas's pixels hold. */
typedef enum batten_atlas_type {
  BATTEN_ATLAS_SOFTMASK = 0, /**< Coverage. */
  BATTEN_ATLAS_SDF = 1,      /**< Grey: 255 × (0.5 + distance / range), brighter inside. */
  BATTEN_ATLAS_COLOR = 2,    /**< RGBA: colour glyphs as they are, and others in white. */
  BATTEN_ATLAS_MSDF = 3,     /**< RGB: three distances, whose median keeps corners sharp. */
  BATTEN_ATLAS_MTSDF = 4     /**< RGBA: the same, with the plain distance as alpha. */
} batten_atlas_type;

/** What goes into an atlas, and how. */
typedef struct batten_atlas_options {
  size_t struct_size; /**< Set by the init function. */
  int type;           /**< A batten_atlas_type. */
  double size;        /**< Pixels per em; 64 by default. */
  /** The whole width, in pixels, of the distances that can be shown; 4 by default. */
  double range;
  const uint32_t* characters; /**< Code points. With none here or in the file, printable ASCII. */
  size_t character_count;     /**< The length of `characters`. */
  const char* charset_file;   /**< A file of more characters, in msdf-atlas-gen's syntax. */
  int all_glyphs;             /**< Take every glyph instead, unencoded ones too. */
  int each_font; /**< Every font gives all that it has, and not only what earlier ones lack. */
  int padding;   /**< Blank pixels between glyphs, and around a page; 1 by default. */
  int max_size;  /**< The most pixels on a side of a page; 8192 by default. */
  int max_pages; /**< The most pages to fill; 1 by default. */
  int fit;       /**< A batten_fit. */
  int threads;   /**< 0 for one on each core. */
  batten_listener listener; /**< Told of progress, and of glyphs that are not drawn as meant. */
} batten_atlas_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_atlas_options_init(batten_atlas_options* options, size_t size);

/** How many of each an atlas has. */
typedef struct batten_atlas_info {
  size_t glyph_count;    /**< Of glyphs that were packed. */
  size_t kerning_count;  /**< Of kerning pairs. */
  size_t missing_count;  /**< Of characters that the fonts lack. */
  size_t left_out_count; /**< Of glyphs that did not fit. */
  int page_count;        /**< Of images, all of one size. */
} batten_atlas_info;

/** One glyph of an atlas. */
typedef struct batten_atlas_glyph {
  size_t font;              /**< An index into the fonts that the atlas was made from. */
  uint32_t id;              /**< The glyph's index in that font. */
  uint32_t character;       /**< Its code point, or 0 if it has none. */
  batten_atlas_entry entry; /**< Where its pixels are, and its advance. */
} batten_atlas_glyph;

/** How much further apart two of its glyphs are set, by their indices. */
typedef struct batten_atlas_kerning {
  size_t first;   /**< The index of the earlier glyph. */
  size_t second;  /**< The index of the glyph after it. */
  double advance; /**< Pixels to add to the first one's advance. */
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

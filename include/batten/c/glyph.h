/* What a glyph cache needs, in batten::font. */
#ifndef BATTEN_C_GLYPH_H
#define BATTEN_C_GLYPH_H

#include "batten/c/font.h"
#include "batten/c/image.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** Draws glyphs and keeps their prepared outlines. It serves one thread at a time. */
typedef struct batten_rasterizer batten_rasterizer;

/** `cache_budget` is in bytes; a few megabytes hold a Latin font at many sizes. */
BATTEN_API batten_status batten_rasterizer_create(size_t cache_budget,
                                                  batten_rasterizer** rasterizer);
/** Frees a rasterizer. */
BATTEN_API void batten_rasterizer_destroy(batten_rasterizer* rasterizer);
/** Gives a box that holds a glyph's ink at `size` pixels per em with its pen at (x, y). */
BATTEN_API batten_status batten_glyph_get_box(batten_rasterizer* rasterizer,
                                              const batten_font* font, uint32_t glyph, double size,
                                              double x, double y, batten_box* box);
/** Sets every pixel of the caller's buffer to the glyph's coverage, from 0 to 255. `pixels` is the
 * top left pixel, and `stride` the bytes from a row to the one below, which may be negative. */
BATTEN_API batten_status batten_glyph_draw(batten_rasterizer* rasterizer, const batten_font* font,
                                           uint32_t glyph, double size, double x, double y,
                                           uint8_t* pixels, int width, int height,
                                           ptrdiff_t stride);

/** How far outlines are moved towards the pixel grid. */
typedef enum batten_hinting {
  BATTEN_HINTING_NONE = 0,
  BATTEN_HINTING_LIGHT = 1,
  BATTEN_HINTING_FULL = 2
} batten_hinting;
/** What a glyph's pixels hold, as the C++ API's GlyphForm says. */
typedef enum batten_glyph_form {
  BATTEN_FORM_COVERAGE = 0,
  BATTEN_FORM_LCD = 1,
  BATTEN_FORM_LCD_BGR = 2,
  BATTEN_FORM_COLOR = 3,
  BATTEN_FORM_SDF = 4,
  BATTEN_FORM_MSDF = 5,
  BATTEN_FORM_MTSDF = 6
} batten_glyph_form;

/** Readers for the rarer colour glyphs. */
typedef struct batten_color_formats batten_color_formats;
/** Those for SVG and JPEG. This function alone is in batten::batten. */
BATTEN_API const batten_color_formats* batten_all_color_formats(void);

/** How a glyph becomes an image. */
typedef struct batten_glyph_options {
  size_t struct_size;
  int form;                   /**< A batten_glyph_form. */
  double size;                /**< Pixels per em. */
  batten_point origin;        /**< Where the pen is. Fractions count. */
  batten_transform transform; /**< Applied about the pen. */
  int hinting;                /**< A batten_hinting. */
  int fit;                    /**< A batten_fit. */
  double embolden;            /**< In ems. */
  double range;               /**< The whole width of the distances that can be shown. */
  /* For BATTEN_FORM_COLOR. COLR, CBDT and sbix with PNG need no `color_formats`. */
  uint32_t foreground;
  int palette;
  int color_format; /**< A batten_format that has alpha. */
  const batten_color_formats* color_formats;
  batten_listener listener;
} batten_glyph_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_glyph_options_init(batten_glyph_options* options, size_t size);

/** A glyph's pixels and metrics. */
typedef struct batten_glyph_image {
  batten_view view; /**< It lasts until the rasterizer next renders. */
  batten_box box;   /**< Where it goes. With the origin at (0, 0), x is the left bearing and -y the
                       top one. */
  batten_point advance; /**< A whole number if the glyph is hinted and not transformed. */
  int has_color;        /**< It has the font's colours, so it is not to be tinted. */
} batten_glyph_image;

/** A glyph that the caller has shaped, in font units with y up, as HarfBuzz gives them. */
typedef struct batten_shaped_glyph {
  uint32_t id, cluster;
  batten_point advance, offset;
} batten_shaped_glyph;

/** Draws a glyph in any form. */
BATTEN_API batten_status batten_glyph_render(batten_rasterizer* rasterizer, const batten_font* font,
                                             uint32_t glyph, const batten_glyph_options* options,
                                             batten_glyph_image* image);
/** Draws shaped glyphs as one shape. */
BATTEN_API batten_status batten_glyph_render_run(batten_rasterizer* rasterizer,
                                                 const batten_font* font,
                                                 const batten_shaped_glyph* glyphs, size_t count,
                                                 const batten_glyph_options* options,
                                                 batten_glyph_image* image);

/** Pages that glyphs are added to as they are needed, and never move in. It serves one thread at a
 * time. */
typedef struct batten_growing_atlas batten_growing_atlas;

/** How large such an atlas may get. */
typedef struct batten_growing_atlas_options {
  size_t struct_size;
  int page_width, page_height, padding, max_pages;
} batten_growing_atlas_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_growing_atlas_options_init(batten_growing_atlas_options* options,
                                                           size_t size);

/** Where a glyph is in an atlas. */
typedef struct batten_atlas_entry {
  int page;
  batten_box source; /**< In the page; empty for a glyph with no ink. */
  batten_box target; /**< Where that goes, from the pen. */
  batten_point advance;
  int has_color;
} batten_atlas_entry;

/** `glyph_options` say how every glyph is drawn. Their listener must last as long as the atlas. */
BATTEN_API batten_status batten_growing_atlas_create(const batten_glyph_options* glyph_options,
                                                     const batten_growing_atlas_options* options,
                                                     batten_growing_atlas** atlas);
/** Frees an atlas. */
BATTEN_API void batten_growing_atlas_destroy(batten_growing_atlas* atlas);
/** Finds a glyph, or else draws and places it. If `options` is not NULL, its size, origin,
 * transform, hinting, fit and embolden are used. A full atlas fails with BATTEN_LIMIT_EXCEEDED. */
BATTEN_API batten_status batten_growing_atlas_add(batten_growing_atlas* atlas,
                                                  const batten_font* font, uint32_t glyph,
                                                  const batten_glyph_options* options,
                                                  batten_atlas_entry* entry);
/** Gives a page's pixels, to read. They stay where they are. */
BATTEN_API batten_status batten_growing_atlas_get_page(const batten_growing_atlas* atlas, int page,
                                                       batten_view* view);
/** Gives the next part of a page that is still to be uploaded, or sets `page` to -1. A new page
 * comes whole. */
BATTEN_API batten_status batten_growing_atlas_take_change(batten_growing_atlas* atlas, int* page,
                                                          batten_box* box);
/** Forgets every glyph, and blanks the pages. */
BATTEN_API batten_status batten_growing_atlas_clear(batten_growing_atlas* atlas);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

/* What a glyph cache needs, in batten::font. */
#ifndef BATTEN_C_GLYPH_H
#define BATTEN_C_GLYPH_H

#include "batten/c/font.h"
#include "batten/c/image.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** Draws glyphs and keeps their prepared outlines. It serves one thread at a time. */
typedef struct batten_rasterizer batten_rasterizer;

/** Makes a rasterizer that keeps at most `cache_budget` bytes of prepared glyphs. A few megabytes
 * hold a Latin font at many sizes. */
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
  BATTEN_HINTING_NONE = 0,  /**< Not at all: the outline is as it was designed. */
  BATTEN_HINTING_LIGHT = 1, /**< Vertically only, which keeps shapes and spacing. */
  BATTEN_HINTING_FULL = 2   /**< As the font's own instructions say. */
} batten_hinting;
/** What a glyph's pixels hold. */
typedef enum batten_glyph_form {
  BATTEN_FORM_COVERAGE = 0, /**< Grey: the share of each pixel that the glyph covers. */
  BATTEN_FORM_LCD = 1,      /**< RGB: the coverage of each subpixel, with red on the left. */
  BATTEN_FORM_LCD_BGR = 2,  /**< The same for one with blue on the left. */
  BATTEN_FORM_COLOR = 3,    /**< Colour glyphs as they are, and others in the foreground colour. */
  BATTEN_FORM_SDF = 4,      /**< Grey: 255 × (0.5 + distance / range), with the inside brighter. */
  BATTEN_FORM_MSDF = 5,     /**< RGB: three such distances, whose median keeps corners sharp. */
  BATTEN_FORM_MTSDF = 6     /**< RGBA: the same, with the plain distance as alpha. */
} batten_glyph_form;

/** Readers for the rarer colour glyphs. */
typedef struct batten_color_formats batten_color_formats;
/** Gives the readers of SVG and JPEG glyphs. This function alone is in batten::batten. */
BATTEN_API const batten_color_formats* batten_all_color_formats(void);

/** How a glyph becomes an image. */
typedef struct batten_glyph_options {
  size_t struct_size;         /**< Set by the init function. */
  int form;                   /**< A batten_glyph_form. */
  double size;                /**< Pixels per em; 64 by default. */
  batten_point origin;        /**< Where the pen is. Fractions count. */
  batten_transform transform; /**< Applied about the pen. */
  int hinting;                /**< A batten_hinting. */
  int fit;                    /**< A batten_fit. */
  double embolden;            /**< Ems to add to strokes, from -0.1 to 0.5. */
  double range;               /**< The whole width of the distances that can be shown. */
  /* For BATTEN_FORM_COLOR. COLR, CBDT and sbix with PNG need no `color_formats`. */
  uint32_t foreground; /**< For what has no colour of its own, as 0xRRGGBBAA; white by default. */
  int palette;         /**< Which of the font's palettes, from 0. */
  int color_format;    /**< A batten_format that has alpha. */
  const batten_color_formats* color_formats; /**< NULL, or batten_all_color_formats(). */
  batten_listener listener;                  /**< Told of what is not drawn as the font means it. */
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
  uint32_t id;          /**< The glyph's index in the font. */
  uint32_t cluster;     /**< The shaper's number for the characters that it shows. */
  batten_point advance; /**< How far the pen moves after it. */
  batten_point offset;  /**< Where it is drawn from the pen, which this does not move. */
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
  size_t struct_size; /**< Set by the init function. */
  int page_width;     /**< In pixels, up to 32,768; 1024 by default. */
  int page_height;    /**< Likewise. */
  int padding;        /**< Blank pixels between glyphs, and around each page; 1 by default. */
  int max_pages;      /**< 16 by default. Together they may take at most 1 GiB. */
} batten_growing_atlas_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_growing_atlas_options_init(batten_growing_atlas_options* options,
                                                           size_t size);

/** Where a glyph is in an atlas. */
typedef struct batten_atlas_entry {
  int page;             /**< Which page it is in, from 0. */
  batten_box source;    /**< In the page; empty for a glyph with no ink. */
  batten_box target;    /**< Where that goes, from the pen. */
  batten_point advance; /**< How far the glyph moves the pen. */
  int has_color;        /**< It has the font's colours, so it is not to be tinted. */
} batten_atlas_entry;

/** Makes an empty atlas. `glyph_options` say how every glyph is drawn, and their listener must last
 * as long as the atlas. */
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

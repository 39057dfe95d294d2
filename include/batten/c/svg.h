/* SVG documents, in batten::batten. */
#ifndef BATTEN_C_SVG_H
#define BATTEN_C_SVG_H

#include "batten/c/canvas.h"
#include "batten/c/font.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** A document, read and ready to draw. Any number of threads may share it. */
typedef struct batten_svg batten_svg;

/** What a document may use, beside the built-in font and what it holds itself. */
typedef struct batten_svg_options {
  size_t struct_size;              /**< Set by the init function. */
  const batten_font* const* fonts; /**< Found by their families' names, and used as fallbacks. */
  size_t font_count;               /**< The length of `fonts`. */
  const batten_font* default_font; /**< For families that are not found; NULL for a serif one. */
  int system_fonts; /**< Then try installed fonts, which makes the result depend on the machine. */
  const char* resources; /**< The only folder from which other files, such as images, are read. */
  /** Where relative names are looked for first; by default, beside the file. */
  const char* folder;
  batten_listener listener; /**< Told what is left out of the drawing. */
} batten_svg_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_svg_options_init(batten_svg_options* options, size_t size);

/** How a document becomes an image. */
typedef struct batten_svg_render_options {
  size_t struct_size; /**< Set by the init function. */
  int width;          /**< In pixels. If 0, it follows from the height, or is the document's own. */
  int height;         /**< Likewise. */
  double zoom;        /**< Multiplies the size, however that was set. */
  uint32_t background; /**< The colour under the drawing. */
  int threads;         /**< 0 for one on each core. It never changes a pixel. */
  int stretch; /**< Scale the drawing to fill the whole pixels that its size is rounded up to. */
} batten_svg_render_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_svg_render_options_init(batten_svg_render_options* options,
                                                        size_t size);

/** Reads a file. */
BATTEN_API batten_status batten_svg_open(const char* path, const batten_svg_options* options,
                                         batten_svg** svg);
/** Reads a file's bytes. */
BATTEN_API batten_status batten_svg_open_memory(const void* bytes, size_t size,
                                                const batten_svg_options* options,
                                                batten_svg** svg);
/** Frees a document. */
BATTEN_API void batten_svg_destroy(batten_svg* svg);
/** Gives its own width and height. */
BATTEN_API batten_status batten_svg_get_size(const batten_svg* svg, batten_point* size);
/** Draws it in a new RGBA image. A side of 0 follows from the other, or is its own. */
BATTEN_API batten_status batten_svg_render(const batten_svg* svg, int width, int height,
                                           uint32_t background, int threads, batten_image** image);
/** The same, with more options, which may be NULL. */
BATTEN_API batten_status batten_svg_render_with(const batten_svg* svg,
                                                const batten_svg_render_options* options,
                                                batten_image** image);
/** Draws it at its own size from (0, 0). */
BATTEN_API batten_status batten_canvas_draw_svg(batten_canvas* canvas, const batten_svg* svg);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

/* SVG documents, in batten::batten. */
#ifndef BATTEN_C_SVG_H
#define BATTEN_C_SVG_H

#include "batten/c/canvas.h"
#include "batten/c/font.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** A document, read and ready to draw. Any number of threads may share it. */
typedef struct batten_svg batten_svg;

/** As the C++ API's SvgReadOptions. The listener is told what is left out of the drawing. */
typedef struct batten_svg_options {
  size_t struct_size;
  const batten_font* const* fonts;
  size_t font_count;
  const batten_font* default_font;
  int system_fonts;
  const char* resources;
  const char* folder;
  batten_listener listener;
} batten_svg_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_svg_options_init(batten_svg_options* options, size_t size);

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
/** Draws it at its own size from (0, 0). */
BATTEN_API batten_status batten_canvas_draw_svg(batten_canvas* canvas, const batten_svg* svg);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

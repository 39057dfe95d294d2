/* Painting, in batten::canvas. */
#ifndef BATTEN_C_CANVAS_H
#define BATTEN_C_CANVAS_H

#include "batten/c/image.h"
#include "batten/c/path.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** As in the W3C's Compositing and Blending. */
typedef enum batten_blend_mode {
  BATTEN_BLEND_CLEAR = 0,
  BATTEN_BLEND_SOURCE = 1,
  BATTEN_BLEND_DESTINATION = 2,
  BATTEN_BLEND_SOURCE_OVER = 3,
  BATTEN_BLEND_DESTINATION_OVER = 4,
  BATTEN_BLEND_SOURCE_IN = 5,
  BATTEN_BLEND_DESTINATION_IN = 6,
  BATTEN_BLEND_SOURCE_OUT = 7,
  BATTEN_BLEND_DESTINATION_OUT = 8,
  BATTEN_BLEND_SOURCE_ATOP = 9,
  BATTEN_BLEND_DESTINATION_ATOP = 10,
  BATTEN_BLEND_XOR = 11,
  BATTEN_BLEND_PLUS = 12,
  BATTEN_BLEND_SCREEN = 13,
  BATTEN_BLEND_OVERLAY = 14,
  BATTEN_BLEND_DARKEN = 15,
  BATTEN_BLEND_LIGHTEN = 16,
  BATTEN_BLEND_COLOR_DODGE = 17,
  BATTEN_BLEND_COLOR_BURN = 18,
  BATTEN_BLEND_HARD_LIGHT = 19,
  BATTEN_BLEND_SOFT_LIGHT = 20,
  BATTEN_BLEND_DIFFERENCE = 21,
  BATTEN_BLEND_EXCLUSION = 22,
  BATTEN_BLEND_MULTIPLY = 23,
  BATTEN_BLEND_HUE = 24,
  BATTEN_BLEND_SATURATION = 25,
  BATTEN_BLEND_COLOR = 26,
  BATTEN_BLEND_LUMINOSITY = 27
} batten_blend_mode;
/** What a paint is. */
typedef enum batten_paint_kind {
  BATTEN_PAINT_COLOR = 0,
  BATTEN_PAINT_LINEAR = 1,
  BATTEN_PAINT_RADIAL = 2,
  BATTEN_PAINT_SWEEP = 3
} batten_paint_kind;
/** What a gradient does past its ends. */
typedef enum batten_extend {
  BATTEN_EXTEND_PAD = 0,
  BATTEN_EXTEND_REPEAT = 1,
  BATTEN_EXTEND_REFLECT = 2
} batten_extend;

/** A colour at a place along a gradient, from 0 to 1. */
typedef struct batten_stop {
  double offset;
  uint32_t color;
} batten_stop;

/** What a shape is filled with, and how that meets what is under it. */
typedef struct batten_paint {
  size_t struct_size;
  int kind; /**< A batten_paint_kind. */
  uint32_t color;
  double opacity;
  int mode; /**< A batten_blend_mode. */
  /* For gradients. */
  batten_point start,
      end;         /**< A line's ends, or the circles' centres. A sweep turns about `start`. */
  double from, to; /**< The circles' radii, or a sweep's degrees. */
  const batten_stop* stops;
  size_t stop_count;
  int extend; /**< A batten_extend. */
  batten_transform transform;
  int premultiplied; /**< Mix colours times their alphas, as CSS does. */
} batten_paint;
/** Sets the defaults. */
BATTEN_API batten_status batten_paint_init(batten_paint* options, size_t size);

/** Paints on a view, under a transform and a clip. It serves one thread at a time. */
typedef struct batten_canvas batten_canvas;

/** The pixels, and what the listener uses, must outlive the canvas. `threads` is 0 for one on each
 * core. */
BATTEN_API batten_status batten_canvas_create(const batten_view* view, int threads,
                                              const batten_listener* listener,
                                              batten_canvas** canvas);
/** Frees a canvas. */
BATTEN_API void batten_canvas_destroy(batten_canvas* canvas);
/** Remembers the transform and the clip. */
BATTEN_API batten_status batten_canvas_save(batten_canvas* canvas);
/** Also starts a layer, which is blurred by that deviation unless it is 0. */
BATTEN_API batten_status batten_canvas_save_layer(batten_canvas* canvas, double opacity, int mode,
                                                  double blur);
/** Ends the latest of those two. */
BATTEN_API batten_status batten_canvas_restore(batten_canvas* canvas);
/** Applies to what follows, before the transforms given earlier. */
BATTEN_API batten_status batten_canvas_transform(batten_canvas* canvas,
                                                 const batten_transform* transform);
/** Narrows the clip to a path, by a batten_fill_rule. */
BATTEN_API batten_status batten_canvas_clip(batten_canvas* canvas, const batten_path* path,
                                            int rule);
/** Sets every pixel within the clip. */
BATTEN_API batten_status batten_canvas_clear(batten_canvas* canvas, uint32_t color);
/** Paints everything within the clip. */
BATTEN_API batten_status batten_canvas_paint(batten_canvas* canvas, const batten_paint* paint);
/** Paints a path's inside, by a batten_fill_rule. */
BATTEN_API batten_status batten_canvas_fill(batten_canvas* canvas, const batten_path* path,
                                            const batten_paint* paint, int rule);
/** Paints what a pen sweeps along a path. */
BATTEN_API batten_status batten_canvas_stroke(batten_canvas* canvas, const batten_path* path,
                                              const batten_paint* paint,
                                              const batten_stroke_options* options);
/** Draws an image with its pixels as unit squares from (0, 0). */
BATTEN_API batten_status batten_canvas_draw_image(batten_canvas* canvas, const batten_view* image,
                                                  double opacity, int mode);

/** Paints the path's inside over what the view holds, by a batten_fill_rule. */
BATTEN_API batten_status batten_path_fill(const batten_path* path, int rule, uint32_t color,
                                          const batten_view* view);
/** Paints a line along the path, with a batten_cap and a batten_join. */
BATTEN_API batten_status batten_path_stroke(const batten_path* path, double width, int cap,
                                            int join, uint32_t color, const batten_view* view);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

/* Painting, in batten::canvas. */
#ifndef BATTEN_C_CANVAS_H
#define BATTEN_C_CANVAS_H

#include "batten/c/image.h"
#include "batten/c/path.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** How paint combines with what is under it, as in the W3C's Compositing and Blending. */
typedef enum batten_blend_mode {
  BATTEN_BLEND_CLEAR = 0,             /**< Erases what is under the paint. */
  BATTEN_BLEND_SOURCE = 1,            /**< Replaces what is under it. */
  BATTEN_BLEND_DESTINATION = 2,       /**< Changes nothing. */
  BATTEN_BLEND_SOURCE_OVER = 3,       /**< Paints over what is there, as usual. */
  BATTEN_BLEND_DESTINATION_OVER = 4,  /**< Paints behind what is there. */
  BATTEN_BLEND_SOURCE_IN = 5,         /**< Leaves only the paint, where both are present. */
  BATTEN_BLEND_DESTINATION_IN = 6,    /**< Leaves only what was there, where both are present. */
  BATTEN_BLEND_SOURCE_OUT = 7,        /**< Leaves only the paint, where nothing was. */
  BATTEN_BLEND_DESTINATION_OUT = 8,   /**< Leaves only what was there, where there is no paint. */
  BATTEN_BLEND_SOURCE_ATOP = 9,       /**< Paints over what is there, and nowhere else. */
  BATTEN_BLEND_DESTINATION_ATOP = 10, /**< Keeps what was there over the paint, and nowhere else. */
  BATTEN_BLEND_XOR = 11,              /**< Leaves each where the other is absent. */
  BATTEN_BLEND_PLUS = 12,             /**< Adds the two, up to full brightness. */
  BATTEN_BLEND_SCREEN = 13,           /**< Multiplies their inverses, which lightens. */
  BATTEN_BLEND_OVERLAY = 14,     /**< Multiplies on a dark ground, and screens on a light one. */
  BATTEN_BLEND_DARKEN = 15,      /**< The darker of the two, channel by channel. */
  BATTEN_BLEND_LIGHTEN = 16,     /**< The lighter of the two, channel by channel. */
  BATTEN_BLEND_COLOR_DODGE = 17, /**< Brightens the ground: divides it by the paint's inverse. */
  BATTEN_BLEND_COLOR_BURN = 18,  /**< Darkens the ground: divides its inverse by the paint. */
  BATTEN_BLEND_HARD_LIGHT = 19,  /**< Multiplies by dark paint, and screens by light paint. */
  BATTEN_BLEND_SOFT_LIGHT = 20,  /**< Darkens or lightens likewise, but more gently. */
  BATTEN_BLEND_DIFFERENCE = 21,  /**< The lighter less the darker, channel by channel. */
  BATTEN_BLEND_EXCLUSION = 22,   /**< Like the difference, with less contrast. */
  BATTEN_BLEND_MULTIPLY = 23,    /**< Multiplies the two, which darkens. */
  BATTEN_BLEND_HUE = 24,         /**< The paint's hue, with the rest from the ground. */
  BATTEN_BLEND_SATURATION = 25,  /**< The paint's saturation, with the rest from the ground. */
  BATTEN_BLEND_COLOR = 26,     /**< The paint's hue and saturation, and the ground's luminosity. */
  BATTEN_BLEND_LUMINOSITY = 27 /**< The paint's luminosity, with the rest from the ground. */
} batten_blend_mode;
/** What a paint is. */
typedef enum batten_paint_kind {
  BATTEN_PAINT_COLOR = 0,  /**< One colour. */
  BATTEN_PAINT_LINEAR = 1, /**< A gradient along a line. */
  BATTEN_PAINT_RADIAL = 2, /**< A gradient from one circle to another. */
  BATTEN_PAINT_SWEEP = 3   /**< A gradient by the angle about a point, from +x towards +y. */
} batten_paint_kind;
/** What a gradient does past its ends. */
typedef enum batten_extend {
  BATTEN_EXTEND_PAD = 0,    /**< Keeps the colour of the nearer end. */
  BATTEN_EXTEND_REPEAT = 1, /**< Starts again. */
  BATTEN_EXTEND_REFLECT = 2 /**< Runs backwards and forwards in turn. */
} batten_extend;

/** A colour at a place along a gradient, from 0 to 1. */
typedef struct batten_stop {
  double offset;  /**< From 0 to 1. One that is less than an earlier one counts as equal to it. */
  uint32_t color; /**< As 0xRRGGBBAA. */
} batten_stop;

/** What a shape is filled with, and how that meets what is under it. */
typedef struct batten_paint {
  size_t struct_size; /**< Set by the init function. */
  int kind;           /**< A batten_paint_kind. */
  uint32_t color;     /**< For BATTEN_PAINT_COLOR, as 0xRRGGBBAA; black by default. */
  double opacity;     /**< From 0 to 1, which is the default. */
  int mode;           /**< A batten_blend_mode. */
  /* For gradients. */
  batten_point start; /**< The line's start, the first circle's centre, or a sweep's centre. */
  batten_point end;   /**< The line's end, or the second circle's centre. */
  double from;        /**< The first circle's radius, or the degrees at which a sweep starts. */
  double to; /**< The second circle's radius, or the degrees at which a sweep ends, such as 360. */
  const batten_stop* stops;   /**< The colours, in the order of their offsets. */
  size_t stop_count;          /**< The length of `stops`. */
  int extend;                 /**< A batten_extend. */
  batten_transform transform; /**< From the gradient's coordinates to those of what it paints. */
  int premultiplied;          /**< Mix colours times their alphas, as CSS does. */
} batten_paint;
/** Sets the defaults. */
BATTEN_API batten_status batten_paint_init(batten_paint* options, size_t size);

/** Paints on a view, under a transform and a clip. It serves one thread at a time. */
typedef struct batten_canvas batten_canvas;

/** Makes a canvas that paints on a view. The pixels, and what the listener uses, must outlive it.
 * `threads` is 0 for one on each core, and `listener` may be NULL. */
BATTEN_API batten_status batten_canvas_create(const batten_view* view, int threads,
                                              const batten_listener* listener,
                                              batten_canvas** canvas);
/** Frees a canvas. */
BATTEN_API void batten_canvas_destroy(batten_canvas* canvas);
/** Remembers the transform and the clip. */
BATTEN_API batten_status batten_canvas_save(batten_canvas* canvas);
/** Saves likewise, and what follows is drawn on a clear layer. Restoring paints that as one, with
 * an opacity from 0 to 1 and a batten_blend_mode, after a blur of that deviation unless it is 0.
 * */
BATTEN_API batten_status batten_canvas_save_layer(batten_canvas* canvas, double opacity, int mode,
                                                  double blur);
/** Ends the latest batten_canvas_save() or batten_canvas_save_layer(). */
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

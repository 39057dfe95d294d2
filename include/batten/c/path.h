/* Paths and their coverage, in batten::raster. */
#ifndef BATTEN_C_PATH_H
#define BATTEN_C_PATH_H

#include "batten/c/spline.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** Gives the version of the library that is running, such as "0.2.0". */
BATTEN_API const char* batten_version(void);

/** Changes when a release moves pixels that were right. */
BATTEN_API int batten_rasterizer_revision(void);
/** The vector kernel in use, such as "avx2"; NULL if BATTEN_SIMD names none. */
BATTEN_API const char* batten_simd_kernel(void);

/** Contours of lines and curves. It can grow after it has been drawn. */
typedef struct batten_path batten_path;

/** Which points a path covers. */
typedef enum batten_fill_rule {
  BATTEN_FILL_NON_ZERO = 0, /**< Those that it winds around more often one way than the other. */
  BATTEN_FILL_EVEN_ODD = 1  /**< Those that it winds around an odd number of times. */
} batten_fill_rule;
/** The ends of a stroke. */
typedef enum batten_cap {
  BATTEN_CAP_BUTT = 0,  /**< Flat, at the end point. */
  BATTEN_CAP_ROUND = 1, /**< With a half circle about the end point. */
  BATTEN_CAP_SQUARE = 2 /**< Flat, half the width past the end point. */
} batten_cap;
/** The corners of a stroke. */
typedef enum batten_join {
  BATTEN_JOIN_MITER = 0, /**< The outer edges go on until they meet, within the miter limit. */
  BATTEN_JOIN_ROUND = 1, /**< With an arc about the corner. */
  BATTEN_JOIN_BEVEL = 2  /**< With a straight cut across the corner. */
} batten_join;

/** How splines are fitted to an outline. */
typedef enum batten_fit {
  BATTEN_FIT_FAITHFUL = 0, /**< Keeps corners and lines, and stays within 0.003 px. */
  BATTEN_FIT_SMOOTH = 1    /**< One periodic spline through each contour's on-curve points. */
} batten_fit;

/** A pen, as in SVG. */
typedef struct batten_stroke_options {
  size_t struct_size;   /**< Set by the init function. */
  double width;         /**< The whole width, in the path's units; 1 by default. */
  int cap;              /**< A batten_cap. */
  int join;             /**< A batten_join. */
  double miter_limit;   /**< Joins over this many widths long are bevelled; 4 by default. */
  const double* dashes; /**< Lengths on and off in turn. An odd number of them is doubled. */
  size_t dash_count;    /**< The length of `dashes`; 0 for a solid line. */
  double dash_offset;   /**< How far into the dashes each contour starts. */
} batten_stroke_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_stroke_options_init(batten_stroke_options* options, size_t size);

/** How a path becomes coverage. */
typedef struct batten_fill_options {
  size_t struct_size;         /**< Set by the init function. */
  int rule;                   /**< A batten_fill_rule. */
  batten_transform transform; /**< From the path to the mask's pixels. */
  int fit;                    /**< A batten_fit. */
  int threads;                /**< 0 for one on each core. */
} batten_fill_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_fill_options_init(batten_fill_options* options, size_t size);

/** A cubic Bézier curve of a path. A line has its controls on its ends. */
typedef struct batten_segment {
  batten_point start;    /**< Where it begins. */
  batten_point control1; /**< The point that it leaves `start` towards. */
  batten_point control2; /**< The point that it reaches `end` from. */
  batten_point end;      /**< Where it ends. */
  size_t contour;        /**< Which contour it is in, from 0. */
} batten_segment;

/** Which of a path's segments make up a contour, and how it ends. */
typedef struct batten_contour {
  size_t first_segment; /**< An index into the list of batten_path_get_segments. */
  size_t segment_count; /**< As it is filled: with a closing line, if it was left open. */
  size_t drawn_count;   /**< As it is stroked: without that line. */
  int closed;           /**< Whether it was closed, so that a stroke has a join and no caps. */
} batten_contour;

/** Makes an empty path. */
BATTEN_API batten_status batten_path_create(batten_path** path);
/** Frees a path. */
BATTEN_API void batten_path_destroy(batten_path* path);
/** Starts a contour. */
BATTEN_API batten_status batten_path_move_to(batten_path* path, double x, double y);
/** Adds a line. */
BATTEN_API batten_status batten_path_line_to(batten_path* path, double x, double y);
/** Adds a quadratic Bézier curve. */
BATTEN_API batten_status batten_path_quad_to(batten_path* path, double control_x, double control_y,
                                             double x, double y);
/** Adds a cubic Bézier curve. */
BATTEN_API batten_status batten_path_cubic_to(batten_path* path, double x1, double y1, double x2,
                                              double y2, double x, double y);
/** Closes the contour. */
BATTEN_API batten_status batten_path_close(batten_path* path);
/** Adds a chord-length spline as a contour, through `count` points given as x, y, x, y and so on.
 */
BATTEN_API batten_status batten_path_add_spline(batten_path* path, const double* coordinates,
                                                size_t count, int closed);

/** Adds an elliptical arc, as SVG's A command. */
BATTEN_API batten_status batten_path_arc_to(batten_path* path, double radius_x, double radius_y,
                                            double rotation_degrees, int large_arc, int sweep,
                                            double x, double y);
/** Adds a rectangle as a contour, with rounded corners if the radii are not 0. */
BATTEN_API batten_status batten_path_add_rect(batten_path* path, const batten_rect* rect,
                                              double radius_x, double radius_y);
/** Adds an upright ellipse as a contour. */
BATTEN_API batten_status batten_path_add_ellipse(batten_path* path, double x, double y,
                                                 double radius_x, double radius_y);
/** Adds a curve as a contour. */
BATTEN_API batten_status batten_path_add_curve(batten_path* path, const batten_curve* curve);
/** Lists the segments, as the path is filled. */
BATTEN_API batten_status batten_path_get_segments(const batten_path* path, batten_segment* segments,
                                                  size_t capacity, size_t* count);
/** Lists the contours. */
BATTEN_API batten_status batten_path_get_contours(const batten_path* path, batten_contour* contours,
                                                  size_t capacity, size_t* count);
/** Makes the outline of what a pen sweeps, to fill by the non-zero rule. */
BATTEN_API batten_status batten_path_create_stroked(const batten_path* path,
                                                    const batten_stroke_options* options,
                                                    double tolerance, batten_path** outline);
/** Sets every byte of the caller's buffer to the share of its pixel that the path covers. */
BATTEN_API batten_status batten_path_draw_mask(const batten_path* path,
                                               const batten_fill_options* options, uint8_t* pixels,
                                               int width, int height, ptrdiff_t stride);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

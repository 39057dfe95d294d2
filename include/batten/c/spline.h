/* Cubic splines, in batten::spline. */
#ifndef BATTEN_C_SPLINE_H
#define BATTEN_C_SPLINE_H

#include "batten/c/base.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** The condition at an end of a spline. */
typedef enum batten_end_kind {
  BATTEN_END_NATURAL = 0,    /**< The second derivative is zero. */
  BATTEN_END_NOT_A_KNOT = 1, /**< The two pieces at the end are one cubic. */
  BATTEN_END_PERIODIC = 2,   /**< The ends join smoothly. It goes for both ends or neither. */
  BATTEN_END_CLAMPED = 3,    /**< The first derivative is given. */
  BATTEN_END_CURVATURE = 4   /**< The second derivative is given. */
} batten_end_kind;
/** How far a curve's parameter advances from each point to the next. */
typedef enum batten_parameter {
  BATTEN_PARAMETER_CHORD = 0,       /**< By their distance, which keeps the speed near 1. */
  BATTEN_PARAMETER_CENTRIPETAL = 1, /**< By the root of that, which overshoots less. */
  BATTEN_PARAMETER_UNIFORM = 2      /**< By 1. */
} batten_parameter;

/** How a curve is put through points. By default it is open, with natural ends. */
typedef struct batten_curve_options {
  size_t struct_size;       /**< Set by the init function. */
  int closed;               /**< Join the last point to the first, smoothly. */
  int parameter;            /**< A batten_parameter. */
  int start;                /**< A batten_end_kind, for the first point. */
  int end;                  /**< A batten_end_kind, for the last point. */
  batten_point start_value; /**< The derivative at the start, if its kind needs one. */
  batten_point end_value;   /**< The derivative at the end, likewise. */
  const size_t* corners;    /**< The indices of points where the direction may jump. */
  size_t corner_count;      /**< The length of `corners`. */
  /** If not NULL, the parameter at each point. A closed curve's last point then repeats its first.
   * */
  const double* knots;
} batten_curve_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_curve_options_init(batten_curve_options* options, size_t size);

/** A spline in the plane. Any number of threads may share it. */
typedef struct batten_curve batten_curve;

/** Measures of a whole curve. */
typedef struct batten_curve_info {
  size_t knot_count;     /**< One more than the number of its pieces. */
  double first_knot;     /**< The parameter at its start. */
  double last_knot;      /**< The parameter at its end. */
  double arc_length;     /**< Its length from the first knot to the last. */
  double bending_energy; /**< The integral of the squared second derivative. */
  batten_rect bounds;    /**< The tight box around it. */
} batten_curve_info;

/** One cubic of a curve: the sum of c[i] times the distance from its knot to the power i. */
typedef struct batten_curve_piece {
  double knot;       /**< The parameter at which it starts. */
  batten_point c[4]; /**< The coefficients, from the constant one up. */
} batten_curve_piece;

/** The curve through points in the order given. */
BATTEN_API batten_status batten_curve_create(const batten_point* points, size_t count,
                                             const batten_curve_options* options,
                                             batten_curve** curve);
/** The graph of the spline y(x), with x as its parameter. Of the options it takes the ends, with y
 * as their values. */
BATTEN_API batten_status batten_curve_create_graph(const batten_point* points, size_t count,
                                                   const batten_curve_options* options,
                                                   batten_curve** curve);
/** Frees a curve. */
BATTEN_API void batten_curve_destroy(batten_curve* curve);
/** Measures a curve. */
BATTEN_API batten_status batten_curve_get_info(const batten_curve* curve, batten_curve_info* info);
/** Gives a piece. There is one fewer than there are knots. */
BATTEN_API batten_status batten_curve_get_piece(const batten_curve* curve, size_t index,
                                                batten_curve_piece* piece);
/** Gives the points, or a derivative of an order up to 3, at `count` values of the parameter. */
BATTEN_API batten_status batten_curve_evaluate(const batten_curve* curve, const double* positions,
                                               size_t count, int order, batten_point* points);
/** Gives the curvature at a value of the parameter: positive where the curve turns from +x towards
 * +y. */
BATTEN_API batten_status batten_curve_get_curvature(const batten_curve* curve, double position,
                                                    double* curvature);
/** Integrates each coordinate over the parameter. */
BATTEN_API batten_status batten_curve_integrate(const batten_curve* curve, double from, double to,
                                                batten_point* integral);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

/* What all of the C API shares. It is in every layer. */
#ifndef BATTEN_C_BASE_H
#define BATTEN_C_BASE_H

#include <stddef.h>
#include <stdint.h>

#include "batten/export.h"

#ifdef __cplusplus
#define BATTEN_BEGIN_C extern "C" {
#define BATTEN_END_C }
#else
/** Starts declarations that have C linkage, when they are compiled as C++. */
#define BATTEN_BEGIN_C
/** Ends them. */
#define BATTEN_END_C
#endif

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** The outcome of a call. Later releases may add failures. */
typedef enum batten_status {
  BATTEN_OK = 0,               /**< It succeeded. */
  BATTEN_INVALID_ARGUMENT = 1, /**< An option or argument is outside its range, or is NULL. */
  BATTEN_IO_ERROR = 2,         /**< A file could not be read or written. */
  BATTEN_INVALID_FONT = 3,     /**< The data is not a usable font, or a glyph in it is damaged. */
  BATTEN_INVALID_TEXT = 4,     /**< The bytes are not text in the expected encoding. */
  BATTEN_INVALID_DATA = 5,     /**< An image, a manifest or another input is malformed. */
  BATTEN_NOT_FOUND = 6,        /**< A font, face, axis, instance or glyph does not exist. */
  BATTEN_LIMIT_EXCEEDED = 7,   /**< The input is past one of the limits in docs/limits.md. */
  BATTEN_OUT_OF_MEMORY = 8,    /**< Memory could not be allocated. */
  BATTEN_INTERNAL_ERROR = 9    /**< Any other failure, which should not happen. */
} batten_status;

/** The message of this thread's last failure. It lasts until its next one. */
BATTEN_API const char* batten_last_error(void);

/** A block of whole pixels. */
typedef struct batten_box {
  int x;      /**< Its first column. */
  int y;      /**< Its first row. */
  int width;  /**< The number of columns. */
  int height; /**< The number of rows. */
} batten_box;

/** An upright rectangle. */
typedef struct batten_rect {
  double left;   /**< The least x. */
  double top;    /**< The least y. */
  double right;  /**< The greatest x. */
  double bottom; /**< The greatest y. */
} batten_rect;

/** A position, or a step. */
typedef struct batten_point {
  double x; /**< Along the horizontal axis. */
  double y; /**< Along the vertical axis. */
} batten_point;

/** An affine map, as SVG's matrix(a b c d e f): x' = a x + c y + e, and y' = b x + d y + f. */
typedef struct batten_transform {
  double a; /**< What x' gains for each unit of x. */
  double b; /**< What y' gains for each unit of x. */
  double c; /**< What x' gains for each unit of y. */
  double d; /**< What y' gains for each unit of y. */
  double e; /**< The shift along x. */
  double f; /**< The shift along y. */
} batten_transform;

/** Functions that a call may tell things to, on the calling thread. Either may be NULL. */
typedef struct batten_listener {
  /** Told of what is left out, or is not drawn as it is meant. */
  void (*warning)(const char* message, void* user);
  /** Told the share of the work that is done, from 0 to 1. */
  void (*progress)(double share_done, void* user);
  void* user; /**< Passed to both as it is. */
} batten_listener;

/** Text, or the bytes of a file, that Batten made. */
typedef struct batten_buffer batten_buffer;

/** Gives a buffer's bytes, with a zero after them. They last as long as it does. */
BATTEN_API const char* batten_buffer_data(const batten_buffer* buffer);
/** Gives the number of a buffer's bytes, without that zero. */
BATTEN_API size_t batten_buffer_size(const batten_buffer* buffer);
/** Frees a buffer. */
BATTEN_API void batten_buffer_destroy(batten_buffer* buffer);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

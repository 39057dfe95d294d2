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
#define BATTEN_BEGIN_C
#define BATTEN_END_C
#endif

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** The outcome of a call. Later releases may add failures. */
typedef enum batten_status {
  BATTEN_OK = 0,
  BATTEN_INVALID_ARGUMENT = 1,
  BATTEN_IO_ERROR = 2,
  BATTEN_INVALID_FONT = 3,
  BATTEN_INVALID_TEXT = 4,
  BATTEN_INVALID_DATA = 5,
  BATTEN_NOT_FOUND = 6,
  BATTEN_LIMIT_EXCEEDED = 7,
  BATTEN_OUT_OF_MEMORY = 8,
  BATTEN_INTERNAL_ERROR = 9
} batten_status;

/** The message of this thread's last failure. It lasts until its next one. */
BATTEN_API const char* batten_last_error(void);

/** A block of whole pixels. */
typedef struct batten_box {
  int x, y, width, height;
} batten_box;

/** An upright rectangle. */
typedef struct batten_rect {
  double left, top, right, bottom;
} batten_rect;

/** A position, or a step. */
typedef struct batten_point {
  double x, y;
} batten_point;

/** As SVG's matrix(a b c d e f). */
typedef struct batten_transform {
  double a, b, c, d, e, f;
} batten_transform;

/** Functions that a call may tell things to, on the calling thread. Either may be NULL. */
typedef struct batten_listener {
  void (*warning)(const char* message, void* user);
  void (*progress)(double share_done, void* user);
  void* user;
} batten_listener;

/** Text, or the bytes of a file, that Batten made. */
typedef struct batten_buffer batten_buffer;

/** Its bytes, with a zero after them. They last as long as it does. */
BATTEN_API const char* batten_buffer_data(const batten_buffer* buffer);
/** Their number, without that zero. */
BATTEN_API size_t batten_buffer_size(const batten_buffer* buffer);
/** Frees a buffer. */
BATTEN_API void batten_buffer_destroy(batten_buffer* buffer);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

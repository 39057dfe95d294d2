/* Batten's C API, for C99 and for bindings. docs/embedding.md covers ownership and threads.
 *
 * A function that can fail returns a batten_status. On failure a handle that it would have given
 * is set to NULL, and batten_last_error() has the message. No exception escapes. Strings are UTF-8.
 * Each handle is freed by its own destroy function, which accepts NULL, and none but a canvas
 * depends on another staying alive. Lengths are in pixels with y down, unless said otherwise.
 *
 * Options begin with their size, so that later releases can add fields: fill them with their init
 * function, and then set what you need. NULL stands for the defaults, and a NULL string is empty.
 * Nothing that they point to is kept, unless that is said. A function that lists things fills at
 * most `capacity` of them, and sets `count` to how many there are. */
#ifndef BATTEN_BATTEN_H
#define BATTEN_BATTEN_H

#include "batten/c/atlas.h"
#include "batten/c/base.h"
#include "batten/c/canvas.h"
#include "batten/c/compare.h"
#include "batten/c/font.h"
#include "batten/c/glyph.h"
#include "batten/c/image.h"
#include "batten/c/path.h"
#include "batten/c/spline.h"
#include "batten/c/svg.h"
#include "batten/c/text.h"

#endif

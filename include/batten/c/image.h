/* Pixels. What is not said to be in batten::batten is in batten::canvas. */
#ifndef BATTEN_C_IMAGE_H
#define BATTEN_C_IMAGE_H

#include "batten/c/base.h"

BATTEN_BEGIN_C
/* NOLINTBEGIN(readability-identifier-naming) */

/** The order of a pixel's bytes. */
typedef enum batten_format {
  BATTEN_FORMAT_GRAY = 0,               /**< One byte, from 0 for black to 255 for white. */
  BATTEN_FORMAT_RGB = 1,                /**< Red, green and blue, with no alpha. */
  BATTEN_FORMAT_RGBA = 2,               /**< Red, green, blue and straight alpha, as in PNG. */
  BATTEN_FORMAT_BGRA = 3,               /**< Blue, green, red and straight alpha. */
  BATTEN_FORMAT_RGBA_PREMULTIPLIED = 4, /**< As RGBA, with colours times the alpha. */
  BATTEN_FORMAT_BGRA_PREMULTIPLIED = 5  /**< As BGRA, likewise: Cairo's ARGB32, if little-endian. */
} batten_format;

/** Pixels in memory: the caller's own, or those of a batten_image. */
typedef struct batten_view {
  uint8_t* pixels;  /**< The top left pixel. */
  int width;        /**< In pixels. */
  int height;       /**< In pixels. */
  ptrdiff_t stride; /**< Bytes from a row to the one below. */
  int format;       /**< A batten_format. */
} batten_view;

/** Pixels that Batten owns. */
typedef struct batten_image batten_image;

/** The result of comparing two images by what they show. */
typedef struct batten_image_diff {
  int equal;          /**< 0 if more pixels differ than the options allow, or the sizes differ. */
  int max_difference; /**< In levels, of alpha or of a colour times it; 255 for unequal sizes. */
  int64_t differing_pixels; /**< Those past the tolerance, and those that only one image has. */
} batten_image_diff;

/** Makes an image whose bytes are all zero. */
BATTEN_API batten_status batten_image_create(int width, int height, int format,
                                             batten_image** image);
/** Reads any valid PNG file. */
BATTEN_API batten_status batten_image_read_png(const char* path, batten_image** image);
/** Frees an image, and so ends its views. */
BATTEN_API void batten_image_destroy(batten_image* image);
/** Gives the image's pixels, to read or to draw on. */
BATTEN_API batten_status batten_image_get_view(batten_image* image, batten_view* view);
/** Sets every pixel. Colours are 0xRRGGBBAA, with straight alpha. */
BATTEN_API batten_status batten_view_clear(const batten_view* view, uint32_t color);
/** Reads a CSS colour. */
BATTEN_API batten_status batten_color_parse(const char* text, uint32_t* color);

/** How a PNG is written. */
typedef struct batten_png_options {
  size_t struct_size; /**< Set by the init function. */
  int threads;        /**< 0 for one on each core. */
  double dpi;         /**< Recorded, unless it is 0. */
  int one_bit;        /**< Write a bit for each pixel, which fails past two colours. */
} batten_png_options;
/** Sets the defaults. */
BATTEN_API batten_status batten_png_options_init(batten_png_options* options, size_t size);

/** Writes a PNG file whole or not at all. */
BATTEN_API batten_status batten_view_write_png(const batten_view* view, const char* path);
/** Gives the bytes of a PNG file. */
BATTEN_API batten_status batten_view_encode_png(const batten_view* view,
                                                const batten_png_options* options,
                                                batten_buffer** png);

/* ---- In batten::batten ---- */

/** Compares two images; `tolerance` is in levels. */
BATTEN_API batten_status batten_view_compare(const batten_view* a, const batten_view* b,
                                             int tolerance, batten_image_diff* diff);

/** Reads a PNG or a JPEG file. */
BATTEN_API batten_status batten_image_read(const char* path, batten_image** image);
/** Reads the bytes of one. */
BATTEN_API batten_status batten_image_decode(const void* bytes, size_t size, batten_image** image);
/** Gives the bytes of a PBM file, for an image in black and white. */
BATTEN_API batten_status batten_view_encode_pbm(const batten_view* view, batten_buffer** pbm);

/* NOLINTEND(readability-identifier-naming) */
BATTEN_END_C

#endif

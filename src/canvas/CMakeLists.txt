target_sources(batten_canvas PRIVATE
  canvas.cpp
  effects/blur.cpp
  effects/filter.cpp
  effects/glyph_run.cpp
  effects/glyph_stamps.cpp
  effects/patch.cpp
  effects/pattern_sources.cpp
  effects/picture.cpp
  effects/picture_player.cpp
  effects/shrunk_images.cpp
  image/color.cpp
  image/color_spaces.cpp
  image/image.cpp
  image/one_bit.cpp
  image/png_container.cpp
  image/png_reader.cpp
  image/png_writer.cpp
  image/srgb.cpp
  image/tile_sums.cpp
  kernel/avx2.cpp
  kernel/avx512.cpp
  kernel/neon.cpp
  kernel/scalar.cpp
  kernel/sse4.cpp
  paint/blend.cpp
  paint/canvas_state.cpp
  paint/clip_masks.cpp
  paint/float_pixels.cpp
  paint/painter.cpp
  paint/shape.cpp
  paint/shape_queue.cpp
  paint/shape_stamps.cpp
  paint/source.cpp)
batten_use_kernels(batten_canvas)
batten_depend(canvas libpng)
batten_depend_optionally(canvas BATTEN_USE_ISAL
  WITH image/deflate_isal.cpp libisal WITHOUT image/deflate_zlib.cpp zlib)

find_path(BATTEN_STB_INCLUDE_DIR stb/stb_image_write.h)
if(BATTEN_USE_STB AND BATTEN_STB_INCLUDE_DIR)
  batten_use_headers(batten_canvas stb/stb_image_write.h)
  target_sources(batten_canvas PRIVATE image/png_encode_stb.cpp)
else()
  target_sources(batten_canvas PRIVATE image/png_encode_plain.cpp)
endif()

function(batten_layer target alias)
  add_library(${target} ${ARGN})
  add_library(batten::${alias} ALIAS ${target})
  batten_compile_options(${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endfunction()

batten_layer(batten_spline spline
  base/messages.cpp
  base/transform.cpp
  base/utf8.cpp
  spline/chord_spline.cpp)
if(BATTEN_LAYERS STREQUAL spline)
  return()
endif()

find_package(Threads REQUIRED)
batten_layer(batten_raster raster
  base/parallel.cpp
  outline/bounds.cpp
  outline/deviation.cpp
  outline/fit.cpp
  outline/knot_plan.cpp
  outline/path.cpp
  outline/winding_proof.cpp
  raster/clip.cpp
  raster/flatten.cpp
  raster/kernel/avx2.cpp
  raster/kernel/avx512.cpp
  raster/kernel/dispatch.cpp
  raster/kernel/neon.cpp
  raster/kernel/scalar.cpp
  raster/kernel/sse4.cpp
  raster/mask.cpp
  raster/monotone_chains.cpp
  raster/overlap.cpp
  raster/scene.cpp
  raster/stamp.cpp
  raster/stamp_drawer.cpp
  raster/tile_drawer.cpp
  raster/union_filler.cpp
  raster/version.cpp)
set_source_files_properties(raster/version.cpp PROPERTIES
  COMPILE_DEFINITIONS BATTEN_VERSION="${PROJECT_VERSION}")
batten_use_headers(batten_raster hwy/highway.h)
target_link_libraries(batten_raster PUBLIC batten_spline PRIVATE Threads::Threads)
if(BATTEN_LAYERS STREQUAL raster)
  return()
endif()

find_package(Freetype 2.10 REQUIRED)
batten_layer(batten_font font
  font/built_in_font.cpp
  font/face.cpp
  font/font.cpp
  font/font_file.cpp
  font/freetype.cpp
  font/glyph_cache.cpp
  font/glyph_outline.cpp
  font/prepared_glyph.cpp
  font/rasterizer.cpp
  font/variations.cpp
  system/files.cpp)
batten_embed(batten_font default_font ${PROJECT_SOURCE_DIR}/fonts/DejaVuSans.ttf)
target_link_libraries(batten_font PUBLIC batten_raster PRIVATE Freetype::Freetype)
if(BATTEN_LAYERS STREQUAL font)
  return()
endif()

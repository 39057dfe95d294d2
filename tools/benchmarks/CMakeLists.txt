find_package(PkgConfig REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET cairo cairo-ft fontconfig libagg)

add_library(bench_support STATIC race.cpp)
batten_compile_options(bench_support)
target_link_libraries(bench_support PUBLIC batten_batten batten_reference)
target_compile_definitions(bench_support PUBLIC BATTEN_PROGRAM="$<TARGET_FILE:batten_cli>")

# `tools/bench NAME` runs bench_NAME.
function(add_benchmark name)
  add_executable(bench_${name} ${name}_main.cpp ${ARGN})
  batten_compile_options(bench_${name})
  target_link_libraries(bench_${name} PRIVATE bench_support)
  add_dependencies(bench_${name} batten_cli)
endfunction()

add_benchmark(glyphs
  agg_contender.cpp
  batten_contender.cpp
  cairo_contender.cpp
  freetype_contender.cpp
  measure.cpp
  stb_contender.cpp)
batten_use_headers(bench_glyphs stb/stb_truetype.h)
target_link_libraries(bench_glyphs PRIVATE PkgConfig::PEERS nlohmann_json::nlohmann_json)

add_benchmark(shapes shape_cells.cpp shape_contenders.cpp shape_drawings.cpp shape_layers.cpp)
target_link_libraries(bench_shapes PRIVATE PkgConfig::PEERS)

add_benchmark(pages)
target_link_libraries(bench_pages PRIVATE PkgConfig::PEERS)

# Debian has no Blend2D, so it is a contender only where it has been installed.
find_package(blend2d CONFIG QUIET)
foreach(target IN ITEMS bench_shapes bench_pages)
  target_compile_definitions(${target} PRIVATE BATTEN_HAS_BLEND2D=$<BOOL:${blend2d_FOUND}>)
  target_link_libraries(${target} PRIVATE $<$<BOOL:${blend2d_FOUND}>:blend2d::blend2d>)
endforeach()
if(blend2d_FOUND)
  target_sources(bench_shapes PRIVATE blend2d_shapes.cpp)
endif()

add_benchmark(process)
add_benchmark(lines)
target_compile_definitions(bench_lines PRIVATE PILLOW_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/pillow_lines.py")
add_benchmark(diff)
add_benchmark(drawings)
target_compile_definitions(bench_drawings PRIVATE
  MAKE_DRAWINGS="${PROJECT_SOURCE_DIR}/tests/svg/producers/make"
  MAKE_LARGE_DRAWINGS="${CMAKE_CURRENT_SOURCE_DIR}/large_drawings.py")
add_benchmark(icons)
add_benchmark(splines)
add_benchmark(threads)
add_benchmark(atlas)
batten_use_headers(bench_atlas stb/stb_truetype.h)
add_benchmark(sweep)

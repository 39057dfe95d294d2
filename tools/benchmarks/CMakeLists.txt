find_package(PkgConfig REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET cairo libagg)

add_executable(bench_glyphs
  agg_contender.cpp
  batten_contender.cpp
  cairo_contender.cpp
  freetype_contender.cpp
  glyphs_main.cpp
  measure.cpp
  stb_contender.cpp)
batten_compile_options(bench_glyphs)
batten_use_headers(bench_glyphs stb/stb_truetype.h)
target_link_libraries(bench_glyphs PRIVATE
  batten::font batten_reference PkgConfig::PEERS nlohmann_json::nlohmann_json)

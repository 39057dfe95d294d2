# The slow, exact reference. It includes and links nothing of Batten's.
if(TARGET batten_font)
  find_package(Freetype REQUIRED)
  add_library(batten_reference STATIC curve_distance.cpp exact_coverage.cpp font_shapes.cpp)
  batten_compile_options(batten_reference)
  target_include_directories(batten_reference PUBLIC ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(batten_reference PUBLIC Freetype::Freetype)
  target_compile_definitions(batten_reference PRIVATE
    BUNDLED_FONTS="${PROJECT_SOURCE_DIR}/fonts")
endif()

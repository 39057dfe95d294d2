# The slow, exact reference. It includes and links nothing of Batten's.
if(TARGET batten_font)
  add_library(batten_reference STATIC curve_distance.cpp exact_coverage.cpp font_shapes.cpp
    pen_sweep.cpp)
  batten_compile_options(batten_reference)
  # It is slow enough when optimised, and it is not what a Debug build is for.
  target_compile_options(batten_reference PRIVATE $<$<CONFIG:Debug,>:-O2>)
  target_include_directories(batten_reference PUBLIC ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(batten_reference PUBLIC PkgConfig::BATTEN_freetype2)
  target_compile_definitions(batten_reference PRIVATE
    BUNDLED_FONTS="${PROJECT_SOURCE_DIR}/fonts" INSTALLED_FONTS="${PROJECT_BINARY_DIR}/installed_fonts")

  set(BATTEN_TEST_FONTS "$ENV{BATTEN_TEST_FONTS}" CACHE PATH
    "A folder with the fonts of tests/installed_fonts.txt, if they are not where Debian has them")
  set(font_list ${PROJECT_SOURCE_DIR}/tests/installed_fonts.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${font_list})
  file(STRINGS ${font_list} rows REGEX "^[^#]")
  file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/installed_fonts)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/installed_fonts)
  foreach(row IN LISTS rows)
    string(REGEX REPLACE "^[^ ]+ " "" font ${row})
    get_filename_component(name ${font} NAME)
    if(BATTEN_TEST_FONTS)
      set(font ${BATTEN_TEST_FONTS}/${name})
    endif()
    batten_link_or_copy(${font} ${PROJECT_BINARY_DIR}/installed_fonts/${name})
  endforeach()
endif()

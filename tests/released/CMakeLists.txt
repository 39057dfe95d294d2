# What is released is only ever added to. Each release has a folder that uses all that was new in
# it, as a caller would. If one of these fails, mend the library and leave the folder as it is.
if(NOT TARGET batten_exports)
  return()
endif()
enable_language(C)

# Today's shared library, without today's headers.
add_library(batten_exports_alone INTERFACE)
target_link_libraries(batten_exports_alone INTERFACE $<LINK_ONLY:batten_exports>)

# Runs a script on the symbols that the library exports, as GNU's nm lists them.
function(batten_symbol_test test script)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_test(NAME Released.${test} COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
      -DLIBRARY=$<TARGET_FILE:batten_exports> ${ARGN} -P ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  endif()
endfunction()

batten_symbol_test(CppSymbolsHaveTheirVersion abi_tags.cmake
  -DTAG=v${PROJECT_VERSION_MAJOR}_${PROJECT_VERSION_MINOR})

# Linking the shared library proves that everything used is exported.
function(batten_released_program target test library)
  add_executable(${target} ${ARGN})
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE BUNDLED_FONTS="${PROJECT_SOURCE_DIR}/fonts")
  if(APPLE)  # There, only this header declares mkdtemp, and only with this macro.
    target_compile_options(${target} PRIVATE -D_DARWIN_C_SOURCE "SHELL:-include unistd.h")
  endif()
  target_link_libraries(${target} PRIVATE ${library})
  add_test(NAME Released.${test} COMMAND ${target})
  set_tests_properties(Released.${test} PROPERTIES ENVIRONMENT
    LSAN_OPTIONS=print_suppressions=0:suppressions=${PROJECT_SOURCE_DIR}/tests/support/leaks.supp)
endfunction()

function(batten_released_cpp version)
  string(MAKE_C_IDENTIFIER released_cpp_${version} target)
  list(TRANSFORM ARGN PREPEND ${version}/)
  batten_released_program(${target} ${version}.CppApi batten_exports ${ARGN})
  batten_compile_options(${target})
  # A later field may be left unset, but Clang only warns of fields named out of order.
  target_compile_options(${target} PRIVATE -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:Clang>:-Werror=reorder-init-list>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
endfunction()

function(batten_released_c_program target)
  batten_released_program(${target} ${ARGN})
  # C only warns of a changed type, unless its warnings are made errors.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -pedantic-errors
    -Werror=incompatible-pointer-types $<$<BOOL:${BATTEN_WARNINGS_AS_ERRORS}>:-Werror>)
  target_compile_definitions(${target} PRIVATE _POSIX_C_SOURCE=200809L)
  # The C++ driver links the sanitizers' runtime, if the library was built with one.
  set_target_properties(${target} PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF LINKER_LANGUAGE CXX)
endfunction()

function(batten_released_c version)
  string(MAKE_C_IDENTIFIER released_c_${version} target)
  list(TRANSFORM ARGN PREPEND ${version}/)
  batten_released_c_program(${target} ${version}.CApi batten_exports ${ARGN})

  # The same program as it was built then. Its include/ is a copy of that release's C headers, byte
  # for byte, and is never edited or formatted.
  batten_released_c_program(${target}_frozen ${version}.CBinary batten_exports_alone ${ARGN})
  target_include_directories(${target}_frozen PRIVATE ${version}/include)

  batten_symbol_test(${version}.CSymbols exports.cmake
    -DSYMBOLS=${CMAKE_CURRENT_SOURCE_DIR}/${version}/c_symbols.txt)
endfunction()

# Compiles each header alone. Only the latest release calls this, as its header_alone.cpp includes
# the earlier ones.
function(batten_released_headers version)
  string(MAKE_C_IDENTIFIER released_headers_${version} target)
  add_library(${target} OBJECT)
  foreach(name IN LISTS ARGN)
    string(TOUPPER ${name}_HPP block)
    file(CONFIGURE OUTPUT alone/${name}.cpp CONTENT
      "#include <batten/${name}.hpp>\n#define ${block}\n#include \"header_alone.cpp\"\n")
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/alone/${name}.cpp)
  endforeach()
  target_include_directories(${target} PRIVATE ${version} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${target} PRIVATE GTest::gtest)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_compile_options(${target} PRIVATE -O0)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
endfunction()

# The same for the headers of batten/c.
function(batten_released_c_headers version)
  file(GLOB_RECURSE public CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/batten/*.h)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/${version}/c_header_alone.c)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${version}-c.parsed)
  set(commands)
  foreach(name IN LISTS ARGN)
    string(TOUPPER ${name}_H block)
    list(APPEND commands COMMAND ${CMAKE_C_COMPILER} -std=c99 -pedantic-errors -fsyntax-only
      -I${PROJECT_SOURCE_DIR}/include -include batten/c/${name}.h -D${block} ${source})
  endforeach()
  add_custom_command(OUTPUT ${stamp} DEPENDS ${source} ${public} VERBATIM
    COMMENT "Parsing each header of batten/c alone"
    ${commands} COMMAND ${CMAKE_COMMAND} -E touch ${stamp})
  string(MAKE_C_IDENTIFIER released_c_headers_${version} target)
  add_custom_target(${target} ALL DEPENDS ${stamp})
endfunction()

batten_released_cpp(0.1.0 main.cpp atlases.cpp drawing.cpp font_comparison.cpp fonts.cpp
  geometry.cpp image_comparison.cpp images.cpp layouts.cpp splines.cpp text.cpp)
batten_released_c(0.1.0 c_calls.c c_declarations.c)

batten_released_cpp(0.1.0-2da659e main.cpp atlases.cpp drawing.cpp editing.cpp font_changes.cpp
  font_comparison.cpp fonts.cpp glyph_images.cpp image_comparison.cpp images.cpp layouts.cpp
  spans.cpp splines.cpp text.cpp text_files.cpp)
batten_released_headers(0.1.0-2da659e atlas batten canvas characters color compare_fonts
  compare_images editing error font font_summary glyph_fit glyph_image growing_atlas gtest image
  image_files installed_fonts layout limits line_reader line_renderer mask paint path plot png point
  point_file rasterizer rect report segment snapshot spans spline stroke svg text transform version)
batten_released_c(0.1.0-2da659e c_main.c c_comparison.c c_drawing.c c_enums.c c_fonts.c
  c_functions.c c_geometry.c c_glyphs.c c_options.c c_structs.c c_text.c)
batten_released_c_headers(0.1.0-2da659e atlas base canvas compare font glyph image path spline svg
  text)

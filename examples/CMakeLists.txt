if(NOT TARGET batten::batten)
  return()
endif()
enable_language(C)
if(NOT TARGET GTest::gtest_main)
  find_package(GTest REQUIRED)
endif()

# Each is linked to the lowest layer that it needs.
set(files hello.cpp shape.cpp canvas.cpp glyph.c golden_test.cpp overview.cpp terminal.c)
set(layers batten canvas batten font batten batten font)
foreach(file layer IN ZIP_LISTS files layers)
  get_filename_component(name ${file} NAME_WE)
  add_executable(example_${name} ${file})
  target_link_libraries(example_${name} PRIVATE batten::${layer})
  target_compile_options(example_${name} PRIVATE -Wall -Wextra -Wpedantic
    $<$<BOOL:${BATTEN_WARNINGS_AS_ERRORS}>:-Werror>)
  set_target_properties(example_${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
  if(NOT name MATCHES "overview|terminal")  # They need installed fonts.
    add_test(NAME Examples.${name} COMMAND example_${name})
  endif()
endforeach()
target_link_libraries(example_golden_test PRIVATE GTest::gtest_main)
target_compile_definitions(example_golden_test PRIVATE EXAMPLES_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

if(NOT TARGET batten::batten)
  return()
endif()
enable_language(C)
find_package(GTest REQUIRED)

foreach(file IN ITEMS hello.cpp canvas.cpp glyph.c golden_test.cpp overview.cpp)
  get_filename_component(name ${file} NAME_WE)
  add_executable(example_${name} ${file})
  target_link_libraries(example_${name} PRIVATE batten::batten)
  target_compile_options(example_${name} PRIVATE -Wall -Wextra -Wpedantic -Werror)
  set_target_properties(example_${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
  if(NOT name STREQUAL overview)  # It needs installed fonts.
    add_test(NAME Examples.${name} COMMAND example_${name})
  endif()
endforeach()
target_link_libraries(example_golden_test PRIVATE GTest::gtest_main)
target_compile_definitions(example_golden_test PRIVATE EXAMPLES_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

if(BUILD_SHARED_LIBS)
  add_test(NAME Examples.python
    COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/hello.py $<TARGET_FILE:batten::batten>)
  set_tests_properties(Examples.python PROPERTIES LABELS package)
endif()

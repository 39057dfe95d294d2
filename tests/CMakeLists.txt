add_subdirectory(same_pixels)
add_subdirectory(threads)
if(NOT TARGET batten_cli)
  return()
endif()

# Under the sanitizers, optimising these takes far longer than it saves the tests.
foreach(target IN ITEMS batten_batten batten_commands)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Sanitize>:-O0>)
endforeach()

# The system's GoogleTest is built for the system's C++ library alone.
if(BATTEN_GOOGLETEST_SOURCE)
  set(INSTALL_GTEST OFF CACHE BOOL "")
  add_subdirectory(${BATTEN_GOOGLETEST_SOURCE} googletest EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp */*/*_test.cpp
  support/*.cpp fuzz/targets.cpp)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)  # These use /proc, /dev/full and Linux's own calls.
  list(REMOVE_ITEM sources cli/output_faults_test.cpp cli/streams_test.cpp)
endif()
add_executable(batten_tests ${sources})
batten_compile_options(batten_tests)
# The time goes in the library and the reference, so the tests themselves compile unoptimised.
target_compile_options(batten_tests PRIVATE -O0)
target_compile_definitions(batten_tests PRIVATE
  BATTEN_TEST_OPTIMIZED=$<CONFIG:Release,RelWithDebInfo,MinSizeRel>)
configure_file(support/fonts.conf.in fonts.conf @ONLY)
set_source_files_properties(support/locations.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
set_property(SOURCE support/locations.cpp PROPERTY COMPILE_DEFINITIONS
  BATTEN_PROGRAM="$<TARGET_FILE:batten_cli>" TERMINAL_EXAMPLE="$<TARGET_FILE:example_terminal>"
  PYTHON_PROGRAM="$<IF:$<BOOL:${Python3_EXECUTABLE}>,${Python3_EXECUTABLE},python3>"
  PYTHON_PACKAGE="${PROJECT_BINARY_DIR}/python/batten"
  PROJECT_FOLDER="${PROJECT_SOURCE_DIR}" FONT_CONFIGURATION="${CMAKE_CURRENT_BINARY_DIR}/fonts.conf")
target_precompile_headers(batten_tests PRIVATE
  <filesystem> <random> <gmock/gmock.h> <nlohmann/json.hpp>)
target_link_libraries(batten_tests PRIVATE batten_batten batten_reference
  GTest::gmock PkgConfig::BATTEN_harfbuzz PkgConfig::BATTEN_libjpeg PkgConfig::BATTEN_libpng
  PkgConfig::BATTEN_pugixml)
batten_use_headers(batten_tests nlohmann/json.hpp)
add_dependencies(batten_tests batten_cli example_terminal)
gtest_discover_tests(batten_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT
  LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp)

# The whole library as users of a shared build get it, with only the public API visible.
if(BUILD_SHARED_LIBS)
  add_library(batten_exports ALIAS batten_batten_shared)
else()
  batten_shared_library(batten_exports batten_batten)
endif()
add_subdirectory(released)

if(BUILD_SHARED_LIBS AND BATTEN_INSTALL)
  foreach(script IN ITEMS consumers deb)
    add_test(NAME Package.${script}
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/${script}.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.${script} PROPERTIES TIMEOUT 1800 LABELS package)
  endforeach()
endif()

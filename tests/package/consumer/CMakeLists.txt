# A project that uses Batten: installed, or fetched if BATTEN_URL is set.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

set(flags_before "${CMAKE_CXX_FLAGS} ${CMAKE_BUILD_TYPE} ${CMAKE_CXX_STANDARD}")
if(BATTEN_URL)
  include(FetchContent)
  FetchContent_Declare(batten GIT_REPOSITORY ${BATTEN_URL} GIT_TAG main)
  FetchContent_MakeAvailable(batten)
else()
  find_package(batten 0.1 REQUIRED)
endif()
if(TARGET batten_cli OR TARGET batten_tests OR
    NOT flags_before STREQUAL "${CMAKE_CXX_FLAGS} ${CMAKE_BUILD_TYPE} ${CMAKE_CXX_STANDARD}")
  message(FATAL_ERROR "Batten changed the project that uses it")
endif()

add_executable(with_own_stb with_own_stb.cpp)
target_link_libraries(with_own_stb PRIVATE batten::batten)
add_executable(glyph glyph.c)
target_link_libraries(glyph PRIVATE batten::font)
add_executable(raster_only raster_only.cpp)
target_link_libraries(raster_only PRIVATE batten::raster)

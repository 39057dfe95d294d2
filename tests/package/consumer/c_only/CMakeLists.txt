# A project that enables no C++, and so links with the C compiler.
cmake_minimum_required(VERSION 3.21)
project(c_only C)

find_package(batten 0.1 REQUIRED)
add_executable(glyph ../glyph.c)
target_link_libraries(glyph PRIVATE batten::batten)

# The package is put together in python/batten of the build folder, from where it can be imported.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_path(BATTEN_PYBIND11_INCLUDE_DIR pybind11/pybind11.h REQUIRED)

Python3_add_library(batten_python MODULE WITH_SOABI
  src/atlases.cpp
  src/canvases.cpp
  src/comparison.cpp
  src/fonts.cpp
  src/glyphs.cpp
  src/images.cpp
  src/module.cpp
  src/paths.cpp
  src/splines.cpp
  src/svgs.cpp
  src/text.cpp
  src/text_options.cpp
  src/values.cpp)
batten_compile_options(batten_python)
batten_use_headers(batten_python pybind11/pybind11.h)
target_include_directories(batten_python PRIVATE ${PROJECT_SOURCE_DIR}/tools/cli)
target_link_libraries(batten_python PRIVATE batten_commands)
# The time goes in the library, and the bindings compile much sooner so.
target_compile_options(batten_python PRIVATE -O1)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Another copy of Batten in the process must not stand in for this one.
  target_link_options(batten_python PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(batten_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/batten)

file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} batten/*.py batten/*.pyi batten/py.typed)
foreach(module IN LISTS modules)
  configure_file(${module} ${module} COPYONLY)
endforeach()

# Each layer is a static library that links the one below. A shared build also makes each layer a
# shared library that holds the layers below it, so that only the public API need be visible; a
# program then links the one highest layer that it uses.

function(batten_shared_library target static_layer)
  get_target_property(objects ${static_layer} BATTEN_OBJECTS)
  add_library(${target} SHARED ${objects})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${static_layer}>)
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
endfunction()

# For a layer whose calling folder has a kernel/ of vector routines.
function(batten_use_kernels target)
  batten_use_headers(${target} hwy/highway.h)
  # Highway marks its NEON functions +crypto, and GCC inlines them only into functions marked alike,
  # which the standard library's must then be. The kernel uses no such instruction.
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
    set_source_files_properties(${CMAKE_CURRENT_SOURCE_DIR}/kernel/neon.cpp TARGET_DIRECTORY ${target}
      PROPERTIES COMPILE_OPTIONS -march=armv8-a+crypto)
  endif()
endfunction()

# Makes a layer with no sources yet. `below` is the layer under it, or NONE.
function(batten_layer name below)
  set(target batten_${name})
  add_library(${target} STATIC)
  batten_compile_options(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Calls within a library need not allow for another's functions standing in.
  target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${BUILD_SHARED_LIBS}>:BATTEN_BUILDING_DLL>)
  # MinGW's GCC does not align the stack for the vectors that it keeps there (its bug 54412).
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
  # GCC pairs a point's coordinates by way of memory, and the processor then waits for each pair.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
  set(objects $<TARGET_OBJECTS:${target}>)
  if(below STREQUAL NONE)
    # A project that enables only C links with the C compiler, which leaves out the C++ runtime.
    set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
    list(FILTER runtime INCLUDE REGEX "^(m|.*c\\+\\+.*)$")
    list(TRANSFORM runtime REPLACE ".+" "$<$<NOT:$<LINK_LANGUAGE:CXX>>:\\0>")
    target_link_libraries(${target} INTERFACE ${runtime})
  else()
    target_link_libraries(${target} PUBLIC batten_${below})
    get_target_property(objects_below batten_${below} BATTEN_OBJECTS)
    list(APPEND objects ${objects_below})
  endif()
  set_target_properties(${target} PROPERTIES BATTEN_OBJECTS "${objects}")

  set(public ${target})
  if(BUILD_SHARED_LIBS)
    set(public ${target}_shared)
    batten_shared_library(${public} ${target})
    set_target_properties(${public} PROPERTIES
      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  endif()
  string(REPLACE batten_batten batten file_name ${target})
  set_target_properties(${target} ${public} PROPERTIES OUTPUT_NAME ${file_name} EXPORT_NAME ${name})
  add_library(batten::${name} ALIAS ${public})
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT BATTEN_INSTALL)
    set_target_properties(${target} ${public} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  set_property(GLOBAL APPEND PROPERTY BATTEN_BUILT_LAYERS ${name})
endfunction()

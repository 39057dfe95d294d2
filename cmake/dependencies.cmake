# How the layers find other libraries. A library's headers and its binary must come from one place,
# as a machine often has a second copy in a conda or Homebrew prefix.
include(${CMAKE_CURRENT_LIST_DIR}/batten-modules.cmake)

# Windows makes links only for those who have the right to.
function(batten_link_or_copy original link)
  if(IS_SYMLINK ${link})
    file(REMOVE ${link})
  endif()
  file(CREATE_LINK ${original} ${link} RESULT failure SYMBOLIC)
  if(failure AND EXISTS ${original})
    get_filename_component(folder ${link} DIRECTORY)
    file(COPY ${original} DESTINATION ${folder} FOLLOW_SYMLINK_CHAIN)
  endif()
endfunction()

# Gives a target a header-only library. Only that library's folder goes on the include path, so
# that a cross compiler does not see the rest of the build machine's headers.
function(batten_use_headers target header)
  get_filename_component(folder ${header} DIRECTORY)
  string(TOUPPER BATTEN_${folder}_INCLUDE_DIR variable)
  find_path(${variable} ${header} PATHS /usr/include REQUIRED)
  set(links ${PROJECT_BINARY_DIR}/third_party)
  file(MAKE_DIRECTORY ${links})
  batten_link_or_copy(${${variable}}/${folder} ${links}/${folder})
  target_include_directories(${target} SYSTEM PRIVATE ${links})
endfunction()

# Links a library that pkg-config knows as `module`, and notes it for the installed package.
function(batten_depend layer module)
  string(REGEX REPLACE "[<>=].*" "" name ${module})
  pkg_check_modules(BATTEN_${name} REQUIRED IMPORTED_TARGET GLOBAL ${module})
  batten_drop_absent_includes(PkgConfig::BATTEN_${name})
  target_link_libraries(batten_${layer} PRIVATE PkgConfig::BATTEN_${name})
  set_property(TARGET batten_${layer} APPEND PROPERTY BATTEN_MODULES ${name})
endfunction()

# WITH names a source and the module that it needs, which are used if `option` is on and the module
# is installed. WITHOUT names the source to use otherwise, and any module that that needs.
function(batten_depend_optionally layer option)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "WITH;WITHOUT")
  set(chosen ${arg_WITHOUT})
  if(${option})
    list(GET arg_WITH 1 module)
    pkg_check_modules(BATTEN_OPTIONAL_${module} QUIET ${module})
    if(BATTEN_OPTIONAL_${module}_FOUND)
      set(chosen ${arg_WITH})
    endif()
  endif()
  list(POP_FRONT chosen source)
  target_sources(batten_${layer} PRIVATE ${source})
  foreach(module IN LISTS chosen)
    batten_depend(${layer} ${module})
  endforeach()
endfunction()

# Links the iconv whose header the layer's sources see. GNU's libiconv may lie beside the layer's
# other libraries, and its header then hides the C library's, which FindIconv does not allow for.
function(batten_depend_on_iconv layer)
  get_property(CMAKE_REQUIRED_LIBRARIES TARGET batten_${layer} PROPERTY BATTEN_MODULES)
  list(TRANSFORM CMAKE_REQUIRED_LIBRARIES PREPEND PkgConfig::BATTEN_)
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles("#include <iconv.h>
    int main() { return iconv_close(iconv_open(\"\", \"\")); }" BATTEN_ICONV_IS_IN_LIBC)
  if(BATTEN_ICONV_IS_IN_LIBC)
    return()
  endif()
  get_property(modules TARGET batten_${layer} PROPERTY BATTEN_MODULES)
  foreach(module IN LISTS modules)
    list(APPEND folders ${BATTEN_${module}_LIBDIR})
  endforeach()
  find_library(BATTEN_ICONV_LIBRARY iconv HINTS ${folders} REQUIRED)
  target_link_libraries(batten_${layer} PRIVATE ${BATTEN_ICONV_LIBRARY})
endfunction()

# Sets `result` to the archives lib<name>.a that lie with a module's own libraries, if all are there.
function(batten_find_archives result module)
  set(${result} "" PARENT_SCOPE)
  foreach(name IN LISTS ARGN)
    set(archive ${BATTEN_${module}_LIBDIR}/lib${name}.a)
    if(NOT EXISTS ${archive})
      return()
    endif()
    list(APPEND archives ${archive})
  endforeach()
  set(${result} ${archives} PARENT_SCOPE)
endfunction()

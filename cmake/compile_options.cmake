# Options for Batten's own targets. None reaches the projects that use them.
function(batten_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE
    # Fused or reordered arithmetic would change pixels from one machine to the next.
    -fno-fast-math -ffp-contract=off
    # These change no value, and let loops with square roots and comparisons be vectorised.
    -fno-math-errno -fno-trapping-math
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
    -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2
    $<$<BOOL:${BATTEN_WARNINGS_AS_ERRORS}>:-Werror>
    # GCC 12 warns falsely on std::string concatenation (its bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-psabi>)

  # In a unity build, each folder is one unit. Most compile time goes on the standard library's
  # headers, so this makes building and linting several times faster.
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  cmake_language(EVAL CODE "cmake_language(DEFER CALL batten_group_by_folder ${target})")
endfunction()

function(batten_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  # Kernels are one source compiled for several processors, and these others configure a library
  # by macros.
  list(FILTER sources EXCLUDE REGEX
    "/kernel/[a-z0-9]+\\.cpp$|/embedded/[a-z_]+\\.cpp$|(built_in_font|_stb|command_line)\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path)
    cmake_path(GET path PARENT_PATH folder)
    if(target STREQUAL batten_tests)  # Each unit of these costs all of GoogleTest's headers.
      string(REGEX REPLACE "/.*" "" folder "${folder}")
    endif()
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

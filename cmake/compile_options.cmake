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
endfunction()

# Every build compares its hashes with the one stored list, and so with every other build's.
if(TARGET batten_raster)
  add_executable(pixel_hashes pixel_hashes.cpp)
  batten_compile_options(pixel_hashes)
  target_link_libraries(pixel_hashes PRIVATE batten_raster)
  set(kernels scalar sse4 avx2 avx512)
  if(EMSCRIPTEN)
    set(kernels wasm)  # It sees no environment.
    target_link_options(pixel_hashes PRIVATE -sNODERAWFS -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0)
  endif()
  foreach(kernel IN LISTS kernels)
    add_test(NAME SamePixels.UpTo_${kernel} COMMAND pixel_hashes
      ${CMAKE_CURRENT_SOURCE_DIR}/paths.txt ${CMAKE_CURRENT_SOURCE_DIR}/hashes.txt)
    set_tests_properties(SamePixels.UpTo_${kernel} PROPERTIES ENVIRONMENT BATTEN_SIMD=${kernel})
  endforeach()
endif()

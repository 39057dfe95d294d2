# A program of its own, as it counts allocations and is what the thread sanitizer's preset runs.
if(TARGET batten_font)
  find_package(Threads REQUIRED)
  add_executable(shared_font shared_font.cpp)
  batten_compile_options(shared_font)
  target_link_libraries(shared_font PRIVATE batten_font Threads::Threads)
  add_test(NAME Threads.EightShareAFontAndWarmDrawsDoNotAllocate
    COMMAND shared_font ${PROJECT_SOURCE_DIR}/fonts/Inter-roman.var.ttf)
endif()

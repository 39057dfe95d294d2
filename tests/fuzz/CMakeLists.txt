add_executable(fuzzer fuzzer_main.cpp targets.cpp ../support/font_builder.cpp)
batten_compile_options(fuzzer)
target_link_libraries(fuzzer PRIVATE batten_batten batten_reference)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
# Only the library's coverage should guide the search.
target_compile_options(batten_reference PRIVATE -O2 -fno-sanitize=all)
target_compile_options(fuzzer PRIVATE -fno-sanitize=fuzzer-no-link)

# The Python package runs these too.
add_library(batten_commands OBJECT
  atlas_command.cpp
  command_line.cpp
  curve_command.cpp
  diff_command.cpp
  draw_command.cpp
  each_line.cpp
  font_arguments.cpp
  help.cpp
  info_command.cpp
  inspect_command.cpp
  outputs.cpp
  program.cpp
  report_arguments.cpp
  snapshot_commands.cpp
  terminal.cpp
  text_arguments.cpp
  text_command.cpp
  text_outputs.cpp
  values.cpp)
batten_compile_options(batten_commands)
target_link_libraries(batten_commands PUBLIC batten_batten)
batten_use_headers(batten_commands CLI/CLI.hpp)
set_target_properties(batten_commands PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_executable(batten_cli main.cpp)
batten_compile_options(batten_cli)
target_link_libraries(batten_cli PRIVATE batten_commands)
set_target_properties(batten_cli PROPERTIES
  OUTPUT_NAME batten RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Loading these as shared libraries takes a quarter of the time that a line of text does. Linked
# in, they make the file 30 MB larger, nearly all of it ICU data that a run seldom reads.
if(BATTEN_FAST_START AND CMAKE_SYSTEM_NAME STREQUAL Linux)
  batten_find_archives(jpeg libjpeg jpeg)
  batten_find_archives(icu icu-uc icuuc icudata)
  batten_find_archives(pugixml pugixml pugixml)
  # An archive serves only what comes before it on the line.
  target_link_libraries(batten_cli PRIVATE batten_batten ${jpeg})
  if(icu AND pugixml)
    target_link_libraries(batten_cli PRIVATE ${icu} ${pugixml} ${CMAKE_DL_LIBS})
    target_link_options(batten_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  endif()
endif()

# The engine is WebAssembly. Other builds compile it too, for their warnings and the linter.
if(EMSCRIPTEN)
  # The layer that has the point reader needs ICU and FreeType, but these files of it do not.
  set(point_reader point_corners.cpp point_headings.cpp point_reader.cpp point_rows.cpp)
  list(TRANSFORM point_reader PREPEND ${PROJECT_SOURCE_DIR}/src/formats/)
  add_executable(playground_engine engine.cpp sheet.cpp ${point_reader})
  target_link_options(playground_engine PRIVATE --no-entry -sSINGLE_FILE -sMODULARIZE
    -sEXPORT_NAME=loadEngine -sENVIRONMENT=web -sALLOW_MEMORY_GROWTH -sFILESYSTEM=0
    -sEXPORTED_RUNTIME_METHODS=UTF8ToString)
else()
  add_library(playground_engine OBJECT EXCLUDE_FROM_ALL engine.cpp sheet.cpp)
endif()
batten_compile_options(playground_engine)
target_link_libraries(playground_engine PRIVATE batten_raster)

if(TARGET batten_font)
  add_executable(playground_outlines EXCLUDE_FROM_ALL outlines.cpp)
  batten_compile_options(playground_outlines)
  target_link_libraries(playground_outlines PRIVATE batten_font)
endif()

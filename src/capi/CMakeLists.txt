# Each file of the C API is in the library whose functions it calls.
set(files_of_spline base.cpp curves.cpp)
set(files_of_raster paths.cpp)
set(files_of_canvas canvases.cpp images.cpp)
set(files_of_font built_in_font.cpp fonts.cpp glyphs.cpp)
set(files_of_batten atlases.cpp diffs.cpp files.cpp layouts.cpp named_options.cpp styles.cpp svgs.cpp)

get_property(layers GLOBAL PROPERTY BATTEN_BUILT_LAYERS)
foreach(layer IN LISTS layers)
  target_sources(batten_${layer} PRIVATE ${files_of_${layer}})
endforeach()

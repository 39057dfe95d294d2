batten_layer(spline NONE
  base/ascii.cpp
  base/messages.cpp
  base/transform.cpp
  base/utf8.cpp
  capi/base.cpp
  capi/curves.cpp
  spline/chord_spline.cpp
  spline/cubic_measures.cpp
  spline/curve.cpp
  spline/spline.cpp)
if(BATTEN_LAYERS STREQUAL spline)
  return()
endif()

batten_layer(raster spline
  base/parallel.cpp
  capi/paths.cpp
  raster/kernel/avx2.cpp
  raster/kernel/avx512.cpp
  raster/kernel/dispatch.cpp
  raster/kernel/neon.cpp
  raster/kernel/scalar.cpp
  raster/kernel/sse4.cpp
  raster/kernel/wasm.cpp
  raster/outline/arcs.cpp
  raster/outline/bounds.cpp
  raster/outline/centerline.cpp
  raster/outline/dasher.cpp
  raster/outline/edge_buffer.cpp
  raster/outline/fine_fitter.cpp
  raster/outline/fit.cpp
  raster/outline/fit_error.cpp
  raster/outline/path.cpp
  raster/outline/run_fitter.cpp
  raster/outline/stroker.cpp
  raster/overlap/winding_proof.cpp
  raster/fill/box_filler.cpp
  raster/outline/edge_changes.cpp
  raster/fill/edge_filler.cpp
  raster/fill/edge_stack.cpp
  raster/outline/edge_tree.cpp
  raster/outline/flatten.cpp
  raster/fill/mask.cpp
  raster/overlap/monotone_chains.cpp
  raster/outline/outliner.cpp
  raster/overlap/overlap.cpp
  raster/overlap/overlap_trimmer.cpp
  raster/fill/pixel_resolver.cpp
  raster/glyph/prepared_shape.cpp
  raster/glyph/scene.cpp
  raster/glyph/scene_drawer.cpp
  raster/glyph/scene_memo.cpp
  raster/glyph/scene_plan.cpp
  raster/overlap/silhouette.cpp
  raster/glyph/stamp.cpp
  raster/glyph/stamp_drawer.cpp
  raster/glyph/stamp_intersector.cpp
  raster/fill/tangle_queue.cpp
  raster/fill/thicket_integrator.cpp
  raster/glyph/tile_drawer.cpp
  raster/fill/tile_filler.cpp
  raster/version.cpp)
# Highway marks its NEON functions +crypto, and GCC inlines them only into functions marked alike,
# which the standard library's must then be. The kernel uses no such instruction.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set_source_files_properties(raster/kernel/neon.cpp canvas/kernel/neon.cpp
    PROPERTIES COMPILE_OPTIONS -march=armv8-a+crypto)
endif()
batten_use_headers(batten_raster hwy/highway.h)
if(NOT EMSCRIPTEN)  # There, all work is done on the calling thread.
  find_package(Threads REQUIRED)
  target_link_libraries(batten_raster PRIVATE Threads::Threads)
endif()
if(BATTEN_LAYERS STREQUAL raster)
  return()
endif()

find_package(PkgConfig REQUIRED)
if(WIN32)
  set(platform windows)
else()
  set(platform posix)
endif()
batten_layer(font raster
  capi/built_in_font.cpp
  capi/canvases.cpp
  capi/fonts.cpp
  capi/glyphs.cpp
  capi/images.cpp
  font/color/color_font.cpp
  font/color/paint_graph.cpp
  font/face/built_in_font.cpp
  font/face/character_map.cpp
  font/face/face.cpp
  font/face/face_names.cpp
  font/face/font.cpp
  font/face/font_file.cpp
  font/face/freetype.cpp
  font/face/glyph_cache.cpp
  font/face/glyph_fit.cpp
  font/face/glyph_outline.cpp
  font/face/line_metrics.cpp
  font/face/loader_pool.cpp
  font/face/rasterizer.cpp
  font/face/strikes.cpp
  font/face/variations.cpp
  font/glyph_images/distance_field.cpp
  font/glyph_images/field_mender.cpp
  font/glyph_images/glyph_imager.cpp
  font/glyph_images/growing_atlas.cpp
  font/glyph_images/multichannel_field.cpp
  canvas/image/color.cpp
  canvas/image/color_spaces.cpp
  canvas/image/image.cpp
  canvas/image/png_reader.cpp
  canvas/image/srgb.cpp
  font/opentype/cff.cpp
  font/opentype/colr.cpp
  font/opentype/glyph_records.cpp
  font/opentype/kerning_tables.cpp
  font/opentype/layout_features.cpp
  font/opentype/layout_rules.cpp
  font/opentype/names.cpp
  font/opentype/positioning_rules.cpp
  font/opentype/regions.cpp
  font/opentype/sbix.cpp
  font/opentype/substitution_rules.cpp
  font/opentype/table_directory.cpp
  font/opentype/variation_store.cpp
  canvas/paint/blend.cpp
  canvas/effects/blur.cpp
  canvas/canvas.cpp
  canvas/paint/canvas_state.cpp
  canvas/effects/filter.cpp
  canvas/paint/float_pixels.cpp
  canvas/kernel/avx2.cpp
  canvas/kernel/avx512.cpp
  canvas/kernel/neon.cpp
  canvas/kernel/scalar.cpp
  canvas/kernel/sse4.cpp
  canvas/paint/painter.cpp
  canvas/effects/patch.cpp
  canvas/effects/picture.cpp
  canvas/effects/picture_player.cpp
  canvas/paint/shape.cpp
  canvas/paint/shape_queue.cpp
  canvas/paint/source.cpp
  system/file_kinds.cpp
  system/files.cpp
  system/${platform}/charset.cpp
  system/${platform}/descriptors.cpp
  system/${platform}/file_reading.cpp
  system/${platform}/file_writing.cpp
  system/memory.cpp)
batten_embed(batten_font default_font ${PROJECT_SOURCE_DIR}/fonts/DejaVuSans.ttf)
batten_use_headers(batten_font hwy/highway.h)
batten_depend(font freetype2>=24.2)  # FreeType 2.12
batten_depend(font libpng)
include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::BATTEN_freetype2)
check_cxx_symbol_exists(FT_CONFIG_OPTION_USE_BROTLI "ft2build.h;freetype/freetype.h" BATTEN_FREETYPE_HAS_BROTLI)
unset(CMAKE_REQUIRED_LIBRARIES)
if(NOT BATTEN_FREETYPE_HAS_BROTLI)
  set(needs_woff2 ON)
endif()
batten_depend_optionally(font needs_woff2 WITH font/face/woff2_google.cpp libwoff2dec WITHOUT font/face/woff2_none.cpp)
if(needs_woff2 AND NOT BATTEN_OPTIONAL_libwoff2dec_FOUND)
  message(WARNING "This FreeType has no Brotli, so WOFF2 fonts will open only if Google's woff2 is installed")
endif()
if(NOT WIN32)
  batten_depend_on_iconv(font)
endif()
if(BATTEN_LAYERS STREQUAL font)
  return()
endif()

batten_layer(batten font
  text/atlas/atlas.cpp
  text/atlas/atlas_formats.cpp
  text/atlas/atlas_kerning.cpp
  text/atlas/charset.cpp
  text/atlas/packing.cpp
  text/atlas/skyline.cpp
  capi/atlases.cpp
  capi/diffs.cpp
  capi/files.cpp
  capi/layouts.cpp
  capi/styles.cpp
  capi/svgs.cpp
  svg/all_formats.cpp
  svg/svg_glyphs.cpp
  diff/fonts/accepted_changes.cpp
  diff/fonts/change_groups.cpp
  diff/images/changed_regions.cpp
  diff/fonts/color_comparison.cpp
  diff/fonts/design_space.cpp
  diff/fonts/family_comparison.cpp
  diff/images/folder_comparison.cpp
  diff/images/folder_listing.cpp
  diff/fonts/font_comparison.cpp
  diff/fonts/font_locations.cpp
  diff/fonts/font_pair.cpp
  diff/fonts/glyph_comparison.cpp
  diff/fonts/glyph_groups.cpp
  diff/fonts/glyph_matching.cpp
  diff/fonts/glyph_roles.cpp
  diff/fonts/hinting_comparison.cpp
  diff/images/image_comparison.cpp
  diff/fonts/kerning_comparison.cpp
  diff/fonts/layout_comparison.cpp
  diff/fonts/layout_findings.cpp
  diff/fonts/shape_comparison.cpp
  diff/fonts/shaping_difference.cpp
  diff/fonts/table_comparison.cpp
  diff/fonts/wording.cpp
  text/matching/font_chain.cpp
  text/matching/font_library.cpp
  text/matching/installed_fonts.cpp
  formats/decoding.cpp
  formats/gzip.cpp
  formats/json_writer.cpp
  formats/line_reader.cpp
  formats/markup.cpp
  text/markup/pango_attributes.cpp
  text/markup/pango_markup.cpp
  formats/point_file.cpp
  formats/point_headings.cpp
  formats/point_rows.cpp
  formats/exif.cpp
  formats/jpeg_reader.cpp
  canvas/image/one_bit.cpp
  canvas/image/png_container.cpp
  canvas/image/png_writer.cpp
  text/layout/block_builder.cpp
  text/layout/box_fitting.cpp
  text/layout/caret_cells.cpp
  text/layout/decorations.cpp
  text/layout/editable_layout.cpp
  text/layout/layout.cpp
  text/layout/line_breaker.cpp
  text/layout/line_setter.cpp
  text/layout/paragraph.cpp
  text/matching/span_fonts.cpp
  text/layout/span_styles.cpp
  text/layout/text_checks.cpp
  text/layout/typesetter.cpp
  text/plot/curve_plot.cpp
  text/plot/figure.cpp
  text/plot/glyph_plot.cpp
  diff/witness/glyph_origins.cpp
  diff/witness/lookup_uses.cpp
  diff/witness/rule_changes.cpp
  diff/witness/rule_keys.cpp
  diff/witness/rule_matching.cpp
  diff/witness/specimen.cpp
  diff/witness/speller.cpp
  diff/witness/text_pieces.cpp
  diff/report/contact_sheet.cpp
  diff/report/family_report.cpp
  diff/report/font_json.cpp
  diff/report/font_report.cpp
  diff/report/html_report.cpp
  diff/report/image_report.cpp
  diff/report/text_reports.cpp
  text/shaping/font_summary.cpp
  text/shaping/pair_kerner.cpp
  text/shaping/shaper.cpp
  text/shaping/unicode.cpp
  diff/snapshot/manifest.cpp
  diff/snapshot/snapshot.cpp
  diff/snapshot/snapshot_folder.cpp
  diff/snapshot/specimens.cpp
  svg/css/cascade.cpp
  svg/css/colors.cpp
  svg/css/conditions.cpp
  svg/css/css.cpp
  svg/css/css_shapes.cpp
  svg/css/css_syntax.cpp
  svg/css/document.cpp
  svg/xml/entities.cpp
  svg/css/filter_functions.cpp
  svg/tree/filters.cpp
  svg/tree/gradients.cpp
  svg/tree/images.cpp
  svg/tree/markers.cpp
  svg/tree/masking.cpp
  svg/tree/omissions.cpp
  svg/tree/painting.cpp
  svg/css/properties.cpp
  svg/css/property_values.cpp
  svg/tree/resources.cpp
  svg/css/scanner.cpp
  svg/css/selectors.cpp
  svg/css/shapes.cpp
  svg/tree/templates.cpp
  svg/css/text_properties.cpp
  svg/css/transforms.cpp
  svg/tree/tree_builder.cpp
  svg/css/units.cpp
  svg/text/chunk_shaper.cpp
  svg/svg.cpp
  svg/text/text_content.cpp
  svg/text/text_fonts.cpp
  svg/text/text_path.cpp
  svg/text/text_setter.cpp
  system/jobs.cpp
  system/${platform}/process.cpp
  text/drawing/dropouts.cpp
  text/drawing/frame.cpp
  text/drawing/ink_parts.cpp
  text/drawing/layout_ink.cpp
  text/drawing/layout_outlines.cpp
  text/drawing/line_renderer.cpp
  text/drawing/render.cpp
  text/drawing/screen_modes.cpp
  text/drawing/svg_export.cpp)
batten_use_headers(batten_batten nlohmann/json.hpp)
foreach(module IN ITEMS harfbuzz>=4 icu-uc libjpeg pugixml zlib)
  batten_depend(batten ${module})
endforeach()
foreach(part IN ITEMS html css js)
  batten_embed(batten_batten report_${part} ${CMAKE_CURRENT_SOURCE_DIR}/diff/report/page/report.${part})
endforeach()

batten_depend_optionally(batten BATTEN_USE_ISAL
  WITH canvas/image/deflate_isal.cpp libisal WITHOUT canvas/image/deflate_zlib.cpp)
batten_depend_optionally(batten BATTEN_USE_FONTCONFIG
  WITH text/matching/font_catalog_fontconfig.cpp fontconfig WITHOUT text/matching/font_catalog_none.cpp)
find_path(BATTEN_STB_INCLUDE_DIR stb/stb_image_write.h)
if(BATTEN_USE_STB AND BATTEN_STB_INCLUDE_DIR)
  batten_use_headers(batten_batten stb/stb_image_write.h)
  target_sources(batten_batten PRIVATE canvas/image/png_encode_stb.cpp)
else()
  target_sources(batten_batten PRIVATE canvas/image/png_encode_plain.cpp)
endif()

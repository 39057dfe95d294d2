target_sources(batten_font PRIVATE
  color/color_font.cpp
  color/paint_graph.cpp
  face/built_in_font.cpp
  face/character_map.cpp
  face/face.cpp
  face/face_names.cpp
  face/font.cpp
  face/font_file.cpp
  face/freetype.cpp
  face/glyph_cache.cpp
  face/glyph_fit.cpp
  face/glyph_outline.cpp
  face/line_metrics.cpp
  face/loader_pool.cpp
  face/rasterizer.cpp
  face/strikes.cpp
  face/variations.cpp
  glyph_images/distance_field.cpp
  glyph_images/field_mender.cpp
  glyph_images/glyph_imager.cpp
  glyph_images/growing_atlas.cpp
  glyph_images/multichannel_field.cpp
  opentype/cff.cpp
  opentype/colr.cpp
  opentype/glyph_records.cpp
  opentype/kerning_tables.cpp
  opentype/layout_features.cpp
  opentype/layout_rules.cpp
  opentype/names.cpp
  opentype/positioning_rules.cpp
  opentype/regions.cpp
  opentype/sbix.cpp
  opentype/substitution_rules.cpp
  opentype/table_directory.cpp
  opentype/variation_store.cpp)
batten_embed(batten_font default_font ${PROJECT_SOURCE_DIR}/fonts/DejaVuSans.ttf)
batten_depend(font freetype2>=24.2)  # FreeType 2.12

include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::BATTEN_freetype2)
check_cxx_symbol_exists(FT_CONFIG_OPTION_USE_BROTLI "ft2build.h;freetype/freetype.h" BATTEN_FREETYPE_HAS_BROTLI)
if(NOT BATTEN_FREETYPE_HAS_BROTLI)
  set(needs_woff2 ON)
endif()
batten_depend_optionally(font needs_woff2 WITH face/woff2_google.cpp libwoff2dec WITHOUT face/woff2_none.cpp)
if(needs_woff2 AND NOT BATTEN_OPTIONAL_libwoff2dec_FOUND)
  message(WARNING "This FreeType has no Brotli, so WOFF2 fonts will open only if Google's woff2 is installed")
endif()

target_sources(batten_batten PRIVATE
  atlas/atlas.cpp
  atlas/atlas_formats.cpp
  atlas/atlas_kerning.cpp
  atlas/bmfont.cpp
  atlas/charset.cpp
  atlas/packing.cpp
  atlas/skyline.cpp
  drawing/dropouts.cpp
  drawing/frame.cpp
  drawing/ink_parts.cpp
  drawing/layout_ink.cpp
  drawing/layout_outlines.cpp
  drawing/line_renderer.cpp
  drawing/render.cpp
  drawing/screen_modes.cpp
  drawing/stroked_text.cpp
  drawing/svg_export.cpp
  layout/block_builder.cpp
  layout/box_fitting.cpp
  layout/caret_cells.cpp
  layout/decorations.cpp
  layout/editable_layout.cpp
  layout/layout.cpp
  layout/line_breaker.cpp
  layout/line_setter.cpp
  layout/paragraph.cpp
  layout/span_styles.cpp
  layout/text_checks.cpp
  layout/text_prefix.cpp
  layout/typesetter.cpp
  markup/pango_attributes.cpp
  markup/pango_markup.cpp
  matching/font_chain.cpp
  matching/font_library.cpp
  matching/font_matcher.cpp
  matching/installed_fonts.cpp
  matching/span_fonts.cpp
  options/option_checks.cpp
  options/option_parsers.cpp
  options/option_table.cpp
  plot/curve_plot.cpp
  plot/figure.cpp
  plot/glyph_plot.cpp
  shaping/font_summary.cpp
  shaping/pair_kerner.cpp
  shaping/shaper.cpp
  shaping/unicode.cpp)
batten_depend(batten harfbuzz>=4)
batten_depend(batten icu-uc)
batten_depend_optionally(batten BATTEN_USE_FONTCONFIG
  WITH matching/font_catalog_fontconfig.cpp fontconfig WITHOUT matching/font_catalog_none.cpp)

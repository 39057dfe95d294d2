#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

batten_status batten_style_create(const batten_font* font, double size, batten_style** style) {
  return create(style, [&] { return batten_style{required(font, "font").font, {.size = size}}; });
}

void batten_style_destroy(batten_style* style) {
  delete style;
}

batten_status batten_style_add_fallback(batten_style* style, const batten_font* font) {
  return guarded([&] {
    required(style, "style").options.fallback_fonts.push_back(required(font, "font").font);
  });
}

batten_status batten_style_set_shaping(batten_style* style, const char* features,
                                       const char* language, int direction) {
  return guarded([&] {
    TextOptions& options = required(style, "style").options;
    options.direction = to_enum(direction, Direction::bottom_to_top, "direction");
    options.features = features != nullptr ? features : "";
    options.language = language != nullptr ? language : "";
  });
}

batten_status batten_style_set_paragraph(batten_style* style, double width, int align) {
  return guarded([&] {
    required(style, "style").options.align = to_enum(align, Align::justify, "align");
    style->options.width = width != 0 ? std::optional(width) : std::nullopt;
  });
}

batten_status batten_style_set_spacing(batten_style* style, double line_height,
                                       double letter_spacing) {
  return guarded([&] {
    required(style, "style").options.line_height = line_height;
    style->options.letter_spacing = letter_spacing;
  });
}

batten_status batten_layout_create(const batten_style* style, const char* text, size_t size,
                                   batten_layout** layout) {
  return create(layout, [&] {
    required(style, "style");
    return layout_text(style->font, {size > 0 ? &required(text, "text") : "", size},
                       style->options);
  });
}

void batten_layout_destroy(batten_layout* layout) {
  delete layout;
}

batten_status batten_layout_get_info(const batten_layout* layout, batten_layout_info* info) {
  return guarded([&] {
    const TextLayout& own = required(layout, "layout").layout;
    const auto to_c = [](const Rect& r) { return batten_rect{r.left, r.top, r.right, r.bottom}; };
    required(info, "info") = {own.glyphs.size(), own.lines.size(), own.missing_characters.size(),
                              to_c(own.box), to_c(ink_bounds(own).value_or(Rect{}))};
  });
}

batten_status batten_layout_get_glyph(const batten_layout* layout, size_t index,
                                      batten_placed_glyph* glyph) {
  return guarded([&] {
    const std::vector<PlacedGlyph>& glyphs = required(layout, "layout").layout.glyphs;
    require_in_range("index", static_cast<double>(index), 0,
                     static_cast<double>(glyphs.size()) - 1);
    const PlacedGlyph& own = glyphs[index];
    required(glyph, "glyph") = {own.font, own.id, own.cluster, own.origin.x, own.origin.y};
  });
}

batten_status batten_layout_draw(const batten_layout* layout, double x, double y, uint32_t color,
                                 const batten_view* view) {
  return guarded([&] {
    Canvas canvas(to_view(view));
    canvas.transform(Transform::translate(x, y));
    draw_layout(canvas, required(layout, "layout").layout, {batten::from_rgba(color)});
  });
}

batten_status batten_layout_render(const batten_layout* layout, uint32_t foreground,
                                   uint32_t background, int margin, batten_image** image) {
  return create(image, [&] {
    return render_layout(required(layout, "layout").layout,
                         {.foreground = batten::from_rgba(foreground),
                          .background = batten::from_rgba(background),
                          .margin = margin});
  });
}

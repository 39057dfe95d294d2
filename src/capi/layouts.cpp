#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

const TextLayout& layout_of(const batten_layout* layout) {
  const auto* editable = std::get_if<EditableLayout>(&required(layout, "layout").layout);
  return editable != nullptr ? editable->layout() : std::get<TextLayout>(layout->layout);
}

const EditableLayout& editable_of(const batten_layout* layout) {
  if (const auto* editable = std::get_if<EditableLayout>(&required(layout, "layout").layout))
    return *editable;
  throw Error(ErrorCode::invalid_argument, "layout",
              "it was not made by batten_layout_create_editable");
}

RenderOptions render_options_for(const batten_layout* layout,
                                 const batten_render_options* options) {
  return required(layout, "layout").drawing.over(to_render_options(options));
}

RenderOptions telling_of(const batten_layout* layout, const batten_render_options* options) {
  RenderOptions own = render_options_for(layout, options);
  std::ranges::for_each(layout_of(layout).warnings, own.warning);
  return own;
}

// `set` takes the style's text options, and returns either kind of layout.
template <typename Set>
batten_status create_layout(const batten_style* style, batten_layout** layout, const Set& set) {
  return create(layout, [&] { return batten_layout{set(text_options_of(style)), style->drawing}; });
}

}  // namespace

batten_status batten_layout_create(const batten_style* style, const char* text, size_t size,
                                   batten_layout** layout) {
  return create_layout(style, layout, [&](const TextOptions& options) {
    return layout_text(style->font, {size > 0 ? &required(text, "text") : "", size}, options);
  });
}

batten_status batten_layout_create_editable(const batten_style* style, const char* text,
                                            size_t size, batten_layout** layout) {
  return create_layout(style, layout, [&](const TextOptions& options) {
    return EditableLayout(style->font, {to_span(text, size, "text").data(), size}, options);
  });
}

batten_status batten_layout_create_shaped(const batten_style* style,
                                          const batten_shaped_glyph* glyphs, size_t count,
                                          batten_layout** layout) {
  return create_layout(style, layout, [&](const TextOptions& options) {
    return layout_shaped_glyphs(style->font, to_vector(glyphs, count, "glyphs", to_shaped),
                                options);
  });
}

void batten_layout_destroy(batten_layout* layout) {
  delete layout;
}

batten_status batten_layout_get_info(const batten_layout* layout, batten_layout_info* info) {
  return guarded([&] {
    const TextLayout& own = layout_of(layout);
    required(info, "info") = {own.glyphs.size(), own.lines.size(), own.missing_characters.size(),
                              to_c(own.box), to_c(ink_bounds(own).value_or(Rect{}))};
  });
}

batten_status batten_layout_get_glyph(const batten_layout* layout, size_t index,
                                      batten_placed_glyph* glyph) {
  return guarded([&] {
    const PlacedGlyph& own = item_at(layout_of(layout).glyphs, index);
    required(glyph, "glyph") = {own.font, own.id, own.cluster, own.origin.x, own.origin.y};
  });
}

batten_status batten_layout_get_line(const batten_layout* layout, size_t index, batten_line* line) {
  return guarded([&] {
    const TextLine& own = item_at(layout_of(layout).lines, index);
    required(line, "line") = {own.first_glyph,  own.glyph_count, own.text_begin, own.text_end,
                              to_c(own.origin), own.advance,     to_c(own.box)};
  });
}

batten_status batten_layout_get_extents(const batten_layout* layout, batten_glyph_extent* extents,
                                        size_t capacity, size_t* count) {
  return guarded([&] {
    const TextLayout& own = layout_of(layout);
    const std::vector<std::optional<Rect>> ink = glyph_bounds(own);
    give_list(own.glyphs, extents, capacity, count, [&](const PlacedGlyph& glyph) {
      return batten_glyph_extent{glyph.style > 0 ? own.styles[glyph.style - 1].size : own.size,
                                 glyph.advance, glyph.sideways ? 1 : 0,
                                 to_c(ink[&glyph - own.glyphs.data()].value_or(Rect{}))};
    });
  });
}

batten_status batten_layout_get_font(const batten_layout* layout, uint32_t index,
                                     batten_font** font) {
  return create(font, [&] { return item_at(layout_of(layout).fonts, index); });
}

batten_status batten_layout_get_missing(const batten_layout* layout, uint32_t* characters,
                                        size_t capacity, size_t* count) {
  return guarded([&] {
    give_list(layout_of(layout).missing_characters, characters, capacity, count, std::identity());
  });
}

batten_status batten_layout_get_outcome(const batten_layout* layout, double* size,
                                        int* is_truncated) {
  return guarded([&] {
    required(size, "size") = layout_of(layout).size;
    required(is_truncated, "is_truncated") = layout_of(layout).is_truncated ? 1 : 0;
  });
}

batten_status batten_layout_get_frame(const batten_layout* layout,
                                      const batten_render_options* options, batten_point* size,
                                      batten_transform* to_image) {
  return guarded([&] {
    const auto [width, height, t] =
        frame_layout(layout_of(layout), render_options_for(layout, options));
    required(size, "size") = {width, height};
    required(to_image, "to_image") = {t.a, t.b, t.c, t.d, t.e, t.f};
  });
}

batten_status batten_layout_draw(const batten_layout* layout, double x, double y, uint32_t color,
                                 const batten_view* view) {
  return guarded([&] {
    Canvas canvas(to_view(view));
    canvas.transform(Transform::translate(x, y));
    draw_layout(canvas, layout_of(layout), {batten::canvas::from_rgba(color)});
  });
}

batten_status batten_layout_render(const batten_layout* layout, uint32_t foreground,
                                   uint32_t background, int margin, batten_image** image) {
  return create(image, [&] {
    const RenderOptions given{.foreground = canvas::from_rgba(foreground),
                              .background = canvas::from_rgba(background),
                              .margin = margin};
    return render_layout(layout_of(layout), required(layout, "layout").drawing.over(given));
  });
}

batten_status batten_layout_render_with(const batten_layout* layout,
                                        const batten_render_options* options,
                                        batten_image** image) {
  return create(image,
                [&] { return render_layout(layout_of(layout), telling_of(layout, options)); });
}

batten_status batten_layout_to_svg(const batten_layout* layout,
                                   const batten_render_options* options, batten_buffer** svg) {
  return create(svg, [&] { return layout_to_svg(layout_of(layout), telling_of(layout, options)); });
}

batten_status batten_layout_to_path(const batten_layout* layout, batten_path** path) {
  return create(path, [&] { return builder_of(layout_to_path(layout_of(layout))); });
}

batten_status batten_canvas_draw_layout(batten_canvas* canvas, const batten_layout* layout,
                                        const batten_paint* paint) {
  return guarded(
      [&] { draw_layout(required(canvas, "canvas").canvas, layout_of(layout), to_paint(paint)); });
}

batten_status batten_layout_get_caret(const batten_layout* layout, batten_position position,
                                      batten_caret* caret) {
  return guarded([&] {
    const Caret own = editable_of(layout).caret({position.offset, position.trails != 0});
    required(caret, "caret") = {to_c(own.box), own.line, own.is_reversed ? 1 : 0};
  });
}

batten_status batten_layout_get_position(const batten_layout* layout, double x, double y,
                                         batten_position* position) {
  return guarded([&] {
    const TextPosition own = editable_of(layout).position_at({x, y});
    required(position, "position") = {own.offset, own.trails ? 1 : 0};
  });
}

batten_status batten_layout_get_selection(const batten_layout* layout, size_t from, size_t to,
                                          batten_rect* boxes, size_t capacity, size_t* count) {
  return guarded([&] {
    give_list(editable_of(layout).selection(from, to), boxes, capacity, count,
              [](const Rect& box) { return to_c(box); });
  });
}

batten_status batten_layout_step(const batten_layout* layout, size_t offset, int forwards,
                                 size_t* next) {
  return guarded([&] {
    const EditableLayout& own = editable_of(layout);
    required(next, "next") =
        forwards != 0 ? own.next_grapheme(offset) : own.previous_grapheme(offset);
  });
}

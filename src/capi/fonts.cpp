#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

FontOptions batten::capi::to_font_options(const batten_font_options* options) {
  const auto given = read_options(options, batten_font_options_init);
  return {given.face_index, to_string(given.instance),
          to_vector(given.variations, given.variation_count, "variations", to_variation)};
}

batten_status batten_font_options_init(batten_font_options* options, size_t size) {
  batten_font_options defaults{};
  return init_options(options, size, defaults);
}

batten_status batten_font_open(const char* path, int face_index, batten_font** font) {
  return create(font, [&] {
    return Font(system::utf8_path(&required(path, "path")), {.face_index = face_index});
  });
}

batten_status batten_font_open_memory(const void* bytes, size_t size, int face_index,
                                      batten_font** font) {
  return create(font, [&] {
    return Font::from_memory(to_bytes(&required(static_cast<const char*>(bytes), "bytes"), size),
                             {.face_index = face_index});
  });
}

batten_status batten_font_open_borrowed(const void* bytes, size_t size,
                                        const batten_font_options* options,
                                        void (*release)(void* user), void* user,
                                        batten_font** font) {
  const auto let_go = [release](void* data) {
    if (release != nullptr) release(data);
  };
  std::shared_ptr<const void> owner;
  const batten_status status = guarded([&] { owner = std::shared_ptr<void>(user, let_go); });
  if (font != nullptr) *font = nullptr;
  if (status != BATTEN_OK) return status;
  return create(font, [&] {
    return Font::from_borrowed(to_bytes(bytes, size), to_font_options(options), owner);
  });
}

batten_status batten_font_reopen(const batten_font* font, const batten_font_options* options,
                                 batten_font** reopened) {
  return create(reopened,
                [&] { return required(font, "font").font.reopened(to_font_options(options)); });
}

batten_status batten_font_vary(const batten_font* font, const char* axis, double value,
                               batten_font** varied) {
  return create(varied, [&] {
    FontOptions options = required(font, "font").font.options();
    options.variations.push_back({&required(axis, "axis"), value});
    return font->font.reopened(options);
  });
}

void batten_font_destroy(batten_font* font) {
  delete font;
}

batten_status batten_font_get_metrics(const batten_font* font, batten_font_metrics* metrics) {
  return guarded([&] {
    const Font& own = required(font, "font").font;
    const FontMetrics m = own.metrics();
    required(metrics, "metrics") = {own.units_per_em(),   own.glyph_count(), m.ascender,
                                    m.descender,          m.line_gap,        m.underline_position,
                                    m.underline_thickness};
  });
}

batten_status batten_font_get_glyph(const batten_font* font, uint32_t character, uint32_t* glyph) {
  return guarded([&] {
    required(glyph, "glyph") = required(font, "font").font.glyph_for(character).value_or(0);
  });
}

batten_status batten_font_get_advance(const batten_font* font, uint32_t glyph, double* advance) {
  return guarded(
      [&] { required(advance, "advance") = required(font, "font").font.advance(glyph); });
}

batten_status batten_font_get_info(const batten_font* font, batten_font_info* info) {
  return guarded([&] {
    const Font& own = required(font, "font").font;
    const FontMetrics m = own.metrics();
    required(info, "info") = {
        m.cap_height,          m.x_height,       m.strikeout_position,    m.strikeout_thickness,
        own.face_index(),      own.face_count(), own.has_color() ? 1 : 0, own.axes().size(),
        own.instances().size()};
  });
}

batten_status batten_font_get_name(const batten_font* font, int kind, size_t index,
                                   batten_buffer** name) {
  return create(name, [&] {
    const Font& own = required(font, "font").font;
    require_in_range("kind", kind, BATTEN_NAME_FAMILY, BATTEN_NAME_INSTANCE);
    if (kind == BATTEN_NAME_GLYPH)
      return own.glyph_name(static_cast<GlyphId>(std::min<std::size_t>(index, UINT32_MAX)));
    if (kind == BATTEN_NAME_AXIS) return item_at(own.axes(), index).name;
    if (kind == BATTEN_NAME_INSTANCE) return item_at(own.instances(), index).name;
    return kind == BATTEN_NAME_FAMILY ? own.family() : own.style();
  });
}

batten_status batten_font_get_axis(const batten_font* font, size_t index, batten_axis* axis) {
  return guarded([&] {
    const Axis own = item_at(required(font, "font").font.axes(), index);
    const std::vector<Variation> position = font->font.options().variations;
    required(axis, "axis") = {{},
                              own.minimum,
                              own.default_value,
                              own.maximum,
                              position.empty() ? own.default_value : position[index].value};
    own.tag.copy(axis->tag, 4);
  });
}

batten_status batten_font_get_characters(const batten_font* font, uint32_t* characters,
                                         size_t capacity, size_t* count) {
  return guarded([&] {
    give_list(required(font, "font").font.characters(), characters, capacity, count,
              std::identity());
  });
}

batten_status batten_font_find_glyph(const batten_font* font, const char* name, uint32_t* glyph) {
  return guarded([&] {
    const std::optional<GlyphId> found = required(font, "font").font.glyph_named(to_string(name));
    if (!found)
      throw Error(ErrorCode::not_found, font->font.name(),
                  "no glyph is named '" + to_string(name) + "'");
    required(glyph, "glyph") = *found;
  });
}

batten_status batten_font_is_color_glyph(const batten_font* font, uint32_t glyph, int* is_color) {
  return guarded([&] {
    required(is_color, "result") = required(font, "font").font.is_color_glyph(glyph) ? 1 : 0;
  });
}

batten_status batten_font_get_outline(const batten_font* font, uint32_t glyph,
                                      batten_path** outline) {
  return create(outline, [&] { return builder_of(required(font, "font").font.outline(glyph)); });
}

batten_status batten_font_get_ink_bounds(const batten_font* font, uint32_t glyph,
                                         batten_rect* bounds) {
  return guarded([&] {
    required(bounds, "bounds") =
        to_c(required(font, "font").font.ink_bounds(glyph).value_or(Rect{}));
  });
}

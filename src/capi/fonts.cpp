#include "capi/handles.hpp"
#include "font/face.hpp"
#include "shaping/shaper.hpp"

using namespace batten;
using namespace batten::capi;

batten_status batten_font_open(const char* path, int face_index, batten_font** font) {
  return create(font, [&] { return Font(&required(path, "path"), {.face_index = face_index}); });
}

batten_status batten_font_open_memory(const void* bytes, size_t size, int face_index,
                                      batten_font** font) {
  return create(font, [&] {
    return Font::from_memory({&required(static_cast<const std::uint8_t*>(bytes), "bytes"), size},
                             {.face_index = face_index});
  });
}

batten_status batten_font_open_built_in(batten_font** font) {
  return create(font, Font::built_in);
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
  return guarded([&] {
    FontFace::of(required(font, "font").font).check_glyph(glyph);
    required(advance, "advance") = ShapingFont::of(font->font).advance(glyph);
  });
}

batten_status batten_rasterizer_create(size_t cache_budget, batten_rasterizer** rasterizer) {
  return create(rasterizer, [&] { return Rasterizer({cache_budget}); });
}

void batten_rasterizer_destroy(batten_rasterizer* rasterizer) {
  delete rasterizer;
}

batten_status batten_glyph_get_box(batten_rasterizer* rasterizer, const batten_font* font,
                                   uint32_t glyph, double size, double x, double y,
                                   batten_box* box) {
  return guarded([&] {
    const PixelRect found =
        required(rasterizer, "rasterizer")
            .rasterizer.glyph_box(required(font, "font").font, glyph, {size, {x, y}});
    required(box, "box") = {found.x, found.y, found.width, found.height};
  });
}

batten_status batten_glyph_draw(batten_rasterizer* rasterizer, const batten_font* font,
                                uint32_t glyph, double size, double x, double y, uint8_t* pixels,
                                int width, int height, ptrdiff_t stride) {
  return guarded([&] {
    required(rasterizer, "rasterizer")
        .rasterizer.draw_glyph(required(font, "font").font, glyph, {size, {x, y}},
                               {pixels, width, height, stride});
  });
}

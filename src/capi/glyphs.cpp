#include "capi/handles.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct batten_growing_atlas {
  batten::GrowingAtlas atlas;
  batten_listener listener;
  std::vector<batten::AtlasChange> changes{};  // Still to be told, from the last.
};

using namespace batten;
using namespace batten::capi;

namespace {

GlyphImageOptions to_image_options(const batten_glyph_options& o) {
  return {to_enum(o.form, GlyphForm::mtsdf, "form"),
          {o.size, to_point(o.origin), to_transform(o.transform), to_fit(o.fit),
           to_hinting(o.hinting), o.embolden},
          o.range,
          canvas::from_rgba(o.foreground),
          o.palette,
          to_format(o.color_format),
          reinterpret_cast<const ColorFormats*>(o.color_formats)};
}

template <typename Render>
batten_status give_image(batten_rasterizer* rasterizer, const batten_glyph_options* options,
                         batten_glyph_image* image, const Render& render) {
  return guarded([&] {
    required(image, "image") = {};
    const auto given = read_options(options, batten_glyph_options_init);
    GlyphImage drawn =
        render(required(rasterizer, "rasterizer").rasterizer, to_image_options(given));
    std::ranges::for_each(drawn.warnings, warning_of(given.listener));
    rasterizer->last_image = std::move(drawn.image);
    *image = {to_c(rasterizer->last_image), to_c(drawn.box), to_c(drawn.advance),
              drawn.has_color ? 1 : 0};
  });
}

}  // namespace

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

batten_status batten_glyph_options_init(batten_glyph_options* options, size_t size) {
  batten_glyph_options defaults{};
  defaults.size = GlyphOptions().size;
  defaults.transform = identity;
  defaults.range = GlyphImageOptions().range;
  defaults.foreground = opaque_white;
  defaults.color_format = BATTEN_FORMAT_RGBA;
  return init_options(options, size, defaults);
}

batten_status batten_glyph_render(batten_rasterizer* rasterizer, const batten_font* font,
                                  uint32_t glyph, const batten_glyph_options* options,
                                  batten_glyph_image* image) {
  return give_image(rasterizer, options, image, [&](Rasterizer& own, const GlyphImageOptions& how) {
    return render_glyph(own, required(font, "font").font, glyph, how);
  });
}

batten_status batten_glyph_render_run(batten_rasterizer* rasterizer, const batten_font* font,
                                      const batten_shaped_glyph* glyphs, size_t count,
                                      const batten_glyph_options* options,
                                      batten_glyph_image* image) {
  return give_image(rasterizer, options, image, [&](Rasterizer& own, const GlyphImageOptions& how) {
    return render_glyph_run(own, required(font, "font").font,
                            to_vector(glyphs, count, "glyphs", to_shaped), how);
  });
}

batten_status batten_growing_atlas_options_init(batten_growing_atlas_options* options,
                                                size_t size) {
  batten_growing_atlas_options defaults{};
  defaults.page_width = defaults.page_height = GrowingAtlasOptions().page_size.width;
  defaults.padding = GrowingAtlasOptions().padding;
  defaults.max_pages = GrowingAtlasOptions().max_pages;
  return init_options(options, size, defaults);
}

batten_status batten_growing_atlas_create(const batten_glyph_options* glyph_options,
                                          const batten_growing_atlas_options* options,
                                          batten_growing_atlas** atlas) {
  return create(atlas, [&] {
    const auto glyphs = read_options(glyph_options, batten_glyph_options_init);
    const auto pages = read_options(options, batten_growing_atlas_options_init);
    return batten_growing_atlas{GrowingAtlas({to_image_options(glyphs),
                                              {pages.page_width, pages.page_height},
                                              pages.padding,
                                              pages.max_pages}),
                                glyphs.listener};
  });
}

void batten_growing_atlas_destroy(batten_growing_atlas* atlas) {
  delete atlas;
}

batten_status batten_growing_atlas_add(batten_growing_atlas* atlas, const batten_font* font,
                                       uint32_t glyph, const batten_glyph_options* options,
                                       batten_atlas_entry* entry) {
  return guarded([&] {
    GrowingAtlas& own = required(atlas, "atlas").atlas;
    const AtlasEntry found =
        options == nullptr
            ? own.add(to_font(font), glyph)
            : own.add(to_font(font), glyph,
                      to_image_options(read_options(options, batten_glyph_options_init)).glyph);
    for (const std::string& warning : own.take_warnings()) warning_of(atlas->listener)(warning);
    required(entry, "entry") = {found.page, to_c(found.source), to_c(found.target),
                                to_c(found.advance), found.has_color ? 1 : 0};
  });
}

batten_status batten_growing_atlas_get_page(const batten_growing_atlas* atlas, int page,
                                            batten_view* view) {
  return guarded([&] { required(view, "view") = to_c(required(atlas, "atlas").atlas.page(page)); });
}

batten_status batten_growing_atlas_take_change(batten_growing_atlas* atlas, int* page,
                                               batten_box* box) {
  return guarded([&] {
    required(page, "page") = -1;
    required(box, "box") = {};
    std::vector<AtlasChange>& changes = required(atlas, "atlas").changes;
    if (changes.empty()) {
      changes = atlas->atlas.take_changes();
      std::ranges::reverse(changes);
    }
    if (changes.empty()) return;
    *page = changes.back().page;
    *box = to_c(changes.back().box);
    changes.pop_back();
  });
}

batten_status batten_growing_atlas_clear(batten_growing_atlas* atlas) {
  return guarded([&] { required(atlas, "atlas").atlas.clear(); });
}

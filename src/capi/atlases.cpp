#include "capi/handles.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
struct batten_atlas {
  batten::Atlas atlas;
};

using namespace batten;
using namespace batten::capi;

batten_status batten_atlas_options_init(batten_atlas_options* options, size_t size) {
  batten_atlas_options defaults{};
  defaults.size = AtlasOptions().size;
  defaults.range = AtlasOptions().range;
  defaults.padding = AtlasOptions().padding;
  defaults.max_size = AtlasOptions().max_size;
  defaults.max_pages = defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_atlas_create(const batten_font* const* fonts, size_t font_count,
                                  const batten_atlas_options* options, batten_atlas** atlas) {
  return create(atlas, [&] {
    const auto o = read_options(options, batten_atlas_options_init);
    const std::vector<Font> all = to_vector(fonts, font_count, "fonts", to_font);
    if (all.empty()) throw Error(ErrorCode::invalid_argument, "fonts", "there are none");
    AtlasOptions own;
    own.size = o.size;
    own.range = o.range;
    own.all_glyphs = o.all_glyphs != 0;
    own.each_font = o.each_font != 0;
    own.padding = o.padding;
    own.max_size = o.max_size;
    own.max_pages = o.max_pages;
    own.threads = o.threads;
    own.type = to_enum(o.type, AtlasType::mtsdf, "type");
    own.fit = to_fit(o.fit);
    if (!to_string(o.charset_file).empty())
      own.characters = read_charset(system::utf8_path(o.charset_file));
    for (const char32_t character : to_span(o.characters, o.character_count, "characters"))
      own.characters.push_back(character);
    own.more_fonts.assign(all.begin() + 1, all.end());
    own.progress = progress_of(o.listener);
    Atlas made = make_atlas(all[0], own);
    std::ranges::for_each(made.warnings, warning_of(o.listener));
    return made;
  });
}

void batten_atlas_destroy(batten_atlas* atlas) {
  delete atlas;
}

batten_status batten_atlas_get_info(const batten_atlas* atlas, batten_atlas_info* info) {
  return guarded([&] {
    const Atlas& own = required(atlas, "atlas").atlas;
    required(info, "info") = {own.glyphs.size(), own.kerning.size(), own.missing_characters.size(),
                              own.left_out.size(), own.page_count()};
  });
}

batten_status batten_atlas_get_page(const batten_atlas* atlas, int page, batten_view* view) {
  return guarded([&] {
    require_in_range("page", page, 0, required(atlas, "atlas").atlas.page_count() - 1);
    required(view, "view") = to_c(atlas->atlas.page(page));
  });
}

batten_status batten_atlas_get_glyph(const batten_atlas* atlas, size_t index,
                                     batten_atlas_glyph* glyph) {
  return guarded([&] {
    const Atlas& all = required(atlas, "atlas").atlas;
    const AtlasGlyph& own = item_at(all.glyphs, index);
    required(glyph, "glyph") = {
        own.font,
        own.id,
        own.unicode.value_or(0),
        {own.page, to_c(own.source), to_c(own.target), {own.advance, 0}, own.has_color ? 1 : 0}};
  });
}

batten_status batten_atlas_get_kerning(const batten_atlas* atlas, size_t index,
                                       batten_atlas_kerning* pair) {
  return guarded([&] {
    const AtlasKerning& own = item_at(required(atlas, "atlas").atlas.kerning, index);
    required(pair, "pair") = {own.first, own.second, own.advance};
  });
}

batten_status batten_atlas_to_json(const batten_atlas* atlas, batten_buffer** json) {
  return create(json, [&] { return to_json(required(atlas, "atlas").atlas); });
}

batten_status batten_atlas_to_bmfont(const batten_atlas* atlas, const char* const* page_names,
                                     size_t name_count, batten_buffer** text) {
  return create(text, [&] {
    return to_bmfont_pages(required(atlas, "atlas").atlas,
                           to_vector(page_names, name_count, "page names", to_string));
  });
}

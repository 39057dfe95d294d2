#include "text/shaping/shaper.hpp"

#include <algorithm>
#include <array>
#include <new>

#include <hb-ot.h>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "font/opentype/table_directory.hpp"

namespace batten::text {
namespace {

// HarfBuzz takes no lock to shape, but the first call of each of these takes that of `atexit`. They
// are made as the library loads, where no thread can be caught in them by a fork.
[[gnu::constructor]] void start_harfbuzz() {
  hb_language_from_string("und", -1);
  hb_unicode_funcs_get_default();
}

const FontFace& face_in(void* data) {
  return *static_cast<const FontFace*>(data);
}

void* as_data(const FontFace& face) {
  return const_cast<FontFace*>(&face);  // HarfBuzz only hands it back.
}

hb_blob_t* load_table(hb_face_t* /*face*/, hb_tag_t tag, void* data) noexcept {
  try {
    const std::array letters{static_cast<char>(tag >> 24), static_cast<char>(tag >> 16),
                             static_cast<char>(tag >> 8), static_cast<char>(tag)};
    const TableReader table = face_in(data).table({letters.data(), letters.size()});
    return hb_blob_create(reinterpret_cast<const char*>(table.address()),
                          static_cast<unsigned>(table.size()), HB_MEMORY_MODE_READONLY, nullptr,
                          nullptr);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

// HarfBuzz reads plain OpenType in place. FreeType unpacks the tables of WOFF for it.
hb_face_t* make_face(const FontFace& face) {
  hb_face_t* made = nullptr;
  if (font::is_plain_sfnt(face.file().bytes)) {
    const std::string_view bytes = face.file().text();
    hb_blob_t* blob = hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                                     HB_MEMORY_MODE_READONLY, nullptr, nullptr);
    made = hb_face_create(blob, static_cast<unsigned>(face.face_index()));
    hb_blob_destroy(blob);
  } else {
    made = hb_face_create_for_tables(load_table, as_data(face), nullptr);
  }
  hb_face_set_upem(made, static_cast<unsigned>(face.units_per_em()));
  hb_face_set_glyph_count(made, face.glyph_count());
  return made;
}

// What HarfBuzz cannot read for itself: old character maps, and the metrics of PostScript fonts.
hb_font_funcs_t* make_freetype_funcs(const FontFace& face) {
  hb_font_funcs_t* funcs = hb_font_funcs_create();
  hb_font_funcs_set_nominal_glyph_func(
      funcs,
      [](hb_font_t* font, void* data, hb_codepoint_t character, hb_codepoint_t* glyph,
         void*) -> hb_bool_t {
        *glyph = face_in(data).character_map().glyph_for(character);
        // What the Unicode table lacks, a symbol table beside it may have.
        if (*glyph == 0 && face_in(data).character_map().is_unicode_table())
          return hb_font_get_nominal_glyph(hb_font_get_parent(font), character, glyph);
        return static_cast<hb_bool_t>(*glyph != 0);
      },
      nullptr, nullptr);
  if (face.has_tables()) return funcs;
  hb_font_funcs_set_glyph_h_advance_func(
      funcs,
      [](hb_font_t*, void* data, hb_codepoint_t glyph, void*) {
        return face_in(data).advance(glyph);
      },
      nullptr, nullptr);
  hb_font_funcs_set_glyph_h_kerning_func(
      funcs,
      [](hb_font_t*, void* data, hb_codepoint_t left, hb_codepoint_t right, void*) {
        return face_in(data).kerning(left, right);
      },
      nullptr, nullptr);
  return funcs;
}

hb_font_t* make_font(const FontFace& face) {
  hb_face_t* shaping_face = make_face(face);
  hb_font_t* font = hb_font_create(shaping_face);
  hb_face_destroy(shaping_face);
  std::vector<float> coordinates;
  for (const double value : face.coordinates()) coordinates.push_back(static_cast<float>(value));
  hb_ot_font_set_funcs(font);  // Newer versions take the default from the environment.
  if (const font::DesignPosition& position = face.position(); position.is_warped_across_axes) {
    hb_font_set_var_coords_normalized(font, position.normalized.data(),
                                      static_cast<unsigned>(position.normalized.size()));
  } else if (!coordinates.empty()) {
    hb_font_set_var_coords_design(font, coordinates.data(),
                                  static_cast<unsigned>(coordinates.size()));
  }
  if (!face.character_map().suits_shaper()) {
    hb_font_t* parent = font;
    font = hb_font_create_sub_font(parent);
    hb_font_destroy(parent);
    hb_font_funcs_t* funcs = make_freetype_funcs(face);
    hb_font_set_funcs(font, funcs, as_data(face), nullptr);
    hb_font_funcs_destroy(funcs);
  }
  hb_font_make_immutable(font);
  return font;
}

}  // namespace

ShapingFont::ShapingFont(const FontFace& face) : font_(make_font(face), hb_font_destroy) {
  if (face.table("Silf").empty()) return;
  hb_segment_properties_t properties = HB_SEGMENT_PROPERTIES_DEFAULT;
  properties.direction = HB_DIRECTION_LTR;
  hb_shape_plan_t* plan =
      hb_shape_plan_create(hb_font_get_face(get()), &properties, nullptr, 0, shapers.data());
  const char* chosen = hb_shape_plan_get_shaper(plan);
  uses_graphite_ = chosen != nullptr && std::string_view(chosen) == shapers[0];
  hb_shape_plan_destroy(plan);
}

bool ShapingFont::has_variant(char32_t character, char32_t selector) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_variation_glyph(get(), character, selector, &glyph) != 0 && glyph != 0;
}

bool ShapingFont::has(char32_t character) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(get(), character, &glyph) != 0 && glyph != 0;
}

int ShapingFont::advance(GlyphId glyph) const {
  return hb_font_get_glyph_h_advance(get(), glyph);
}

void read_shaped_glyphs(hb_buffer_t* buffer, std::vector<ShapedGlyph>& glyphs) {
  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, nullptr);
  const auto point = [](hb_position_t x, hb_position_t y) {
    return Point{static_cast<double>(x), static_cast<double>(y)};
  };
  glyphs.resize(count);
  for (unsigned i = 0; i < count; ++i) {
    const hb_glyph_position_t& p = positions[i];
    glyphs[i] = {infos[i].codepoint, infos[i].cluster, point(p.x_advance, p.y_advance),
                 point(p.x_offset, p.y_offset)};
  }
}

std::vector<hb_feature_t> parse_features(std::string_view list) {
  std::vector<hb_feature_t> features;
  for (const std::string_view text : split(list, ",")) {
    if (hb_feature_from_string(text.data(), static_cast<int>(text.size()),
                               &features.emplace_back()) == 0) {
      throw Error(ErrorCode::invalid_argument, "features",
                  "cannot read '" + std::string(text) + "'; write them like smcp,-liga,salt=2");
    }
  }
  return features;
}

// Left unset, the language would come from the locale. "und" is BCP 47's "undetermined".
Shaper::Shaper(std::string_view features, const std::string& language)
    : features_(parse_features(features)),
      language_(hb_language_from_string(language.empty() ? "und" : language.c_str(), -1)),
      buffer_(hb_buffer_create(), hb_buffer_destroy) {}

std::span<const ShapedGlyph> Shaper::shape(const Font& font, const ShapingRun& run) {
  hb_buffer_t* buffer = buffer_.get();
  hb_buffer_clear_contents(buffer);
  hb_buffer_set_direction(buffer, run.direction);
  hb_buffer_set_script(buffer, run.script);
  hb_buffer_set_language(buffer, run.language != HB_LANGUAGE_INVALID ? run.language : language_);
  hb_buffer_add_utf32(buffer, reinterpret_cast<const std::uint32_t*>(run.text.data()),
                      static_cast<int>(run.text.size()), static_cast<unsigned>(run.begin),
                      static_cast<int>(run.end - run.begin));

  run_features_ = features_;
  const auto before = static_cast<unsigned>(run.characters_before);
  for (hb_feature_t& feature : run_features_) {
    feature.start -= std::min(feature.start, before);
    if (feature.end != HB_FEATURE_GLOBAL_END) feature.end -= std::min(feature.end, before);
  }
  // First, so that the caller's own features win.
  const auto turn_off = [&](hb_tag_t tag) {
    run_features_.insert(run_features_.begin(),
                         {tag, 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
  };
  if (run.letters_apart) turn_off(HB_TAG('c', 'a', 'l', 't'));
  if (run.is_spaced) turn_off(HB_TAG('l', 'i', 'g', 'a')), turn_off(HB_TAG('c', 'l', 'i', 'g'));
  run_features_.insert(run_features_.end(), run.features.begin(), run.features.end());
  const hb_bool_t shaped =
      hb_shape_full(ShapingFont::of(font).get(), buffer, run_features_.data(),
                    static_cast<unsigned>(run_features_.size()), shapers.data());
  if (shaped == 0 && ShapingFont::of(font).uses_graphite())
    throw Error(ErrorCode::invalid_font, font.name(), "its Graphite rules fail on the text");
  if (hb_buffer_allocation_successful(buffer) == 0) {
    throw Error(ErrorCode::limit_exceeded, font.name(),
                "shaping the text with it takes too much memory");
  }

  read_shaped_glyphs(buffer, glyphs_);
  return glyphs_;
}

}  // namespace batten::text

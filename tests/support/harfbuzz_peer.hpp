// HarfBuzz, called as hb-shape calls it.
#pragma once

#include <memory>
#include <string>
#include <tuple>

#include <hb.h>

#include "base/ascii.hpp"
#include "batten/compare_fonts.hpp"

namespace batten::test {

class HarfBuzzPeer {
 public:
  using Glyphs = std::vector<std::tuple<unsigned, int, int, int, int>>;

  explicit HarfBuzzPeer(const std::string& bytes) : font_(nullptr, hb_font_destroy) {
    hb_blob_t* blob = hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                                     HB_MEMORY_MODE_DUPLICATE, nullptr, nullptr);
    hb_face_t* face = hb_face_create(blob, 0);
    font_.reset(hb_font_create(face));
    hb_face_destroy(face);
    hb_blob_destroy(blob);
  }

  [[nodiscard]] hb_font_t* font() const { return font_.get(); }

  /// Each glyph's id, advance and offset.
  [[nodiscard]] Glyphs shape(const LayoutChange& change) const {
    const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(),
                                                                      hb_buffer_destroy);
    hb_buffer_add_utf8(buffer.get(), change.text.data(), static_cast<int>(change.text.size()), 0,
                       -1);
    hb_buffer_set_script(buffer.get(), hb_script_from_string(change.script.c_str(), -1));
    hb_buffer_set_language(buffer.get(), hb_language_from_string(change.language.c_str(), -1));
    hb_buffer_set_direction(buffer.get(), hb_direction_from_string(change.direction.c_str(), -1));
    hb_buffer_guess_segment_properties(buffer.get());
    std::vector<hb_feature_t> features;
    for (const std::string_view text : split(change.features, ","))
      hb_feature_from_string(text.data(), static_cast<int>(text.size()), &features.emplace_back());
    hb_shape(font_.get(), buffer.get(), features.data(), static_cast<unsigned>(features.size()));
    Glyphs glyphs;
    for (unsigned i = 0; i < hb_buffer_get_length(buffer.get()); ++i) {
      const hb_glyph_position_t& p = hb_buffer_get_glyph_positions(buffer.get(), nullptr)[i];
      glyphs.emplace_back(hb_buffer_get_glyph_infos(buffer.get(), nullptr)[i].codepoint,
                          p.x_advance, p.y_advance, p.x_offset, p.y_offset);
    }
    return glyphs;
  }

 private:
  std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font_;
};

}  // namespace batten::test

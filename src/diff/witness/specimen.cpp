#include "diff/witness/specimen.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "base/utf8.hpp"

namespace batten::diff {
namespace {

std::vector<GlyphId> glyphs_in(hb_buffer_t* buffer) {
  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  std::vector<GlyphId> glyphs(count);
  for (unsigned i = 0; i < count; ++i) glyphs[i] = infos[i].codepoint;
  return glyphs;
}

// HarfBuzz tells a listener of each step, and leaves out a table if the answer to its start is no.
struct Listener {
  static hb_bool_t hear(hb_buffer_t* buffer, hb_font_t* /*font*/, const char* words,
                        void* data) noexcept try {
    Listener& own = *static_cast<Listener*>(data);
    std::string_view message(words);
    if (message.starts_with("start table GPOS")) return 0;
    constexpr std::string_view start = "start lookup ";
    if (!message.starts_with(start)) return 1;
    message.remove_prefix(start.size());
    if (parse_number<unsigned>(message.substr(0, message.find(' '))) == own.lookup)
      own.seen.push_back(glyphs_in(buffer));
    return 1;
  } catch (const std::bad_alloc&) {
    return 0;
  }

  unsigned lookup = 0;
  std::vector<std::vector<GlyphId>> seen{};
};

}  // namespace

hb_script_t script_of_text(std::u32string_view text) {
  for (const char32_t character : text) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN)
      return script;
  }
  return HB_SCRIPT_COMMON;
}

std::vector<VariationSequence> variation_sequences(const Font& font) {
  constexpr std::size_t most_sequences = 1 << 18;
  constexpr std::size_t most_selectors = 260;
  using Set = std::unique_ptr<hb_set_t, void (*)(hb_set_t*)>;
  hb_font_t* shaping = text::ShapingFont::of(font).get();
  const Set selectors(hb_set_create(), hb_set_destroy);
  hb_face_collect_variation_selectors(hb_font_get_face(shaping), selectors.get());
  std::vector<VariationSequence> sequences;
  hb_codepoint_t selector = HB_SET_VALUE_INVALID;
  for (std::size_t i = 0; i < most_selectors && hb_set_next(selectors.get(), &selector) != 0 &&
                          selector <= last_character;
       ++i) {
    const Set characters(hb_set_create(), hb_set_destroy);
    hb_face_collect_variation_unicodes(hb_font_get_face(shaping), selector, characters.get());
    for (hb_codepoint_t character = HB_SET_VALUE_INVALID;
         hb_set_next(characters.get(), &character) != 0 && character <= last_character &&
         sequences.size() < most_sequences;) {
      hb_codepoint_t glyph = 0;
      hb_font_get_variation_glyph(shaping, character, selector, &glyph);
      if (!is_surrogate(character) && !is_surrogate(selector))
        sequences.push_back({character, selector, glyph});
    }
  }
  return sequences;
}

void SpecimenShaper::run(const Font& font, const Specimen& specimen) {
  hb_buffer_t* buffer = buffer_.get();
  hb_buffer_clear_contents(buffer);
  hb_buffer_add_utf32(buffer, reinterpret_cast<const std::uint32_t*>(specimen.text.data()),
                      static_cast<int>(specimen.text.size()), 0, -1);
  hb_buffer_set_direction(buffer, hb_direction_from_string(specimen.direction.c_str(), -1));
  hb_buffer_set_script(buffer, hb_script_from_string(specimen.script.c_str(), -1));
  hb_buffer_set_language(
      buffer,
      hb_language_from_string(specimen.language.empty() ? "und" : specimen.language.c_str(), -1));
  hb_buffer_guess_segment_properties(buffer);
  features_.clear();
  for (const std::string_view text : split(specimen.features, ",")) {
    if (hb_feature_from_string(text.data(), static_cast<int>(text.size()),
                               &features_.emplace_back()) == 0)
      features_.pop_back();
  }
  hb_shape_full(text::ShapingFont::of(font).get(), buffer, features_.data(),
                static_cast<unsigned>(features_.size()), text::shapers.data());
}

void SpecimenShaper::shape(const Font& font, const Specimen& specimen,
                           std::vector<ShapedGlyph>& glyphs) {
  run(font, specimen);
  text::read_shaped_glyphs(buffer_.get(), glyphs);
  std::erase_if(glyphs, [&](const ShapedGlyph& glyph) { return glyph.id >= font.glyph_count(); });
}

std::vector<std::vector<GlyphId>> SpecimenShaper::glyphs_before(const Font& font,
                                                                const Specimen& specimen,
                                                                std::optional<unsigned> lookup) {
  if (!lookup) {
    run(font, specimen);
    if (HB_DIRECTION_IS_BACKWARD(hb_buffer_get_direction(buffer_.get())))
      hb_buffer_reverse(buffer_.get());
    return {glyphs_in(buffer_.get())};
  }
  Listener listener{*lookup};
  const auto deafen = [](hb_buffer_t* buffer) {
    hb_buffer_set_message_func(buffer, nullptr, nullptr, nullptr);
  };
  const std::unique_ptr<hb_buffer_t, decltype(deafen)> listening(buffer_.get());
  hb_buffer_set_message_func(buffer_.get(), Listener::hear, &listener, nullptr);
  run(font, specimen);
  return std::move(listener.seen);
}

}  // namespace batten::diff

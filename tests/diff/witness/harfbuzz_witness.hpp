#pragma once

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include <hb-ot.h>

#include "base/utf8.hpp"
#include "diff/witness/dead_rules.hpp"
#include "font/opentype/table_directory.hpp"
#include "support/harfbuzz_peer.hpp"

namespace batten::test {

// Asks only HarfBuzz and the font's bytes whether a change can show.
class Witness {
 public:
  Witness(const HarfBuzzPeer& peer, const Font& font, std::span<const std::uint8_t> bytes)
      : peer_(peer), font_(font), face_(hb_font_get_face(peer.font())), dead_rules_(peer, bytes) {
    hb_ot_layout_collect_lookups(face_, HB_OT_TAG_GSUB, nullptr, nullptr, nullptr, lookups_.get());
    reachable_ = closure_of(font.characters());
  }

  [[nodiscard]] bool can_have(const std::vector<unsigned>& glyphs) const {
    return std::all_of(glyphs.begin(), glyphs.end(),
                       [&](unsigned glyph) { return hb_set_has(reachable_.get(), glyph) != 0; });
  }

  [[nodiscard]] bool never_applies(const RulePlace& place,
                                   const std::vector<unsigned>& glyphs) const {
    return dead_rules_.has(place, glyphs);
  }

  // A lookup that looks past all marks never matches one.
  [[nodiscard]] bool is_blind_to(const TableReader& lookup,
                                 const std::vector<unsigned>& glyphs) const {
    const auto is_mark = [&](unsigned glyph) {
      return hb_ot_layout_get_glyph_class(face_, glyph) == HB_OT_LAYOUT_GLYPH_CLASS_MARK;
    };
    return (lookup.u16(2) & 8) != 0 && std::any_of(glyphs.begin(), glyphs.end(), is_mark);
  }

  // Whether every string of up to four of the characters behind the glyphs, a letter and a joiner
  // is shaped as before, with each feature and in each language.
  [[nodiscard]] bool shows_nothing(const HarfBuzzPeer& after, const std::vector<unsigned>& glyphs) {
    std::set<char32_t> alphabet{0x200D};
    std::size_t needed = 0;
    for (const unsigned glyph : glyphs) {
      const std::vector<char32_t> characters = characters_for(glyph);
      alphabet.insert(characters.begin(), characters.end());
      needed += characters.size();
    }
    if (needed == 0 || needed > 4) return false;
    for (const char32_t letter : {U'ب', U'क', U'x'}) {
      if (font_.glyph_for(letter) && alphabet.insert(letter).second) break;
    }
    std::vector<std::string> texts{""};
    for (std::size_t length = 0, first = 0; length < 4; ++length) {
      for (std::size_t i = std::exchange(first, texts.size()); i < first; ++i) {
        for (const char32_t character : alphabet)
          append_utf8(texts.emplace_back(texts[i]), character);
      }
    }
    for (LayoutChange options : settings()) {
      for (const std::string& text : texts) {
        options.text = text;
        if (peer_.shape(options) != after.shape(options)) return false;
      }
    }
    return true;
  }

 private:
  using Set = std::unique_ptr<hb_set_t, void (*)(hb_set_t*)>;

  [[nodiscard]] Set closure_of(const std::vector<char32_t>& characters) const {
    Set glyphs(hb_set_create(), hb_set_destroy);
    for (const char32_t character : characters)
      hb_set_add(glyphs.get(), font_.glyph_for(character).value_or(0));
    hb_ot_layout_lookups_substitute_closure(face_, lookups_.get(), glyphs.get());
    return glyphs;
  }

  // Its own, or else some that lead to it and of which none can be spared.
  [[nodiscard]] std::vector<char32_t> characters_for(unsigned glyph) const {
    std::vector<char32_t> kept = font_.characters();
    for (const char32_t character : kept) {
      if (font_.glyph_for(character) == glyph && character < 0xFE70) return {character};
    }
    std::reverse(kept.begin(), kept.end());
    for (std::ptrdiff_t part = std::ssize(kept) / 2; part > 0; part /= 2) {
      for (std::ptrdiff_t at = 0; at < std::ssize(kept);) {
        std::vector<char32_t> fewer = kept;
        fewer.erase(fewer.begin() + at, fewer.begin() + std::min(at + part, std::ssize(kept)));
        if (hb_set_has(closure_of(fewer).get(), glyph) != 0)
          kept = fewer;
        else
          at += part;
      }
    }
    return kept;
  }

  [[nodiscard]] std::vector<LayoutChange> settings() const {
    std::array<hb_tag_t, 1024> tags{};
    unsigned count = tags.size();
    hb_ot_layout_table_get_feature_tags(face_, HB_OT_TAG_GSUB, 0, &count, tags.data());
    std::vector<LayoutChange> all{{}};
    std::string every_feature;
    for (const hb_tag_t tag : std::set(tags.begin(), tags.begin() + count))
      every_feature += all.emplace_back(LayoutChange{.features = tag_text(tag)}).features + ",";
    all.push_back({.features = every_feature});
    const unsigned scripts =
        hb_ot_layout_table_get_script_tags(face_, HB_OT_TAG_GSUB, 0, nullptr, nullptr);
    for (unsigned script = 0; script < scripts; ++script) {
      count = tags.size();
      hb_ot_layout_script_get_language_tags(face_, HB_OT_TAG_GSUB, script, 0, &count, tags.data());
      for (const hb_tag_t tag : std::span(tags).first(count))
        all.push_back({.language = "x-hbot" + tag_text(tag)});
    }
    all.push_back({.language = "x-hbscdeva"});
    all.push_back({.script = "Hang"});  // Here marks keep their advances.
    return all;
  }

  const HarfBuzzPeer& peer_;
  const Font& font_;
  hb_face_t* face_;
  DeadRules dead_rules_;
  Set lookups_{hb_set_create(), hb_set_destroy};
  Set reachable_{nullptr, hb_set_destroy};
};

}  // namespace batten::test

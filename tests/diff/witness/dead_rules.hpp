// Proofs that a rule never applies, from a font's bytes and the order in which HarfBuzz works. A
// change to what such a rule does cannot show.
#pragma once

#include <map>

#include <hb-ot.h>

#include "diff/witness/layout_bytes.hpp"
#include "support/harfbuzz_peer.hpp"

namespace batten::test {

struct RulePlace {
  bool positions = false;
  unsigned lookup = 0;
  std::size_t subtable = 0;
};

class DeadRules {
 public:
  DeadRules(const HarfBuzzPeer& peer, std::span<const std::uint8_t> bytes)
      : font_(peer.font()), face_(hb_font_get_face(font_)) {
    for (const bool positions : {false, true}) {
      const TableReader table = font::find_table(bytes, 0, table_tag(positions ? "GPOS" : "GSUB"));
      for (const TableReader& lookup : tables_listed(table.follow(table.u16(8)), 0))
        (positions ? gpos_ : gsub_).emplace_back(lookup, positions);
    }
    for (const LookupBytes& lookup : gsub_) called_.merge(lookups_called_by(lookup));
    read_features(font::find_table(bytes, 0, table_tag("GSUB")));
    hb_face_collect_unicodes(face_, characters_.get());
  }

  /// `glyphs` are the inputs of a substitution that is not a context.
  [[nodiscard]] bool has(const RulePlace& place, const std::vector<unsigned>& glyphs) const {
    const LookupBytes& lookup = (place.positions ? gpos_ : gsub_)[place.lookup];
    const TableReader& subtable = lookup.subtables[place.subtable];
    const bool is_chain = lookup.type == (place.positions ? 8 : 6) && subtable.u16(0) == 3;
    if (is_chain && is_shadowed(lookup, place.subtable)) return true;
    if (place.positions || !has_one_turn(place.lookup)) return false;
    if (is_chain) return lacks_one_of(ChainBytes(subtable).inputs, place.lookup);
    std::vector<std::vector<unsigned>> inputs;
    inputs.reserve(glyphs.size());
    for (const unsigned glyph : glyphs) inputs.push_back({glyph});
    return lacks_one_of(inputs, place.lookup) || is_ligated_first(glyphs, place.lookup);
  }

 private:
  using Set = std::unique_ptr<hb_set_t, void (*)(hb_set_t*)>;

  static Set new_set() { return {hb_set_create(), hb_set_destroy}; }

  // Required features, feature variations and variation sequences are beyond these proofs.
  void read_features(const TableReader& gsub) {
    const TableReader scripts = gsub.follow(gsub.u16(4));
    const Set selectors = new_set();
    hb_face_collect_variation_selectors(face_, selectors.get());
    if (gsub.u16(2) != 0 || hb_set_is_empty(selectors.get()) == 0) return;
    for (std::size_t i = 0; i < scripts.u16(0); ++i) {
      const TableReader script = scripts.follow(scripts.u16(6 + 6 * i));
      for (std::size_t language = 0; language <= script.u16(2); ++language) {
        const TableReader system = script.follow(script.u16(language == 0 ? 0 : 2 + 6 * language));
        if (!system.empty() && system.u16(2) != 0xFFFF) return;
      }
    }
    const TableReader list = gsub.follow(gsub.u16(6));
    for (std::size_t i = 0; i < list.u16(0); ++i) {
      const TableReader feature = list.follow(list.u16(6 + 6 * i));
      for (std::size_t item = 0; item < feature.u16(2); ++item) {
        Listing& listing = listings_[feature.u16(4 + 2 * item)];
        listing.tags.insert(list.u32(2 + 6 * i));
        listing.features.insert(i);
      }
    }
  }

  // A feature's lookups run once each, by index, however it lists them. Other features may run
  // before or after it.
  [[nodiscard]] bool has_one_turn(unsigned lookup) const {
    return listings_.contains(lookup) && listings_.at(lookup).tags.size() == 1 &&
           !called_.contains(lookup);
  }

  // Only the first subtable that matches is applied, and one that asks for less matches too.
  static bool is_shadowed(const LookupBytes& lookup, std::size_t index) {
    const ChainBytes own(lookup.subtables[index]);
    const auto starts = [](const auto& part, const auto& whole) {
      return part.size() <= whole.size() && std::equal(part.begin(), part.end(), whole.begin());
    };
    const std::span earlier = std::span(lookup.subtables).first(index);
    return std::any_of(earlier.begin(), earlier.end(), [&](const TableReader& subtable) {
      if (subtable.u16(0) != 3) return false;
      const ChainBytes other(subtable);
      return starts(other.before, own.before) && starts(other.inputs, own.inputs) &&
             (other.after.empty() ||
              (other.inputs == own.inputs && starts(other.after, own.after)));
    });
  }

  // A lookup moves past what it makes, so its inputs come from lookups that may have run before it.
  [[nodiscard]] bool lacks_one_of(const std::vector<std::vector<unsigned>>& inputs,
                                  unsigned lookup) const {
    // A nested ligature or context can reach past the match, and leave its result ahead.
    for (const unsigned nested : lookups_called_by(gsub_[lookup])) {
      if (gsub_.at(nested).type > 3) return false;
    }
    const Set earlier = new_set();
    for (const auto& [other, listing] : listings_) {
      if (other < lookup || listing.tags != listings_.at(lookup).tags)
        hb_set_add(earlier.get(), other);
    }
    const Set glyphs = glyphs_of_characters([](char32_t) { return true; });
    hb_set_add(glyphs.get(), 0);
    hb_ot_layout_lookups_substitute_closure(face_, earlier.get(), glyphs.get());
    return std::any_of(inputs.begin(), inputs.end(), [&](const std::vector<unsigned>& choices) {
      return std::none_of(choices.begin(), choices.end(),
                          [&](unsigned glyph) { return hb_set_has(glyphs.get(), glyph) != 0; });
    });
  }

  // If the lookup just before is on whenever this one is, and ligates part of the row but makes
  // none of its glyphs, then the row never survives it.
  [[nodiscard]] bool is_ligated_first(std::vector<unsigned> row, unsigned lookup) const {
    constexpr unsigned ignores_marks = 8;
    if (!has_one_turn(lookup - 1)) return false;
    const LookupBytes& rival = gsub_[lookup - 1];
    const std::set<std::size_t>& own = listings_.at(lookup).features;
    const std::set<std::size_t>& theirs = listings_.at(lookup - 1).features;
    if (rival.type != 4 || gsub_[lookup].flags != 0 || (rival.flags & ~ignores_marks) != 0 ||
        !std::includes(theirs.begin(), theirs.end(), own.begin(), own.end()))
      return false;
    const std::vector<LigatureBytes> ligatures = ligatures_of(rival);
    for (const LigatureBytes& ligature : ligatures) {
      if (std::count(row.begin(), row.end(), ligature.glyph) > 0) return false;
    }
    std::erase_if(row, [&](unsigned glyph) {
      return rival.flags == ignores_marks &&
             hb_ot_layout_get_glyph_class(face_, glyph) == HB_OT_LAYOUT_GLYPH_CLASS_MARK;
    });
    // Another ligature may step over a joiner or the like.
    const Set passable = glyphs_of_characters([](char32_t character) {
      const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
      return category == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
             category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
    });
    return std::any_of(ligatures.begin(), ligatures.end(), [&](const LigatureBytes& ligature) {
      const std::vector<unsigned>& parts = ligature.parts;
      return hb_set_has(passable.get(), parts[0]) == 0 &&
             std::search(row.begin(), row.end(), parts.begin(), parts.end()) != row.end();
    });
  }

  [[nodiscard]] Set glyphs_of_characters(bool (*is_wanted)(char32_t)) const {
    Set glyphs = new_set();
    for (hb_codepoint_t character = HB_SET_VALUE_INVALID, glyph = 0;
         hb_set_next(characters_.get(), &character) != 0;) {
      if (is_wanted(character) && hb_font_get_nominal_glyph(font_, character, &glyph) != 0)
        hb_set_add(glyphs.get(), glyph);
    }
    return glyphs;
  }

  struct Listing {
    std::set<std::uint32_t> tags;
    std::set<std::size_t> features;
  };

  hb_font_t* font_;
  hb_face_t* face_;
  Set characters_ = new_set();
  std::vector<LookupBytes> gsub_;
  std::vector<LookupBytes> gpos_;
  std::map<unsigned, Listing> listings_;  // By lookup of GSUB.
  std::set<unsigned> called_;
};

}  // namespace batten::test

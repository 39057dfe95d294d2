#include "diff/witness/glyph_origins.hpp"

#include <utility>

#include <unicode/uchar.h>

#include "base/utf8.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t most_mappings = 4;
constexpr std::size_t most_ancestors = 16;
constexpr std::size_t most_callers_tried = 256;
constexpr int most_passes = 12;

std::uint8_t forms_of_character(char32_t character) {
  const int type = u_getIntPropertyValue(static_cast<UChar32>(character), UCHAR_JOINING_TYPE);
  if (type == U_JT_RIGHT_JOINING) return isolated | final_form;
  return type == U_JT_NON_JOINING ? isolated : any_form;
}

// A ligature joins on each side as its end there does.
std::uint8_t forms_of_ligature(std::uint8_t first, std::uint8_t last) {
  const std::uint8_t by_start = ((first & (isolated | initial)) != 0 ? isolated | initial : 0) |
                                ((first & (medial | final_form)) != 0 ? medial | final_form : 0);
  const std::uint8_t by_end = ((last & (isolated | final_form)) != 0 ? isolated | final_form : 0) |
                              ((last & (initial | medial)) != 0 ? initial | medial : 0);
  return by_start & by_end;
}

}  // namespace

// The letters that a reader knows best were encoded first, and come early in their script's block.
int cost_of_characters(std::u32string_view characters) {
  const char32_t character = characters[0];
  if (characters.size() > 1) return 30;
  if (character < 0x80)
    return character < ' ' || character == 0x7F ? 90 : (character | 0x20) - U'a' < 26 ? 8 : 11;
  if (character >= 0x3400 && character < 0xD800) return 16;
  const int type = u_charType(static_cast<UChar32>(character));
  if (type == U_CONTROL_CHAR || type == U_LINE_SEPARATOR || type == U_PARAGRAPH_SEPARATOR)
    return 90;
  if (type == U_PRIVATE_USE_CHAR || type == U_UNASSIGNED ||
      (character >= 0xFB00 && character < 0xFF00))
    return 50;
  const bool is_plain =
      type == U_OTHER_LETTER || type == U_NON_SPACING_MARK || type == U_COMBINING_SPACING_MARK;
  UVersionInfo age{};
  u_charAge(static_cast<UChar32>(character), age);
  return (type == U_FORMAT_CHAR            ? 30
          : is_plain && character < 0x1A00 ? 9
                                           : 12) +
         (age[0] > 1 ? 2 : 0) + (character >= 0x600 && character % 0x80 >= 0x58 ? 1 : 0) +
         (character >= 0x680 && character < 0x700 ? 1 : 0);
}

GlyphOrigins::GlyphOrigins(const Font& font, const font::LayoutRules& layout_rules,
                           std::span<const WritingSystem> writing_systems, LookupUses uses,
                           font::WorkLimit& work)
    : rules(layout_rules),
      systems(writing_systems),
      glyphs(rules.sets.glyph_count()),
      cheapest_(rules.sets.count()),
      context_costs_(rules.rules.size(), unreachable) {
  read_characters(font);
  read_lookups(std::move(uses));
  std::iota(cheapest_.begin(), cheapest_.begin() + std::ssize(glyphs), 0);
  for (int pass = 0; pass < most_passes && lower_costs(work);) ++pass;
  trace_lines();
}

void GlyphOrigins::read_characters(const Font& font) {
  const auto add = [&](GlyphId id, std::u32string characters) {
    if (id == 0 || id >= glyphs.size() || glyphs[id].mapped_from.size() == most_mappings) return;
    OfGlyph& glyph = glyphs[id];
    if (const int cost = cost_of_characters(characters); cost < glyph.cost) {
      glyph.cost = cost;
      glyph.script = script_of_text(characters);
    }
    glyph.mapped_from.push_back(std::move(characters));
  };
  for (const char32_t character : font.characters()) {
    if (character != 0 && character <= last_character && !is_surrogate(character))
      add(font.glyph_for(character).value_or(0), {character});
  }
  for (const VariationSequence& sequence : variation_sequences(font)) {
    if (sequence.glyph < glyphs.size() && glyphs[sequence.glyph].mapped_from.empty())
      add(sequence.glyph, {sequence.character, sequence.selector});
  }
}

void GlyphOrigins::read_lookups(LookupUses uses) {
  lookups.resize(uses.size());
  for (std::size_t i = 0; i < uses.size(); ++i) {
    OfLookup& lookup = lookups[i];
    lookup.uses = std::move(uses[i]);
    std::uint32_t last = 0;
    for (const Use& use : lookup.uses) {
      lookup.systems.set(use.system);
      const WritingSystem& system = systems[use.system];
      if (std::exchange(last, use.feature) == use.feature &&
          system.language_tag != font::default_language)
        continue;
      const int for_feature = use.feature == table_tag("aalt") ? 30
                              : is_automatic(use.feature)      ? 0
                                                               : 8;
      lookup.cost = std::min(
          lookup.cost, 2 + for_feature + (system.language_tag != font::default_language ? 8 : 0) +
                           (system.is_superseded ? 12 : 0));
      lookup.form |= form_given_by(use.feature);
    }
    lookup.precedes_joining =
        lookup.form != 0 || lookup.has("ccmp") || lookup.has("locl") || lookup.has("rvrn");
  }
  for (std::uint32_t i = 0; i < rules.rules.size(); ++i) {
    const font::Rule& rule = rules.rules[i];
    for (const std::uint32_t result : rules.results_of(rule)) {
      if (rule.kind == font::RuleKind::context)
        lookups[font::Action(result).lookup].callers.push_back(
            {i, rule.before + font::Action(result).input});
      if (rule.kind == font::RuleKind::substitution && result != rules.sets_of(rule)[rule.before])
        glyphs[result].makers.push_back(i);
    }
  }
}

// Context counts for less than input, as it is often there already.
int GlyphOrigins::cost_of(const font::Rule& rule) const {
  const std::span sets = rules.sets_of(rule);
  const OfLookup& lookup = lookups[rule.lookup];
  int cost = lookup.cost;
  for (std::size_t i = 0;
       cost == unreachable && i < std::min(lookup.callers.size(), most_callers_tried); ++i) {
    const Caller& caller = lookup.callers[i];
    const font::SetId first = sets[rule.before];
    // Of other rules, the glyph in hand need not be the first.
    if (rule.kind != font::RuleKind::substitution ||
        rules.sets.contains(rules.sets_of(rules.rules[caller.rule])[caller.position], first))
      cost = std::min(unreachable, context_costs_[caller.rule]);
  }
  for (std::size_t i = 0; i < sets.size() && cost < unreachable; ++i) {
    const int one = cost_of(sets[i]);
    const bool is_input = i >= rule.before && i < std::size_t{rule.before} + rule.inputs;
    cost +=
        one == unreachable || (is_input && rule.kind != font::RuleKind::context) ? one : one / 4;
  }
  return std::min(cost, unreachable);
}

// Returns whether any glyph or context came within reach.
bool GlyphOrigins::lower_costs(font::WorkLimit& work) {
  const auto is_cheaper = [&](GlyphId p, GlyphId q) { return glyphs[p].cost < glyphs[q].cost; };
  for (font::SetId set = rules.sets.none() + 1; set < rules.sets.count(); ++set)
    cheapest_[set] = *std::min_element(rules.sets[set].begin(), rules.sets[set].end(), is_cheaper);
  bool has_grown = false;
  for (std::size_t i = 0; i < rules.rules.size(); ++i) {
    const font::Rule& rule = rules.rules[i];
    if (rule.results == 0) continue;
    work.spend(std::min(lookups[rule.lookup].callers.size(), most_callers_tried) / 32);
    const int cost = cost_of(rule);
    const auto lower = [&](int& known) {
      has_grown = has_grown || (known == unreachable && cost < unreachable);
      return cost < std::exchange(known, std::min(known, cost));
    };
    if (rule.kind == font::RuleKind::context) {
      lower(context_costs_[i]);
      continue;
    }
    for (const GlyphId result : rules.results_of(rule)) {
      if (lower(glyphs[result].cost))
        glyphs[result].script = glyphs[rules.sets_of(rule)[rule.before]].script;
    }
  }
  return has_grown;
}

// A glyph that some feature turns into a form is not that form itself.
void GlyphOrigins::trace_lines() {
  std::vector<std::uint8_t> replaced(glyphs.size());
  std::vector<GlyphId> order;
  for (GlyphId id = 0; id < glyphs.size(); ++id) {
    for (const std::u32string& characters : glyphs[id].mapped_from)
      glyphs[id].forms |= forms_of_character(characters[0]);
    std::erase_if(glyphs[id].makers,
                  [&](std::uint32_t maker) { return !is_within_reach(rules.rules[maker]); });
    for (const std::uint32_t maker : glyphs[id].makers)
      replaced[rules.sets_of(rules.rules[maker])[rules.rules[maker].before]] |=
          lookups[rules.rules[maker].lookup].form;
    if (!glyphs[id].makers.empty()) order.push_back(id);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](GlyphId p, GlyphId q) { return glyphs[p].cost < glyphs[q].cost; });
  const auto joined_forms = [&](GlyphId id) {
    return static_cast<std::uint8_t>(glyphs[id].forms & ~replaced[id]);
  };
  for (const GlyphId id : order) {
    OfGlyph& glyph = glyphs[id];
    const auto add = [&](GlyphId ancestor) {
      if (glyph.ancestors.size() < most_ancestors &&
          std::count(glyph.ancestors.begin(), glyph.ancestors.end(), ancestor) == 0)
        glyph.ancestors.push_back(ancestor);
    };
    for (const std::uint32_t maker : glyph.makers) {
      const font::Rule& rule = rules.rules[maker];
      const std::span inputs = rules.sets_of(rule).subspan(rule.before, rule.inputs);
      const OfLookup& lookup = lookups[rule.lookup];
      const auto forms = [&](GlyphId input) {
        return lookup.precedes_joining ? glyphs[input].forms : joined_forms(input);
      };
      glyph.forms |= lookup.form != 0   ? lookup.form
                     : rule.inputs == 1 ? forms(inputs[0])
                                        : forms_of_ligature(forms(inputs[0]), forms(inputs.back()));
      for (const GlyphId input : {inputs[0], inputs.back()}) {
        add(input);
        if (input != id)
          std::for_each(glyphs[input].ancestors.begin(), glyphs[input].ancestors.end(), add);
      }
    }
  }
  for (GlyphId id = 0; id < glyphs.size(); ++id) {
    if (joined_forms(id) != 0) glyphs[id].forms = joined_forms(id);
    if (glyphs[id].forms == 0) glyphs[id].forms = any_form;
  }
}

bool GlyphOrigins::descends_from(GlyphId glyph, font::SetId set) const {
  const auto is_member = [&](GlyphId one) { return rules.sets.contains(set, one); };
  return is_member(glyph) ||
         std::any_of(glyphs[glyph].ancestors.begin(), glyphs[glyph].ancestors.end(), is_member);
}

}  // namespace batten::diff

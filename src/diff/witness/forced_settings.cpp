#include "diff/witness/forced_settings.hpp"

#include <algorithm>

namespace batten::diff {
namespace {

// HarfBuzz sorts a run of marks by class. A non-joiner ends the run, and GPOS looks past it.
void keep_marks_in_order(std::u32string& text) {
  const auto class_at = [&](std::size_t i) {
    return hb_unicode_combining_class(hb_unicode_funcs_get_default(), text[i]);
  };
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (class_at(i) != 0 && class_at(i) < class_at(i - 1)) text.insert(i, 1, U'\u200C');
  }
}

}  // namespace

bool may_need_force(const font::Rule& rule, const GlyphOrigins& origins) {
  const font::LayoutRules& rules = origins.rules;
  if (rule.lookup < rules.first_positioning) {
    const GlyphOrigins::OfLookup& lookup = origins.lookups[rule.lookup];
    return lookup.form != 0 || lookup.has("rphf") || lookup.has("pref") || lookup.has("blwf") ||
           lookup.has("abvf") || lookup.has("half") || lookup.has("pstf");
  }
  const std::span inputs = rules.sets_of(rule).subspan(rule.before, rule.inputs);
  return !rule.is_anchor() && std::any_of(inputs.begin(), inputs.end(), [&](font::SetId set) {
    return origins.cost_of(set) < GlyphOrigins::unreachable &&
           rules.classes[origins.cheapest(set)] == font::LayoutRules::mark_class;
  });
}

void force_settings(Witness& witness, const font::LayoutRules& rules) {
  Specimen& specimen = witness.specimen;
  if (rules.rules[witness.rules[0]].lookup >= rules.first_positioning) {
    // Its shaper is the nearest to the default one that does not zero them.
    specimen.script = tag_text(HB_SCRIPT_HANGUL);
    keep_marks_in_order(specimen.text);
  } else if (const std::string feature = tag_text(witness.feature);
             specimen.features.find(feature) == std::string::npos) {
    specimen.features += (specimen.features.empty() ? "" : ",") + feature;
  }
}

}  // namespace batten::diff

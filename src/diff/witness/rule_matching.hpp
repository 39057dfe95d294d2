#pragma once

#include "diff/witness/witness_search.hpp"

namespace batten::diff {

/// Whether, in shaping a witness, the glyphs of all its rules are there when their turn comes.
bool reaches_its_rules(const Witness& witness, const Font& font, const font::LayoutRules& rules,
                       SpecimenShaper& shaper);

}  // namespace batten::diff

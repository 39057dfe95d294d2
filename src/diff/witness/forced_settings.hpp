// Some rules apply to no text as it is shaped by default, but do when a caller asks for them.
#pragma once

#include "diff/witness/witness_search.hpp"

namespace batten::diff {

/// Whether `force_settings` may bring out what a rule does.
bool may_need_force(const font::Rule& rule, const GlyphOrigins& origins);

/// Turns on everywhere a feature that shapers keep to some places, such as `fina`. For positioning,
/// it names a script in which marks keep their advances.
void force_settings(Witness& witness, const font::LayoutRules& rules);

}  // namespace batten::diff

#pragma once

#include "batten/atlas.hpp"

namespace batten::text {

/// Every pair of the atlas's entries in one font that the shaper kerns, from GPOS or kern, in
/// order.
std::vector<AtlasKerning> kerning_between(const Atlas& atlas);

}  // namespace batten::text

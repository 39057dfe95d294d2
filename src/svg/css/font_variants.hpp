// font-variant, font-synthesis and their longhands.
#pragma once

#include <string>

#include "svg/css/property_table.hpp"

namespace batten::svg {

void define_font_variants(PropertyTable& table);

/// The OpenType features that a style's variants stand for, but for its capitals. Each is followed
/// by a comma.
std::string variant_features(const TextStyle& style);

}  // namespace batten::svg

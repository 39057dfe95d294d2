#pragma once

#include <vector>

#include "batten/compare_fonts.hpp"

namespace batten {

/// Where to compare two fonts. With `every_instance`, two variable fonts are compared at each named
/// instance of either and at their defaults, and a variable font with a static one at the instance
/// that has the static one's style. Otherwise they are compared as they are.
std::vector<FontLocation> locations_to_compare(const Font& a, const Font& b, bool every_instance);

/// Adds the differences in vertical metrics at every location, and in the axes and instances.
void compare_metrics(double tolerance, FontDiff& diff);

}  // namespace batten

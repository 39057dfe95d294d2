#pragma once

#include <vector>

#include "batten/compare_fonts.hpp"

namespace batten::diff {

/// Where to compare two fonts. With `every_instance`, two variable fonts are compared at each named
/// instance of either and at their defaults, and a variable font with a static one at the instance
/// that has the static one's style. Otherwise they are compared as they are.
std::vector<FontLocation> locations_to_compare(const Font& a, const Font& b, bool every_instance);

/// Adds the differences in vertical metrics at every location, and in the axes and instances.
/// After the first `instances`, only those that are new.
void compare_metrics(double tolerance, std::size_t instances, FontDiff& diff);

Font font_at(const Font& font, const std::string& instance, std::vector<Variation> variations);
std::optional<NamedInstance> instance_like(const Font& variable, const Font& fixed);

struct FontPair;

/// Adds the other places where two variable fonts may part: the axes' ends, masters, avar's knots,
/// the borders of feature variations and of intermediate regions, and midpoints.
void add_telling_locations(FontPair& fonts);

}  // namespace batten::diff

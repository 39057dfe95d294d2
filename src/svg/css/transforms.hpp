#pragma once

#include "batten/transform.hpp"
#include "svg/css/units.hpp"

namespace batten::svg {

/// A transform attribute; nothing if it is malformed.
std::optional<Transform> parse_transform(std::string_view text);

/// CSS's transform property, whose percentages are of the viewport in `units`.
std::optional<Transform> parse_css_transform(std::string_view text, const Units& units);

/// The translate, rotate or scale property, by its name.
std::optional<Transform> parse_single_transform(std::string_view name, std::string_view text,
                                                const Units& units);

/// Whether the value of one of those four properties moves anything out of the plane.
bool has_depth(std::string_view name, std::string_view text, const Units& units);

}  // namespace batten::svg

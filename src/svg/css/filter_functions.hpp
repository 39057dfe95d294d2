// CSS's filter functions, and the steps that they share with SVG's filters.
#pragma once

#include "canvas/effects/filter.hpp"
#include "svg/css/style.hpp"

namespace batten::svg {

/// Nothing if it is invalid, or a url().
std::optional<canvas::Filter> parse_filter_function(std::string_view text, const Style& style);
/// Whether it is a value for the filter property.
bool is_filter_list(std::string_view text, const Style& style);

canvas::ColorMatrix saturation_matrix(double amount);
canvas::ColorMatrix hue_matrix(double degrees);

/// Adds the steps that put a shadow behind a step's result. They take their region and their kind
/// of light from `like`.
void add_drop_shadow(canvas::Filter& filter, std::size_t input, Point offset, Point deviation,
                     Color color, const canvas::Filter::Step& like);

}  // namespace batten::svg

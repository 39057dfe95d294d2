#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

// `outer` is the value that `bolder` and `lighter` are relative to.
std::optional<double> parse_font_weight(std::string_view text, double outer);
/// As an angle in degrees, which is 0 for upright.
std::optional<double> parse_font_style(std::string_view text);
/// The angle that may follow `oblique`.
std::optional<double> parse_slant(std::string_view text);
std::optional<double> parse_font_stretch(std::string_view text);

/// The names of a font-family, without their quotes.
std::vector<std::string> family_names(std::string_view text);

}  // namespace batten::svg

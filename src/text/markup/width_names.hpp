#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace batten::text {

/// The names of widths, folded, with their percentages.
inline constexpr std::array<std::pair<std::string_view, double>, 8> width_names{
    {{"ultracondensed", 50},
     {"extracondensed", 62.5},
     {"condensed", 75},
     {"semicondensed", 87.5},
     {"semiexpanded", 112.5},
     {"expanded", 125},
     {"extraexpanded", 150},
     {"ultraexpanded", 200}}};

}  // namespace batten::text

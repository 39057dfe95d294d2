// The conditions of @media and @supports. Each gives nothing if Batten cannot tell.
#pragma once

#include <optional>
#include <string_view>

#include "batten/point.hpp"

namespace batten::svg {

/// As on a light sRGB screen of this size, with one pixel to a px.
std::optional<bool> media_matches(std::string_view queries, Point viewport);

std::optional<bool> is_supported(std::string_view condition);

}  // namespace batten::svg

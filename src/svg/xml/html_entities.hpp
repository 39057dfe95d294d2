#pragma once

#include <optional>
#include <string_view>

namespace batten::svg {

/// The character that HTML 4 calls by a name such as "nbsp". XML's own five are not among them.
std::optional<char32_t> html_character(std::string_view name);

}  // namespace batten::svg

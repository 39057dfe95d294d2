// With a limit on lines, a long text is set from its first part alone.
#pragma once

#include <string_view>

#include "batten/layout.hpp"

namespace batten::text {

/// The whole characters in the first `bytes` of valid UTF-8.
std::string_view prefix_of(std::string_view text, std::size_t bytes);

/// Whether lines that end at the offset `shown` are the same in the whole text as in its first
/// `read` bytes.
bool prefix_settles_lines(std::string_view text, std::size_t read, std::size_t shown,
                          Direction direction);

}  // namespace batten::text

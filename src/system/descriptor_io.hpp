// Writing to an open file, which each system does in its own way.
#pragma once

#include <cstdint>
#include <span>

namespace batten::system {

/// False on failure, with errno set.
[[nodiscard]] bool write_all(int descriptor, std::span<const std::uint8_t> bytes);

/// Writes the whole of the file `from`, wherever its position is. False on failure, with errno set.
[[nodiscard]] bool copy_contents(int from, int to);

}  // namespace batten::system

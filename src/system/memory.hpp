#pragma once

#include <cstddef>
#include <cstdint>

namespace batten::system {

inline constexpr std::size_t huge_page = std::size_t{2} << 20;

/// Only a hint, for the whole huge pages within the block.
void ask_for_huge_pages(void* block, std::size_t size);

/// Zeroed memory that the caller is about to fill, to be released with std::free. It has
/// four bytes to spare, so that any pixel can be read as a word. Throws
/// std::bad_alloc.
std::uint8_t* allocate_zeros(std::size_t size);

}  // namespace batten::system

#pragma once

#include <cstddef>
#include <cstdint>

namespace batten {

/// Zeroed memory that the caller is about to fill, to be released with std::free. Throws
/// std::bad_alloc.
std::uint8_t* allocate_zeros(std::size_t size);

/// For a program, not a library, that runs briefly. Much of such a run goes on faulting in small
/// pages one at a time, so this has the C library keep freed memory and start on huge pages.
void tune_allocator_for_short_run();

}  // namespace batten

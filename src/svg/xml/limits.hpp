#pragma once

#include <cstddef>

namespace batten::svg {

inline constexpr int max_svg_depth = 256;
/// Brackets, functions, rules, variables and entities within each other.
inline constexpr int max_syntax_depth = 32;
/// What references and style rules may expand to. A unit is about a byte read.
inline constexpr std::size_t max_svg_work = std::size_t{1} << 27;
/// A bomb is a small file that grows. So each byte of a file, as it is stored, pays for this much
/// work beyond that limit, up to `max_svg_allowance` in all.
inline constexpr std::size_t allowance_for_a_byte = 24;
inline constexpr std::size_t max_svg_allowance = 3 * max_svg_work;

}  // namespace batten::svg

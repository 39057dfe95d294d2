#pragma once

#include <cstddef>

namespace batten::svg {

inline constexpr int max_svg_depth = 256;
/// Brackets, functions, rules, variables and entities within each other.
inline constexpr int max_syntax_depth = 32;
/// What references and style rules may expand to. A unit is about a byte read.
inline constexpr std::size_t max_svg_work = std::size_t{1} << 27;

}  // namespace batten::svg

#pragma once

#include "base/ascii.hpp"
#include "batten/limits.hpp"

namespace batten {

/// Such as "1 glyph" or "2 glyphs".
std::string counted(std::size_t count, const std::string& noun);

/// Such as "a, b, c and 4 more", of `count` in all, or else of as many as are given.
std::string first_few(std::vector<std::string> names, std::size_t most, std::size_t count = 0);

/// Throws `invalid_argument`, naming `subject` and the range.
[[noreturn]] void throw_out_of_range(const char* subject, double value, double low, double high);

/// Throws `invalid_argument` unless `low <= value <= high`. NaN is never in range.
inline void require_in_range(const char* subject, double value, double low, double high) {
  if (!(value >= low && value <= high)) throw_out_of_range(subject, value, low, high);
}

inline void require_in_range(const char* subject, double value, const limits::Range& range) {
  require_in_range(subject, value, range.low, range.high);
}

}  // namespace batten

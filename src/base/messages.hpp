#pragma once

#include "base/ascii.hpp"
#include "batten/limits.hpp"

namespace batten {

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

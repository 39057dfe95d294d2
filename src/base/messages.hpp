#pragma once

#include <string>

namespace batten {

/// The shortest text that reads back as `value`, whatever the locale.
std::string format_number(double value);

/// Throws `invalid_argument`, naming `subject` and the range.
[[noreturn]] void throw_out_of_range(const char* subject, double value, double low, double high);

/// Throws `invalid_argument` unless `low <= value <= high`. NaN is never in range.
inline void require_in_range(const char* subject, double value, double low, double high) {
  if (!(value >= low && value <= high)) throw_out_of_range(subject, value, low, high);
}

}  // namespace batten

#include "base/messages.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "batten/error.hpp"

namespace batten {

std::string format_number(double value) {
  std::array<char, 64> text{};
  const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e15);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
}

void throw_out_of_range(const char* subject, double value, double low, double high) {
  throw Error(ErrorCode::invalid_argument, subject,
              format_number(value) + " is outside the range " + format_number(low) + " to " +
                  format_number(high));
}

}  // namespace batten

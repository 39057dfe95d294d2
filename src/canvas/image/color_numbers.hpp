#pragma once

#include <optional>
#include <string_view>

#include "base/ascii.hpp"

namespace batten::canvas {

/// Consumes a number as CSS and SVG write it. One too small for a double is 0.
inline std::optional<double> take_css_number(std::string_view& text) {
  const std::size_t sign = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
  if (sign == text.size() || !((text[sign] >= '0' && text[sign] <= '9') || text[sign] == '.'))
    return std::nullopt;
  double value = 0;
  const auto [end, error] = read_double(text.data() + sign, text.data() + text.size(), value);
  const auto size = static_cast<std::size_t>(end - text.data());
  if (error == std::errc::result_out_of_range) {
    const std::string_view digits = text.substr(sign, size - sign);
    const std::size_t e = std::min(digits.find_first_of("eE"), digits.size());
    const bool is_tiny = e < digits.size() ? digits[e + 1] == '-'
                                           : digits.find('.') == digits.find_first_not_of('0');
    if (!is_tiny) return std::nullopt;
    value = 0;
  } else if (error != std::errc()) {
    return std::nullopt;
  }
  if (text[0] == '-') value = -value;
  text.remove_prefix(size);
  return value;
}

}  // namespace batten::canvas

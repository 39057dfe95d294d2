#include "base/ascii.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace batten {

std::string format_number(double value) {
  std::array<char, 64> text{};
#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000
  // Emscripten's, where there is no locale to mind.
  for (int digits = 15; digits <= 17; ++digits) {
    static_cast<void>(std::snprintf(text.data(), text.size(), "%.*g", digits, value));
    if (std::strtod(text.data(), nullptr) == value) break;
  }
  return text.data();
#else
  const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e15);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
#endif
}

std::from_chars_result read_double(const char* first, const char* last, double& value) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(first, last, value);
#else
  return read_double_by_strtod(first, last, value);
#endif
}

// The decimal point is all that strtod takes from the locale, so it goes into the exponent.
std::from_chars_result read_double_by_strtod(const char* first, const char* last, double& value) {
  std::string_view rest(first, static_cast<std::size_t>(last - first));
  const auto skip = [&](std::string_view word) {
    const bool is_next = ascii_lower(rest.substr(0, word.size())) == word;
    if (is_next) rest.remove_prefix(word.size());
    return is_next;
  };
  const auto take_digits = [&] {
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
    rest.remove_prefix(digits.size());
    return digits;
  };
  const double sign = skip("-") ? -1 : 1;
  if (const bool is_nan = skip("nan"); is_nan || skip("infinity") || skip("inf")) {
    value = sign * (is_nan ? NAN : HUGE_VAL);
    return {rest.data(), {}};
  }
  std::string digits(take_digits());
  const std::string_view fraction = skip(".") ? take_digits() : "";
  if (digits.append(fraction).empty()) return {first, std::errc::invalid_argument};

  const char* end = rest.data();
  long long exponent = 0;
  if (skip("e")) {
    const int direction = skip("-") ? -1 : (skip("+"), 1);
    for (const char digit : take_digits()) {
      exponent = std::clamp(exponent * 10 + direction * (digit - '0'), -(1LL << 40), 1LL << 40);
      end = rest.data();
    }
  }
  const bool is_zero = digits.find_first_not_of('0') == std::string::npos;
  digits.append("e").append(std::to_string(exponent - static_cast<long long>(fraction.size())));
  const double size = std::strtod(digits.c_str(), nullptr);
  if (std::isinf(size) || (size == 0 && !is_zero)) return {end, std::errc::result_out_of_range};
  value = sign * size;
  return {end, {}};
}

}  // namespace batten

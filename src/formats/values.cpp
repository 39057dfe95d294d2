#include "formats/values.hpp"

#include <cmath>
#include <limits>

#include "base/ascii.hpp"

namespace batten::formats {

std::string in_quotes(std::string_view text) {
  return "'" + std::string(text) + "'";
}

double to_number(std::string_view text, double low, double high) {
  const auto value = parse_number<double>(trimmed(text));
  if (!value || !std::isfinite(*value)) throw BadValue(in_quotes(text) + " is not a finite number");
  if (*value < low || *value > high) {
    throw BadValue(std::string(text) + " is outside the range " + format_number(low) + " to " +
                   format_number(high));
  }
  return *value;
}

int to_integer(std::string_view text, int low, int high) {
  const double value = to_number(text, low, high);
  if (value != std::floor(value)) throw BadValue(in_quotes(text) + " is not a whole number");
  return static_cast<int>(value);
}

std::vector<double> to_numbers(std::string_view text, std::size_t count, const char* form) {
  std::vector<double> numbers;
  for (const std::string_view part : split(text, ", ")) numbers.push_back(to_number(part));
  if (numbers.size() != count) throw BadValue(in_quotes(text) + " is not of the form " + form);
  return numbers;
}

PixelSize to_size(std::string_view text) {
  const auto parts = split(text, "xX,");
  if (parts.size() != 2)
    throw BadValue(in_quotes(text) + " is not of the form WxH, such as 640x480");
  constexpr int most = std::numeric_limits<int>::max();
  return {to_integer(parts[0], 1, most), to_integer(parts[1], 1, most)};
}

Color to_color(std::string_view text) {
  if (ascii_lower(text) == "none") return transparent;
  if (const auto color = parse_color(text)) return *color;
  if (const auto color = parse_color("#" + std::string(text))) return *color;
  throw BadValue(in_quotes(text) + " is not a colour; give a CSS colour, rrggbb, rrggbbaa or none");
}

std::size_t index_of_choice(std::string_view text, std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), ascii_lower(text));
  if (found == names.end()) throw BadValue(in_quotes(text) + " is not one of " + join(names, ", "));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace batten::formats

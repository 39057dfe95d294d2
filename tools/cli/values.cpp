#include "values.hpp"

#include "base/utf8.hpp"

namespace batten::cli {
namespace {

using formats::in_quotes;

char32_t to_code_point(std::string_view text) {
  const std::string lower = ascii_lower(text);
  std::string_view digits = lower;
  if (digits.starts_with("u+") || digits.starts_with("0x") || digits.starts_with("\\u"))
    digits.remove_prefix(2);
  const auto code = parse_number<std::uint32_t>(digits, 16);
  if (!code || *code > last_character || is_surrogate(*code)) {
    throw BadValue(in_quotes(text) +
                   " is not a Unicode character in hexadecimal, such as 41 or U+1F600");
  }
  return *code;
}

}  // namespace

std::string to_characters(std::string_view text) {
  std::string characters;
  for (const std::string_view part : split(text, ",; \t\n")) {
    const std::size_t dash = part.find('-');
    const char32_t first = to_code_point(part.substr(0, dash));
    const char32_t last =
        dash == std::string_view::npos ? first : to_code_point(part.substr(dash + 1));
    if (last < first) throw BadValue("the range " + in_quotes(part) + " runs backwards");
    for (char32_t c = first; c <= last; ++c) {
      if (!is_surrogate(c)) append_utf8(characters, c);
    }
    if (characters.size() > limits::text_bytes)
      throw BadValue("that is over the limit of 16 MiB of text");
  }
  return characters;
}

Setter set_number(double& target, double low, double high) {
  return [&target, low, high](const std::string& text) { target = to_number(text, low, high); };
}

Setter set_number(double& target, const limits::Range& range) {
  return set_number(target, range.low, range.high);
}

Setter set_optional(std::optional<double>& target, const limits::Range& range) {
  return [&target, range](const std::string& text) {
    target = to_number(text, range.low, range.high);
  };
}

Setter set_numbers(std::vector<double>& target, const limits::Range& range) {
  return [&target, range](const std::string& text) {
    for (const std::string_view part : split(text, ", "))
      target.push_back(to_number(part, range.low, range.high));
    if (target.empty()) throw BadValue("it has no numbers");
  };
}

Setter set_integer(int& target, int low, int high) {
  return [&target, low, high](const std::string& text) { target = to_integer(text, low, high); };
}

Setter set_integer(int& target, const limits::Range& range) {
  return set_integer(target, static_cast<int>(range.low), static_cast<int>(range.high));
}

Setter set_color(Color& target) {
  return [&target](const std::string& text) { target = to_color(text); };
}

}  // namespace batten::cli

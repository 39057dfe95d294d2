// Text handling that does not depend on the locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace batten {

inline std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

inline constexpr std::string_view ascii_spaces = " \t\r\n\f\v";

constexpr std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(ascii_spaces);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(ascii_spaces) + 1 - first);
}

/// The non-empty parts between any of the `separators`, trimmed.
inline std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto part = trimmed(text.substr(0, end)); !part.empty()) parts.push_back(part);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

template <typename Range>
std::string join(const Range& parts, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const auto& part : parts) {
    text.append(before).append(part);
    before = separator;
  }
  return text;
}

/// A name as people match it: in any case, and with or without spaces and hyphens.
inline std::string folded_name(std::string_view name) {
  return join(split(ascii_lower(name), " -_"), "");
}

/// Whether it has the letters and the length that a tag of BCP 47 may have.
inline bool is_language_tag(std::string_view tag) {
  return tag.size() >= 2 && tag.size() <= 64 &&
         ascii_lower(tag).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") ==
             std::string::npos;
}

/// The shortest text that reads back as `value`.
std::string format_number(double value);

/// As std::from_chars, which libc++ has for doubles only from its version 20.
std::from_chars_result read_double(const char* first, const char* last, double& value);
/// The same without it.
std::from_chars_result read_double_by_strtod(const char* first, const char* last, double& value);

/// The number that is the whole of `text`. `base` is for integers only.
template <typename Number, typename... Base>
std::optional<Number> parse_number(std::string_view text, Base... base) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* end = text.data() + text.size();
  std::from_chars_result result{};
  if constexpr (std::is_same_v<Number, double>)
    result = read_double(text.data(), end, value);
  else
    result = std::from_chars(text.data(), end, value, base...);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

}  // namespace batten

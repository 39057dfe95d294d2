// The parts of CSS's syntax that values, selectors and rules share.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace batten::svg {

std::string without_comments(std::string_view text);

/// The first of `stops` that is outside quotes and brackets, or else the text's size.
std::size_t find_outside(std::string_view text, std::string_view stops);
/// Consumes the text up to that, and the stop itself.
std::string_view take_until(std::string_view& text, std::string_view stops);

/// A value's parts between blanks. A function is one part, and so is a slash.
std::vector<std::string_view> words_of(std::string_view text);
/// A list's trimmed parts between commas, empty ones too.
std::vector<std::string_view> items_of(std::string_view text);

/// Consumes a name, which may be empty, and replaces its escapes.
std::string take_name(std::string_view& text);
/// What a string in quotes says; nothing for other text.
std::optional<std::string> unquoted(std::string_view text);

/// A value in lower case and without escapes, except in strings, URLs and variables' names.
std::string folded_value(std::string_view text);

struct Function {
  std::string_view name;
  std::string_view arguments;
};

/// Nothing unless the whole text is one function.
std::optional<Function> function_of(std::string_view text);
/// What a url() refers to; nothing for other text.
std::optional<std::string> url_of(std::string_view text);

/// Whether `word` is in a list with single spaces between its words.
bool is_one_of(std::string_view word, std::string_view list);

template <typename Value>
std::optional<Value> keyword(std::string_view text,
                             std::initializer_list<std::pair<std::string_view, Value>> words) {
  for (const auto& [word, value] : words) {
    if (text == word) return value;
  }
  return std::nullopt;
}

}  // namespace batten::svg

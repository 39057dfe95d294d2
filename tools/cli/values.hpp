// Sets variables from the values of options.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/ascii.hpp"
#include "batten/color.hpp"
#include "batten/limits.hpp"
#include "batten/rect.hpp"
#include "command_line.hpp"
#include "formats/values.hpp"

namespace batten::cli {

using formats::any_finite;
using formats::BadValue;
using formats::to_color;
using formats::to_integer;
using formats::to_number;
using formats::to_numbers;
using formats::to_size;

/// Hexadecimal code points such as "41,U+42" or ranges such as "41-5A", as UTF-8.
std::string to_characters(std::string_view text);

Setter set_number(double& target, double low = -any_finite, double high = any_finite);
Setter set_number(double& target, const limits::Range& range);
Setter set_optional(std::optional<double>& target, const limits::Range& range);
/// One or more numbers between commas.
Setter set_numbers(std::vector<double>& target,
                   const limits::Range& range = {-any_finite, any_finite});
Setter set_integer(int& target, int low, int high);
Setter set_integer(int& target, const limits::Range& range);
Setter set_color(Color& target);

template <typename Value>
using Choices = std::vector<std::pair<const char*, Value>>;

template <typename Value>
Value to_choice(std::string_view text, const Choices<Value>& choices) {
  std::vector<std::string_view> names;
  for (const auto& choice : choices) names.push_back(choice.first);
  return choices[formats::index_of_choice(text, names)].second;
}

template <typename Value>
Setter set_choice(Value& target, Choices<Value> choices) {
  return [&target, choices = std::move(choices)](const std::string& text) {
    target = to_choice(text, choices);
  };
}

}  // namespace batten::cli

// Reads the values of options.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "base/ascii.hpp"
#include "batten/color.hpp"
#include "batten/limits.hpp"
#include "batten/rect.hpp"
#include "command_line.hpp"

namespace batten::cli {

/// What is wrong with a value, without the option's name.
class BadValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr double any_finite = 1.7e308;

double to_number(std::string_view text, double low = -any_finite, double high = any_finite);
int to_integer(std::string_view text, int low, int high);
/// Exactly `count` finite numbers between commas; `form` shows how, such as "X,Y".
std::vector<double> to_numbers(std::string_view text, std::size_t count, const char* form);
/// Such as "640x480".
PixelSize to_size(std::string_view text);
/// A CSS colour, rrggbb[aa] or none.
Color to_color(std::string_view text);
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
  std::vector<const char*> names;
  for (const auto& [name, value] : choices) {
    if (ascii_lower(text) == name) return value;
    names.push_back(name);
  }
  throw BadValue("'" + std::string(text) + "' is not one of " + join(names, ", "));
}

template <typename Value>
Setter set_choice(Value& target, Choices<Value> choices) {
  return [&target, choices = std::move(choices)](const std::string& text) {
    target = to_choice(text, choices);
  };
}

}  // namespace batten::cli

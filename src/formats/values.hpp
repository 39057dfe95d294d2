// Values as people type them for an option.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "batten/color.hpp"
#include "batten/rect.hpp"

namespace batten::formats {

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
/// Which of the names it is, in any letter case.
std::size_t index_of_choice(std::string_view text, std::span<const std::string_view> names);

std::string in_quotes(std::string_view text);

}  // namespace batten::formats

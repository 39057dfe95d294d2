#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "batten/path.hpp"

namespace batten::svg {

/// Far beyond any drawing, and small enough that sums and squares of numbers stay finite.
inline constexpr double largest_number = 1e38;

/// Reads the numbers and words of attribute values. A failed read consumes nothing but blanks.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  bool at_end();
  /// Consumes the character if it comes next.
  bool take(char expected);
  /// A run of letters, or a percent sign; perhaps empty. It does not skip blanks.
  std::string_view unit();
  std::optional<char> letter();
  std::optional<double> number();
  /// A number and then any comma.
  std::optional<double> list_number();
  std::optional<bool> flag();

 private:
  void skip_blanks();

  std::string_view rest_;
};

/// As many numbers as can be read.
std::vector<double> parse_numbers(std::string_view text);

/// Path data, up to its first error, as the specification asks.
Path parse_path_data(std::string_view text);

/// One command of path data. A direction is zero if it has none.
struct PathStep {
  enum class Kind { move, draw, close };

  Kind kind = Kind::draw;
  Point end{};
  Point start_direction{};
  Point end_direction{};
};

std::vector<PathStep> parse_path_steps(std::string_view text);

}  // namespace batten::svg

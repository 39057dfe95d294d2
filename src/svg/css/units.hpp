#pragma once

#include <optional>
#include <string_view>

#include "batten/point.hpp"

namespace batten::svg {

/// Which side of the viewport a percentage is of.
enum class Side { width, height, diagonal };

/// What lengths are relative to.
struct Units {
  Point viewport{};
  Point root_viewport{};
  double font_size = 16;
  double root_font_size = 16;

  /// In user units; nothing if the text is no length.
  [[nodiscard]] std::optional<double> length(std::string_view text, Side side) const;
};

enum class Dimension { number, percentage, length, angle };

struct Quantity {
  double value = 0;  // Lengths are in user units, and angles in degrees.
  Dimension dimension = Dimension::number;
};

/// A number with any unit, or calc(), min(), max() or clamp() of such. Percentages are lengths if
/// `whole` says of what.
std::optional<Quantity> parse_quantity(std::string_view text, const Units& units,
                                       std::optional<double> whole = std::nullopt);

/// A number or a percentage, clamped to between 0 and 1.
std::optional<double> parse_fraction(std::string_view text);

}  // namespace batten::svg

#pragma once

#include <span>

#include "contender.hpp"

namespace bench {

inline constexpr double least_zoom_size = 8;
inline constexpr double greatest_zoom_size = 256;

constexpr bool is_repeated(Regime regime) {
  return regime == Regime::warm || regime == Regime::zoom;
}

/// One row of the table.
struct Cell {
  Regime regime = Regime::warm;
  double size = 0;  // 0 for zoom.
};

using Contenders = std::span<const std::unique_ptr<Contender>>;

/// Each contender's nanoseconds a glyph: the least of interleaved rounds, of which there are at
/// least three, and more until `seconds` have passed.
std::vector<double> time_cell(const Subject& subject, Contenders contenders, Cell cell,
                              double seconds);

/// Each contender's worst pixel, in levels from the exact coverage, over `count` glyphs.
std::vector<int> worst_errors(const Subject& subject, Contenders contenders, Cell cell,
                              std::size_t count);

}  // namespace bench

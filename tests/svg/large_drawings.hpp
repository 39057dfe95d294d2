// Small forms of the large files that people bring.
#pragma once

#include "support/concat.hpp"
#include "support/program.hpp"

namespace batten::test {

/// Draws a square document with the program, under a cap on memory.
inline RunResult draw_capped(const std::string& body, int side, int mebibytes,
                             std::vector<std::string> options = {}) {
  const std::string size = std::to_string(side);
  options.insert(options.begin(), {"draw", "-", "--strict", "--threads", "1", "-o", "-"});
  return run_batten(options, {.input = "<svg xmlns='http://www.w3.org/2000/svg' width='" + size +
                                       "' height='" + size + "'>" + body + "</svg>",
                              .prelude = memory_cap(mebibytes)});
}

/// An element at each point of a grid: `start`, then its x and y, then `end`.
inline std::string on_a_grid(int columns, int rows, double pitch, const std::string& start,
                             const std::string& end) {
  std::string all;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column)
      all += concat(start, " x='", std::to_string(column * pitch), "' y='",
                    std::to_string(row * pitch), "'", end);
  }
  return all;
}

inline double alpha_area(const Image& image) {
  double sum = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) sum += image.row(y)[4 * x + 3];
  }
  return sum / 255;
}

}  // namespace batten::test

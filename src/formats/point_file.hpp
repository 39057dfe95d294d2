#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "batten/point.hpp"

namespace batten {

inline constexpr std::size_t max_point_file_size = std::size_t{256} << 20;

struct PointFile {
  std::vector<Point> points;
  std::vector<std::size_t> lines;  // Of each point, from 1.
  std::string x_label = "x";
  std::string y_label = "y";
};

/// Reads a table of x and y, or of y alone with x counting from 0, as a spreadsheet or a person
/// saves it. Throws `invalid_data`, naming `source` and the line.
PointFile read_point_file(std::string_view bytes, const std::string& encoding,
                          const std::string& source);

}  // namespace batten

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "batten/characters.hpp"
#include "batten/export.h"
#include "batten/point.hpp"

namespace batten {

/// The rows of a table of points.
struct PointFile {
  std::vector<Point> points{};       ///< One for each row, in order.
  std::vector<std::size_t> lines{};  ///< The line of the file that each point is on, from 1.
  std::string x_label = "x";         ///< The name of x, from the header if there is one.
  std::string y_label = "y";         ///< The name of y, likewise.
  /// Each names a line that could also have been meant another way, and says how it was read.
  std::vector<std::string> warnings{};
  /// The indices of the points that have a 1 in the column headed `corner`.
  std::vector<std::size_t> corners{};
};

/// Reads a table of x and y, or of y alone with x counting from 0, as a spreadsheet or a person
/// saves it. docs/splines.md has the forms. Throws `invalid_data`, naming the line.
BATTEN_CXX_API PointFile parse_points(std::string_view bytes, const DecodeOptions& options = {});
/// `parse_points` of a file.
BATTEN_CXX_API PointFile read_points(const std::filesystem::path& file,
                                     const std::string& encoding = "");

}  // namespace batten

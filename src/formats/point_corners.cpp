#include "formats/point_corners.hpp"

#include "base/ascii.hpp"

namespace batten::formats::point_table {

bool is_corner_heading(std::string_view cell) {
  return ascii_lower(cell.substr(0, 20)) == "corner";
}

std::optional<bool> corner_mark_in(std::string_view cell) {
  const std::optional<double> number = number_in(cell);
  const std::string word = ascii_lower(cell.substr(0, 20));
  if (number == 1.0 || word == "true" || word == "yes") return true;
  if (number == 0.0 || word == "false" || word == "no" || word.empty()) return false;
  return std::nullopt;
}

std::string_view cell_at(const Row& row, char separator, std::size_t column) {
  const Cells cells = cells_of(row.text, separator);
  return column < cells.size() ? cells[column] : std::string_view();
}

std::vector<Row> rows_without_mark(std::span<const Row> rows, char separator, std::size_t column) {
  std::vector<Row> found;
  for (const Row& row : rows) {
    if (!corner_mark_in(cell_at(row, separator, column)).has_value()) found.push_back(row);
  }
  return found;
}

}  // namespace batten::formats::point_table

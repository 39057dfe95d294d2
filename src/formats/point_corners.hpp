// The column of a point file that marks corners.
#pragma once

#include <span>

#include "formats/point_rows.hpp"

namespace batten::formats::point_table {

/// Whether it is the heading `corner`, in any letter case.
bool is_corner_heading(std::string_view cell);

/// True for 1, false for 0 or an empty cell, and likewise for the words of spreadsheets and data
/// frames. Nothing for any other cell.
std::optional<bool> corner_mark_in(std::string_view cell);

/// The cell of a row in one column, which is empty if the row ends before it.
std::string_view cell_at(const Row& row, char separator, std::size_t column);

/// The rows that have something other than a mark in this column.
std::vector<Row> rows_without_mark(std::span<const Row> rows, char separator, std::size_t column);

}  // namespace batten::formats::point_table

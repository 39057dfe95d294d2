// What tells a heading from a row of data that has gone wrong.
#pragma once

#include <utility>

#include "formats/point_rows.hpp"

namespace batten::formats::point_table {

/// Whether a heading is `axis`, alone or as in "x (mm)", "X/c" or "pos_x".
bool names_axis(std::string_view heading, std::string_view axis);

/// The columns that a header calls x and y, if it has both.
std::optional<std::pair<std::size_t, std::size_t>> find_axes(const Cells& header);

/// Whether it stands for a value that is not there, such as NA, null or a dash.
bool is_missing_value(std::string_view cell);

/// Whether it is mostly a number, such as 1.5kg, $5 or <0.1.
bool is_nearly_number(std::string_view cell);

/// Whether it is in brackets, or is made of the symbols of common units.
bool is_unit(std::string_view cell);

/// Whether it labels a row that sums up a table.
bool is_total(std::string_view cell);

/// Whether it is a line drawn under a header, such as ---|---.
bool is_rule(std::string_view line);

/// Whether it is a name and more words, such as "NACA 0012" or "Run 3".
bool is_title(std::string_view line);

}  // namespace batten::formats::point_table

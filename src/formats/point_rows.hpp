// The lines and cells of a point file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batten::formats::point_table {

using Cells = std::vector<std::string_view>;

struct Row {
  std::string_view text{};
  std::size_t number = 0;  // From 1.
};

/// The file's text, with the plain forms of its minus signs and spaces.
std::string plain_text(std::string text);

struct Rows {
  std::vector<Row> filled{};  // Without their comments.
  /// The first of the blank lines and comments that could be a table's rows.
  std::vector<Row> doubtful{};
};

Rows rows_of(std::string_view text);

/// `separator` is a space for any run of blanks. Empty cells at the end are dropped.
Cells cells_of(std::string_view line, char separator);

/// With a point or a comma as the decimal mark.
std::optional<double> number_in(std::string_view cell);
std::size_t count_numbers(const Cells& cells);

/// Whether it is what a spreadsheet shows for a failed formula, such as #N/A or #NAME?.
bool is_error_value(std::string_view cell);

/// Whether its one mark could be separating thousands, as in 1,200 or 12.500.
bool may_be_grouped(std::string_view number);

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

}  // namespace batten::formats::point_table

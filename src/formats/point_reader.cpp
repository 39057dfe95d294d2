#include "formats/point_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <tuple>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "formats/point_corners.hpp"
#include "formats/point_headings.hpp"
#include "formats/point_rows.hpp"

namespace batten::formats::point_table {
namespace {

std::string in_quotes(std::string_view text) {
  return "'" + std::string(trimmed(text).substr(0, 60)) + "'";
}

// A dash is also the unit of a pure number.
bool is_gap(std::string_view cell) {
  return cell != "-" && is_missing_value(cell);
}

// What the numbers of one column show about the mark in them.
struct MarkEvidence {
  Row row{};                  // With only the first cell whose mark could be separating thousands.
  bool has_hundreds = false;  // Whole numbers of three digits.
};

class PointReader {
 public:
  PointReader(std::string_view text, const std::string& source)
      : source_(source), lines_(rows_of(text)), rows_(lines_.filled) {
    if (rows_.empty()) throw Error(ErrorCode::invalid_data, source_, "it has no points");
  }

  PointFile read() {
    choose_separator();
    find_corner_column();
    if (!corner_column_ && separator_ == ',' && columns_ == 2 && is_one_column_of_decimals())
      std::tie(separator_, columns_) = std::pair{';', 1};
    const std::size_t first = read_headings();
    std::vector<Row> point_rows;
    for (const Row& row : rows_.subspan(first)) {
      const Cells cells = cells_in(row);
      if (repeats_heading(row, cells, first)) continue;
      if (cells.size() != columns_)
        fail(row, "it has " + std::to_string(cells.size()) + " of " + std::to_string(columns_) +
                      " columns" + (corner_column_ ? ", besides the one headed corner" : ""));
      const double x = columns_ == 1 ? static_cast<double>(file_.points.size())
                                     : value_of(row, cells[x_column_], evidence_[0]);
      file_.points.push_back({x, value_of(row, cells[y_column_], evidence_[1])});
      file_.lines.push_back(row.number);
      if (corner_column_) point_rows.push_back(row);
      if (columns_ > 2 && &row == &rows_.back() &&
          std::any_of(cells.begin(), cells.end(), is_total))
        warn(row, "it is read as a point; remove it if it sums up the others");
    }
    if (file_.points.empty()) fail(rows_.back(), "there are no points below it");
    if (corner_column_) read_corners(point_rows, *corner_column_);
    if (!mark_is_decimal_) check_for_thousands();
    if (first > 0) check_for_counts(rows_[first]);
    warn_of_gaps(rows_[first > 0 ? first - 1 : 0].number);
    return std::move(file_);
  }

 private:
  [[noreturn]] void fail(const Row& row, const std::string& cause) const {
    throw Error(ErrorCode::invalid_data, source_,
                "line " + std::to_string(row.number) + ": " + cause);
  }

  void warn(const Row& row, const std::string& doubt) {
    constexpr std::size_t most_warnings = 10;
    if (file_.warnings.size() < most_warnings)
      file_.warnings.push_back("line " + std::to_string(row.number) + ": " + doubt);
  }

  // The one that makes the most of the last rows all numbers. A comma comes last, as it may be a
  // decimal mark under any of the others.
  void choose_separator() {
    const std::size_t titles = rows_.size() > 1 && is_title(rows_[0].text) ? 1 : 0;
    std::size_t best = 0;
    for (const char separator : {';', '\t', '|', ' ', ','}) {
      std::size_t score = 0;
      std::size_t columns = 0;
      for (const Row& row : rows_.last(std::min<std::size_t>(rows_.size() - titles, 20))) {
        const Cells cells = cells_of(row.text, separator);
        const bool stray_comma = std::any_of(cells.begin(), cells.end(), [](auto cell) {
          return cell.ends_with(',') || cell.starts_with(',');
        });
        if (cells.empty() || stray_comma ||
            count_numbers(cells) < std::min<std::size_t>(cells.size(), 2))
          continue;
        score += cells.size() > 1 ? 2 : 1;
        columns = std::max(columns, cells.size());
      }
      if (score > best)
        std::tie(best, separator_, columns_) = std::tuple(score, separator, columns);
    }
    if (best == 0)
      fail(rows_.back(), in_quotes(rows_.back().text) + " is not a number or a pair of numbers");
  }

  // The column is then left out of every row, so the others are read as if it were not there.
  void find_corner_column() {
    constexpr std::size_t none = SIZE_MAX;
    std::size_t header = none;
    for (std::size_t i = 0; i < rows_.size() && !has_point(cells_in(rows_[i])); ++i) {
      const Cells cells = headings_of(rows_[i]);
      const auto count = std::count_if(cells.begin(), cells.end(), is_corner_heading);
      if (count > 1 && find_axes(cells)) fail(rows_[i], "two columns are headed corner; keep one");
      if (count == 1 && cells.size() >= std::max<std::size_t>(columns_, 2) &&
          (separator_ != ' ' || cells.size() == columns_ || find_axes(cells)))
        header = i;
      else if (find_axes(cells))
        header = none;  // The word was in a title.
    }
    if (header == none) return;
    const Cells cells = headings_of(rows_[header]);
    const auto column = static_cast<std::size_t>(
        std::find_if(cells.begin(), cells.end(), is_corner_heading) - cells.begin());
    const std::span<const Row> below = rows_.subspan(header + 1);
    // One of only two columns may just as well be x or y.
    if (cells.size() == 2 && !rows_without_mark(below, separator_, column).empty()) return;
    corner_column_ = column;
    columns_ = 1;
    for (const Row& row : below.last(std::min<std::size_t>(below.size(), 20))) {
      const Cells others = cells_in(row);
      if (count_numbers(others) > 0) columns_ = std::max(columns_, others.size());
    }
  }

  [[nodiscard]] Cells without_corner(Cells cells) const {
    if (!corner_column_ || *corner_column_ >= cells.size()) return cells;
    cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(*corner_column_));
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
  }

  [[nodiscard]] Cells cells_in(const Row& row) const {
    return without_corner(cells_of(row.text, separator_));
  }

  // A survey heads the names of its points so too, such as NE or 1, 2, 3.
  void read_corners(std::span<const Row> rows, std::size_t column) {
    const std::vector<Row> others = rows_without_mark(rows, separator_, column);
    if (!others.empty()) {
      const std::string doubt =
          in_quotes(cell_at(others[0], separator_, column)) + " under corner is not 1 or 0";
      if (others.size() < 2 || 2 * others.size() < rows.size()) fail(others[0], doubt);
      warn(others[0], doubt + ", so that column is taken for names, and marks no corners");
      return;
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (corner_mark_in(cell_at(rows[i], separator_, column)).value_or(false))
        file_.corners.push_back(i);
    }
  }

  // Rows such as 1,5 under a line of one cell are numbers under a heading, or points under a title.
  bool is_one_column_of_decimals() {
    const auto is_number = [](const Row& row) { return number_in(trimmed(row.text)).has_value(); };
    const auto first = std::find_if(rows_.begin(), rows_.end(), is_number);
    const auto has_comma = [](const Row& row) { return row.text.find(',') != std::string::npos; };
    if (first == rows_.begin() || first == rows_.end()) return false;
    for (const Row& row : std::span(first, rows_.end())) {
      if (has_comma(row) && (!is_number(row) || trimmed(row.text).ends_with(','))) return false;
    }
    if (std::any_of(rows_.begin(), first, [](const Row& row) {
          return find_axes(split(row.text, ",;|\t ")).has_value();
        }))
      return false;
    const Row& above = *(first - 1);
    if (has_comma(above) && !trimmed(above.text).starts_with('"')) return false;
    const Cells cells = cells_of(above.text, ',');
    if (cells.size() != 1) return false;
    const std::string_view heading = cells[0];
    if (names_axis(heading, "y") || is_unit(heading.substr(heading.rfind(' ') + 1))) return true;
    const bool has_padding = std::any_of(first, rows_.end(), [](const Row& row) {
      const std::size_t zero = row.text.find(",0");
      return zero != std::string::npos && zero + 2 < row.text.size() &&
             is_digit(row.text[zero + 2]);
    });
    const bool is_heading = has_padding || (above.number + 1 == first->number &&
                                            heading.find_first_of(" :") == std::string::npos);
    const Row& example = *std::find_if(first, rows_.end() - 1, has_comma);
    warn(example, in_quotes(example.text) + " is read as " +
                      (is_heading ? "one number under the heading " : "a point under the title ") +
                      in_quotes(heading) + "; head the rows y for numbers, or x,y for points");
    return is_heading;
  }

  [[nodiscard]] bool has_point(const Cells& cells) const {
    return cells.size() == columns_ && count_numbers(cells) >= std::min<std::size_t>(columns_, 2);
  }

  // Where blanks separate, a unit in brackets belongs to the heading before it.
  [[nodiscard]] Cells headings_of(const Row& row) const {
    Cells cells = cells_in(row);
    if (separator_ != ' ' || cells.size() <= columns_) return cells;
    Cells names = cells_of(row.text, separator_);
    std::erase_if(names, [](auto cell) { return cell.starts_with('(') || cell.starts_with('['); });
    return find_axes(names) ? without_corner(names) : cells;
  }

  [[nodiscard]] bool is_header_of_axes(const Cells& cells) const {
    if (columns_ == 1) return cells.size() == 1 && ascii_lower(cells[0]) == "y";
    return (cells.size() == columns_ || (cells.size() > columns_ && separator_ != ' ')) &&
           find_axes(cells);
  }

  // Whether a row that is no point was meant as one.
  [[nodiscard]] bool is_failed_point(const Row& row, const Cells& cells) const {
    const auto is_value = [](std::string_view cell) {
      return cell.empty() || is_missing_value(cell) || is_nearly_number(cell);
    };
    if (cells.empty() || is_rule(row.text)) return false;
    if (columns_ == 1) return cells.size() == 1 && (is_value(cells[0]) || is_digit(cells[0][0]));
    if (cells.size() == columns_)
      return count_numbers(cells) > 0 || std::all_of(cells.begin(), cells.end(), is_value);
    const Cells parts = split(row.text, " \t,;|");
    return count_numbers(cells) == cells.size() || is_missing_value(cells[0]) ||
           (parts.size() > 1 && number_in(parts[0]) && number_in(parts[1]));
  }

  // Between a header and the points, a row is taken for units unless it shows signs of data.
  void check_under_header(const Row& row, const Cells& cells, bool names_axes) {
    if (is_rule(row.text)) return;
    const auto at = [&](std::size_t column) { return column < cells.size() ? cells[column] : ""; };
    const auto has_unit = [&](std::size_t column) {
      return !at(column).empty() && is_unit(at(column));
    };
    if ((has_unit(x_column_) || has_unit(y_column_)) &&
        std::all_of(cells.begin(), cells.end(),
                    [](auto cell) { return is_unit(cell) || cell == "-"; }))
      return;
    if (std::any_of(cells.begin(), cells.end(), is_gap) ||
        (at(x_column_) == "-" && at(y_column_) == "-") ||
        (names_axes && (columns_ == 1 || cells.size() < columns_))) {
      fail(row, in_quotes(row.text) + " is not " + (columns_ == 1 ? "a number" : "a point") +
                    "; fix it or remove the row");
    }
    warn(row, in_quotes(row.text) + " has no numbers, and is skipped as a heading");
  }

  // The last of these rows that names x and y, or else the last that is all words.
  [[nodiscard]] std::optional<std::size_t> find_header(std::size_t end) const {
    std::optional<std::size_t> named;
    std::optional<std::size_t> worded;
    for (std::size_t i = 0; i < end; ++i) {
      const Cells cells = headings_of(rows_[i]);
      if (columns_ == 1 && cells.size() == 2 && ascii_lower(cells[1]) == "y")
        fail(rows_[i], "the column headed y is empty");
      if (is_header_of_axes(cells)) named = i;
      if (cells.size() == columns_ && !is_failed_point(rows_[i], cells) &&
          !is_rule(rows_[i].text) && !(worded && std::any_of(cells.begin(), cells.end(), is_gap)))
        worded = i;
    }
    return named ? named : worded;
  }

  // Titles and notes stand there, but so would the real header if this one were a row of bad data.
  void check_above_header(std::size_t header, bool names_axes) {
    const Cells below = cells_in(rows_[header]);
    for (const Row& row : rows_.first(header)) {
      const Cells cells = cells_in(row);
      if (cells.size() != columns_ || cells.empty()) continue;
      if (is_failed_point(row, cells) &&
          (is_missing_value(cells[0]) || is_nearly_number(cells[0]))) {
        warn(row, in_quotes(row.text) + " is skipped, as it stands above the header");
      } else if (!names_axes && row.number + 1 == rows_[header].number &&
                 count_numbers(cells) == 0 && !std::all_of(below.begin(), below.end(), is_unit)) {
        warn(rows_[header], in_quotes(rows_[header].text) + " is taken for the header");
      }
    }
  }

  // Returns the first row that is meant as a point.
  std::size_t read_headings() {
    std::size_t end = 0;
    while (end < rows_.size() && !has_point(cells_in(rows_[end]))) ++end;
    const std::optional<std::size_t> header = find_header(end);
    const bool names_axes = header && is_header_of_axes(headings_of(rows_[*header]));
    if (header) check_above_header(*header, names_axes);
    std::size_t first = header ? *header + 1 : 0;
    choose_columns(header ? headings_of(rows_[*header]) : Cells(),
                   rows_[std::min(end, rows_.size() - 1)]);
    for (; first < end; ++first) {
      const Row& row = rows_[first];
      const Cells cells = cells_in(row);
      const bool failed = is_failed_point(row, cells);
      if (first == 0 && separator_ == ' ' && is_title(row.text)) {
        // A name in capitals is a designation, as of an aerofoil, and no slip in a number.
        if (failed && trimmed(row.text)[1] >= 'a')
          warn(row, in_quotes(row.text) + " is skipped as a title");
      } else if (header && columns_ > 1 && cells == Cells(columns_, "-")) {
        warn(row, "its dashes are skipped as a row of units");
      } else if (failed) {
        break;
      } else if (header) {
        check_under_header(row, cells, names_axes);
      }
    }
    if (first == rows_.size()) fail(rows_.back(), "there are no points below it");
    return first;
  }

  // As where files were joined, or each page has its header.
  [[nodiscard]] bool repeats_heading(const Row& row, const Cells& cells,
                                     std::size_t headings) const {
    constexpr std::size_t most_repeated = 8;
    const auto above = rows_.first(headings).last(std::min(headings, most_repeated));
    const auto same = [&](const Row& other) { return trimmed(other.text) == trimmed(row.text); };
    return std::any_of(above.begin(), above.end(), same) && !is_failed_point(row, cells);
  }

  void choose_columns(const Cells& header, const Row& first_row) {
    const auto axes = find_axes(header);
    if (!axes && columns_ > 2)
      fail(first_row, "there are " + std::to_string(columns_) +
                          " columns; keep two, or head two of them x and y");
    std::tie(x_column_, y_column_) = axes.value_or(std::pair{std::size_t{0}, columns_ - 1});
    if (std::max(x_column_, y_column_) >= columns_)
      fail(first_row,
           std::string("the column headed ") + (x_column_ > y_column_ ? "x" : "y") + " is empty");
    if (!header.empty()) file_.y_label = header[y_column_].substr(0, 200);
    if (header.size() > 1) file_.x_label = header[x_column_].substr(0, 200);
  }

  // With both marks in one file, one of them would be separating thousands.
  double value_of(const Row& row, std::string_view cell, MarkEvidence& evidence) {
    const std::optional<double> value = number_in(cell);
    if (!value)
      fail(row, cell.empty() ? "a cell is empty; fill it or remove the row"
                             : in_quotes(cell) + " is not a number");
    if (!std::isfinite(*value))
      fail(row, in_quotes(cell) + " is not a finite number; fix it or remove the row");
    const std::size_t mark = cell.find_first_of(".,");
    if (mark == std::string_view::npos) {
      if (std::abs(*value) >= 100 && std::abs(*value) < 1000) evidence.has_hundreds = true;
      return *value;
    }
    if (decimal_mark_ != 0 && cell[mark] != decimal_mark_)
      fail(row, in_quotes(cell) +
                    " has another decimal mark than earlier numbers; use one, and no thousands "
                    "separator");
    decimal_mark_ = cell[mark];
    mark_is_decimal_ = mark_is_decimal_ || !may_be_grouped(cell);
    if (evidence.row.number == 0) evidence.row = {cell, row.number};
    return *value;
  }

  // Every mark has three digits after it. A point is still decimal by custom, as is a comma between
  // semicolons, unless whole hundreds stand in the same column.
  void check_for_thousands() {
    const bool semicolons = separator_ == ';' && columns_ > 1;
    for (const auto& [row, has_hundreds] : evidence_) {
      if (row.number == 0) continue;
      const bool doubtful = semicolons ? has_hundreds
                            : decimal_mark_ == ','
                                ? true
                                : has_hundreds && separator_ != ',' && row.text.ends_with('0');
      if (!doubtful && semicolons && decimal_mark_ == '.')
        warn(row, "the point in " + in_quotes(row.text) + " is read as decimal, not as thousands");
      if (!doubtful) continue;
      fail(row, in_quotes(row.text) + " could be " + join(split(row.text, ".,"), "") + " or " +
                    format_number(number_in(row.text).value_or(0)) +
                    "; write it without a thousands separator, or with a fourth decimal");
    }
  }

  // Lednicer's aerofoil files give the number of points on each surface first.
  void check_for_counts(const Row& row) const {
    const Point counts = file_.points[0];
    if (columns_ == 2 && counts.x > 2 && counts.y > 2 && counts.x == std::floor(counts.x) &&
        counts.x + counts.y + 1 == static_cast<double>(file_.points.size()) &&
        std::all_of(file_.points.begin() + 1, file_.points.end(),
                    [](Point p) { return std::abs(p.x) < 1.1 && std::abs(p.y) < 1; })) {
      fail(row, in_quotes(row.text) +
                    " counts the points of two surfaces; remove it, and put them in one order");
    }
  }

  // In one column an empty cell moves every later x, and in a column of names # can start one.
  void warn_of_gaps(std::size_t after_line) {
    for (const Row& row : lines_.doubtful) {
      if (row.number < after_line) continue;
      if (columns_ == 1 && row.number < file_.lines.back() &&
          row.text.find_first_not_of(" \t,;\"#") == std::string_view::npos)
        warn(row, "it has no number and is skipped, so the next one takes its x");
      if (columns_ > 2 && has_point(cells_in(row)))
        warn(row, "it is skipped as a comment; put a name that starts with # in quotes");
    }
  }

  const std::string& source_;
  Rows lines_;
  std::span<const Row> rows_;
  char separator_ = ',';
  char decimal_mark_ = 0;
  bool mark_is_decimal_ = false;  // Some number shows that it cannot be separating thousands.
  std::array<MarkEvidence, 2> evidence_{};
  std::size_t columns_ = 0;
  std::size_t x_column_ = 0;
  std::size_t y_column_ = 0;
  std::optional<std::size_t> corner_column_;
  PointFile file_;
};

}  // namespace

PointFile read_table(std::string text, const std::string& source) {
  const std::string plain = plain_text(std::move(text));
  return PointReader(plain, source).read();
}

}  // namespace batten::formats::point_table

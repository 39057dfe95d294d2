#include "batten/point_file.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "system/files.hpp"

namespace batten {
namespace {

using Cells = std::vector<std::string_view>;

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;
       done = at + from.size())
    result.append(text, done, at - done).append(to);
  text = result.append(text, done);
}

// Numbers read the same in every code page, so an unknown one can garble only a heading.
std::string plain_text(std::string_view bytes, const DecodeOptions& options) {
  std::string text;
  try {
    text = decode_text(bytes, options);
  } catch (const Error&) {
    if (!options.encoding.empty() || bytes.find('\0') != std::string_view::npos) throw;
    text = decode_text(bytes, {"windows-1252", options.name});
  }
  for (const auto& [from, to] : {std::pair{"\u2212", "-"},
                                 {"\u00A0", " "},
                                 {"\u202F", " "},
                                 {"\u200B", ""},
                                 {"\uFEFF", ""},
                                 {"\x1A", ""}})
    replace_all(text, from, to);
  return text;
}

// `separator` is a space for any run of blanks. Empty cells at the end are dropped.
Cells cells_of(std::string_view line, char separator) {
  if (line.starts_with('(') && line.ends_with(')')) line = line.substr(1, line.size() - 2);
  Cells cells;
  bool quoted = false;
  for (std::size_t start = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    if (i < line.size() &&
        (quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))))
      continue;
    std::string_view cell = trimmed(line.substr(start, i - start));
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = trimmed(cell.substr(1, cell.size() - 2));
    if (separator != ' ' || i > start) cells.push_back(cell);
    start = i + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::optional<double> number_in(std::string_view cell) {
  if (cell.find(',') == std::string_view::npos) return parse_number<double>(cell);
  std::string dotted(cell);
  std::replace(dotted.begin(), dotted.end(), ',', '.');
  return parse_number<double>(dotted);
}

std::size_t count_numbers(const Cells& cells) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(),
                    [](std::string_view cell) { return number_in(cell).has_value(); }));
}

class PointReader {
 public:
  PointReader(std::string_view text, const std::string& source) : source_(source) {
    for (std::size_t number = 1; !text.empty(); ++number) {
      std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      // A spreadsheet's #N/A is a bad cell, not a comment.
      const std::size_t hash = line.find('#');
      const bool is_error_value =
          hash != std::string_view::npos &&
          (line.substr(hash).starts_with("#N/A") || line.find('!', hash) < line.find(' ', hash));
      if (!is_error_value) line = line.substr(0, hash);
      if (line.find_first_not_of(" \t,;\"") == std::string_view::npos ||
          trimmed(line).starts_with("//") || trimmed(line).starts_with('%'))
        continue;
      rows_.push_back({line, number});
    }
    if (rows_.empty()) throw Error(ErrorCode::invalid_data, source_, "it has no points");
  }

  PointFile read() {
    choose_separator();
    const std::size_t first = skip_headings();
    for (const Row& row : std::span(rows_).subspan(first)) {
      const Cells cells = cells_of(row.text, separator_);
      if (cells.size() != columns_)
        fail(row, "it has " + std::to_string(cells.size()) + " of " + std::to_string(columns_) +
                      " columns");
      const double x = columns_ == 1 ? static_cast<double>(file_.points.size())
                                     : value_of(row, cells[x_column_]);
      file_.points.push_back({x, value_of(row, cells[y_column_])});
      file_.lines.push_back(row.number);
    }
    return std::move(file_);
  }

 private:
  struct Row {
    std::string_view text;
    std::size_t number;
  };

  [[noreturn]] void fail(const Row& row, const std::string& cause) const {
    throw Error(ErrorCode::invalid_data, source_,
                "line " + std::to_string(row.number) + ": " + cause);
  }

  // The one that makes the most of the last rows all numbers. A comma comes last, as it may be a
  // decimal mark under any of the others.
  void choose_separator() {
    std::size_t best = 0;
    for (const char separator : {';', '\t', '|', ' ', ','}) {
      std::size_t score = 0;
      std::size_t columns = 0;
      for (const Row& row : std::span(rows_).last(std::min<std::size_t>(rows_.size(), 20))) {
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
      fail(rows_.back(), "'" + std::string(rows_.back().text.substr(0, 60)) +
                             "' is not a number or a pair of numbers");
  }

  // Whatever stands above a header or has no numbers is a heading. A row with as many cells as the
  // data and some numbers is data, so that a mistyped first point is not lost in silence.
  std::size_t skip_headings() {
    std::size_t first = 0;
    Cells header;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Cells cells = cells_of(rows_[i].text, separator_);
      const std::size_t numbers = count_numbers(cells);
      const bool starts_with_digit = trimmed(rows_[i].text).find_first_of("0123456789") == 0;
      if (numbers == columns_ && cells.size() == columns_) break;
      if (columns_ == 1 && cells.size() == 2 && ascii_lower(cells[1]) == "y")
        fail(rows_[i], "the column headed y is empty");
      if (numbers == 0 && cells.size() == columns_ && !(starts_with_digit && columns_ == 1)) {
        header = cells;
        first = i + 1;
      } else if (first == i && cells.size() != columns_ && numbers < cells.size()) {
        first = i + 1;
      } else if (first == i && numbers == 0 && !starts_with_digit) {
        ++first;
      }
    }
    if (first == rows_.size()) fail(rows_.back(), "there are no points below it");
    choose_columns(header, rows_[first]);
    return first;
  }

  void choose_columns(const Cells& header, const Row& first_row) {
    const auto column_named = [&](const char* name) {
      return static_cast<std::size_t>(
          std::find_if(header.begin(), header.end(),
                       [&](auto cell) { return ascii_lower(cell) == name; }) -
          header.begin());
    };
    const bool named = column_named("x") < header.size() && column_named("y") < header.size();
    if (!named && columns_ > 2)
      fail(first_row, "there are " + std::to_string(columns_) +
                          " columns; keep two, or head two of them x and y");
    x_column_ = named ? column_named("x") : 0;
    y_column_ = named ? column_named("y") : columns_ - 1;
    if (!header.empty()) file_.y_label = header[y_column_].substr(0, 200);
    if (header.size() > 1) file_.x_label = header[x_column_].substr(0, 200);
  }

  // With both marks in one file, one of them would be separating thousands.
  double value_of(const Row& row, std::string_view cell) {
    const auto shown = [&] { return "'" + std::string(cell.substr(0, 60)) + "'"; };
    const std::optional<double> value = number_in(cell);
    if (!value)
      fail(row, cell.empty() ? "a cell is empty; fill it or remove the row"
                             : shown() + " is not a number");
    if (!std::isfinite(*value))
      fail(row, shown() + " is not a finite number; fix it or remove the row");
    if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) {
      if (decimal_mark_ != 0 && cell[mark] != decimal_mark_)
        fail(row, shown() +
                      " has another decimal mark than earlier numbers; use one, and no thousands "
                      "separator");
      decimal_mark_ = cell[mark];
    }
    return *value;
  }

  const std::string& source_;
  std::vector<Row> rows_;
  char separator_ = ',';
  char decimal_mark_ = 0;
  std::size_t columns_ = 0;
  std::size_t x_column_ = 0;
  std::size_t y_column_ = 0;
  PointFile file_;
};

}  // namespace

PointFile parse_points(std::string_view bytes, const DecodeOptions& options) {
  check_input_size(options.name, bytes.size(), limits::point_file_bytes);
  const std::string text = plain_text(bytes, options);
  return PointReader(text, options.name).read();
}

PointFile read_points(const std::filesystem::path& file, const std::string& encoding) {
  return parse_points(read_file(file, limits::point_file_bytes).text(), {encoding, file.string()});
}

}  // namespace batten

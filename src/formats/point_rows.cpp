#include "formats/point_rows.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"

namespace batten::formats::point_table {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool starts_with_three_digits(std::string_view text) {
  return std::min(text.substr(0, 4).find_first_not_of("0123456789"), text.size()) == 3;
}

// With `keep_in_numbers`, what may separate thousands stays, so that it does not part two cells.
void replace_all(std::string& text, std::string_view from, std::string_view to,
                 bool keep_in_numbers) {
  if (text.find(from) == nowhere) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != nowhere; done = at + from.size()) {
    const bool kept = keep_in_numbers && at > 0 && is_digit(text[at - 1]) &&
                      starts_with_three_digits(std::string_view(text).substr(at + from.size()));
    result.append(text, done, at - done).append(kept ? from : to);
  }
  text = result.append(text, done);
}

// A # starts none in quotes, in an error value, or in Windows's 1.#INF.
std::string_view without_comment(std::string_view line) {
  if (line.find('#') == nowhere) return line;
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && (quoted || line.find('"', i + 1) != nowhere)) quoted = !quoted;
    if (line[i] != '#' || quoted) continue;
    const std::string_view word = line.substr(i, line.find_first_of(" \t,;|", i) - i);
    // A column that is too narrow shows only #.
    const std::string_view rest = line.substr(i + word.size());
    const bool overflows = word.size() > 2 && word.find_first_not_of('#') == nowhere &&
                           rest.find_first_of(",;|\t") == 0 &&
                           count_numbers(split(rest, " \t,;|")) > 0;
    const bool in_number = i > 0 && line[i - 1] == '.' && word.find_first_of("IQS") == 1;
    return is_error_value(word) || overflows || in_number ? line : line.substr(0, i);
  }
  return line;
}

// As numpy writes a header. Only y before x, or a column of corners, changes how the rows are read.
bool is_header_in_comment(std::string_view line) {
  if (!line.starts_with('#')) return false;
  const std::string lower = ascii_lower(line.substr(0, 40));
  const Cells words = split(lower, "# \t,;|");
  const Cells with_corners{"x", "y", "corner"};
  return words == Cells{"y", "x"} ||
         std::is_permutation(words.begin(), words.end(), with_corners.begin(), with_corners.end());
}

}  // namespace

std::string plain_text(std::string text) {
  replace_all(text, "\u2212", "-", false);
  for (const char* unseen : {"\u200B", "\uFEFF", "\x1A"}) replace_all(text, unseen, "", false);
  for (const char* space : {"\u00A0", "\u202F"}) replace_all(text, space, " ", true);
  return text;
}

Rows rows_of(std::string_view text) {
  constexpr std::size_t most_doubtful = 1000;
  Rows rows;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (rows.filled.empty() && is_header_in_comment(line))
      line = trimmed(line.substr(line.find_first_not_of('#')));
    if (trimmed(line).starts_with("//") || trimmed(line).starts_with('%')) continue;
    const std::string_view content = without_comment(line);
    if (content.find_first_not_of(" \t,;\"") != nowhere) {
      rows.filled.push_back({content, number});
    } else if (rows.doubtful.size() < most_doubtful && line.find("# ") == nowhere) {
      rows.doubtful.push_back({line, number});
    }
  }
  return rows;
}

Cells cells_of(std::string_view line, char separator) {
  // Brackets around one number make it negative in accounts, so those stay, and it is refused.
  if (line.starts_with('(') && line.ends_with(')')) {
    const std::string_view inside = line.substr(1, line.size() - 2);
    if (inside.find(separator) != nowhere || !number_in(inside)) line = inside;
  }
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
  if (cell.find(',') == nowhere) return parse_number<double>(cell);
  std::string dotted(cell);
  std::replace(dotted.begin(), dotted.end(), ',', '.');
  return parse_number<double>(dotted);
}

std::size_t count_numbers(const Cells& cells) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(),
                    [](std::string_view cell) { return number_in(cell).has_value(); }));
}

bool is_error_value(std::string_view cell) {
  // In every language they end in ! or ?, but for these, most of which stand for #N/A.
  constexpr std::array unmarked{"#N/A", "#NA",  "#NV",  "#N/D",   "#N/B",      "#N/V",
                                "#I/T", "#YOK", "#Н/Д", "#ERROR", "#HIÁNYZIK", "#GETTING_DATA"};
  if (!cell.starts_with('#')) return false;
  if (cell.size() > 2 && (cell.ends_with('!') || cell.ends_with('?')))
    return cell.ends_with('!') || cell.find_first_of("abcdefghijklmnopqrstuvwxyz") == nowhere;
  return std::find(unmarked.begin(), unmarked.end(), cell) != unmarked.end();
}

bool may_be_grouped(std::string_view number) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t mark = number.find_first_of(".,");
  return mark >= 1 && mark <= 3 && number[0] != '0' && number.size() == mark + 4 &&
         starts_with_three_digits(number.substr(mark + 1));
}

}  // namespace batten::formats::point_table

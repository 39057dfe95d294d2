#include "formats/point_headings.hpp"

#include <algorithm>

#include "base/ascii.hpp"

namespace batten::formats::point_table {
namespace {

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_listed(std::string_view word, std::string_view list) {
  const Cells words = split(list, " ");
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_unit_symbol(std::string_view symbol) {
  constexpr std::string_view units =
      "m g s A K V W N J T F H C L l Hz Pa Ω mol eV bar rad % ‰ ° °C °F deg dB h min sec d yr in "
      "ft yd mi lb oz psi rpm px pt em ppm mph $ € £";
  if (is_listed(symbol, units)) return true;
  const Cells prefixes = split("p n u µ μ m c d h k M G", " ");
  return std::any_of(prefixes.begin(), prefixes.end(), [&](std::string_view prefix) {
    return symbol.starts_with(prefix) && is_listed(symbol.substr(prefix.size()), units);
  });
}

}  // namespace

bool names_axis(std::string_view heading, std::string_view axis) {
  const std::string lower = ascii_lower(heading.substr(0, 200));
  const Cells words = split(lower, " _-./,:()[]");
  if (words.empty()) return false;
  return (words.front() == "x" || words.front() == "y" ? words.front() : words.back()) == axis;
}

std::optional<std::pair<std::size_t, std::size_t>> find_axes(const Cells& header) {
  const auto column_of = [&](std::string_view axis) {
    const auto exact = [&](std::string_view cell) { return ascii_lower(cell) == axis; };
    const auto loose = [&](std::string_view cell) { return names_axis(cell, axis); };
    auto found = std::find_if(header.begin(), header.end(), exact);
    if (found == header.end() && std::count_if(header.begin(), header.end(), loose) == 1)
      found = std::find_if(header.begin(), header.end(), loose);
    return static_cast<std::size_t>(found - header.begin());
  };
  const std::pair axes{column_of("x"), column_of("y")};
  if (std::max(axes.first, axes.second) == header.size()) return std::nullopt;
  return axes;
}

bool is_missing_value(std::string_view cell) {
  if (cell == "Na" || cell == "nA") return false;  // Sodium, and nanoamperes.
  const std::string lower = ascii_lower(cell.substr(0, 20));
  return is_error_value(cell) || lower.starts_with("err:") || lower.starts_with("###") ||
         (!cell.empty() && cell.find_first_not_of("-?.*") == std::string_view::npos) ||
         is_listed(lower,
                   "na n/a n.a. <na> n.d. n/d nat null (null) \\n none nil missing undefined "
                   "unknown tbd – — …");
}

bool is_nearly_number(std::string_view cell) {
  const std::size_t first = cell.find_first_of("0123456789");
  // Before it there may be a sign, and a symbol of up to three bytes.
  if (first > 4 || std::any_of(cell.begin(), cell.begin() + first, is_letter)) return false;
  return std::count_if(cell.begin(), cell.end(), is_digit) >=
             std::count_if(cell.begin(), cell.end(), is_letter) ||
         is_unit_symbol(trimmed(cell.substr(cell.find_last_of("0123456789") + 1)));
}

bool is_unit(std::string_view cell) {
  if (cell.size() > 40 || is_missing_value(cell) || is_nearly_number(cell)) return false;
  if (cell.find_first_of("()[]") != std::string_view::npos) return true;
  const Cells symbols = split(cell, " /*^-123");
  return std::all_of(symbols.begin(), symbols.end(), is_unit_symbol);
}

bool is_total(std::string_view cell) {
  const std::string lower = ascii_lower(cell.substr(0, 20));
  const Cells words = split(lower, " :");
  return !words.empty() && is_listed(words.back(), "total totals sum mean average");
}

bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=_+:|,; \t") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

bool is_title(std::string_view line) {
  line = trimmed(line);
  const std::string_view name = line.substr(0, line.find(' '));
  return name.size() >= 2 && name.size() < line.size() && name[0] >= 'A' && name[0] <= 'Z' &&
         is_letter(name[1]) && name.find_first_of(",;|\t") == std::string_view::npos &&
         !is_missing_value(name) && !number_in(name);
}

}  // namespace batten::formats::point_table

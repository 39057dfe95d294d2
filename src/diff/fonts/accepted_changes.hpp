#pragma once

#include <map>
#include <string>

#include "batten/compare_fonts.hpp"

namespace batten::diff {

/// A file of changes that are meant. docs/font-diff.md has its form.
class AcceptedChanges {
 public:
  /// Throws `invalid_data` for a line that names no kind of change.
  explicit AcceptedChanges(std::string_view text);

  /// Moves the changes that it names to the diff's `accepted`, and notes lines that name none.
  void take_out_of(FontDiff& diff) const;

  /// Whether a style may come or go.
  [[nodiscard]] bool takes_whole_style() const { return lines_.contains("style"); }

 private:
  std::map<std::string, std::size_t> lines_;  // And their numbers.
};

/// A line for each of its changes, whether or not they were accepted, in order.
std::vector<std::string> accept_lines(const FontDiff& diff);

/// The text with only the lines that apply to one style of a family. The rest are left blank.
std::string accepted_for_style(std::string_view text, const std::string& style);

}  // namespace batten::diff

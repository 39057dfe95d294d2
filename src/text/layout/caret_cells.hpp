#pragma once

#include "text/layout/line_setter.hpp"

namespace batten::text {

/// The stretch of a line that a grapheme cluster takes, or without length the line's break.
struct CaretCell {
  std::size_t begin = 0;  // Byte offsets.
  std::size_t end = 0;
  double from = 0;  // From the line's left or top.
  double to = 0;
  bool reversed = false;
  bool is_break = false;

  [[nodiscard]] double edge(bool trailing) const { return reversed != trailing ? to : from; }
};

/// In the order of the text, with the spaces that hang past the line. If it is its paragraph's
/// last, `break_end` is the offset after the break.
std::vector<CaretCell> caret_cells_of(const Paragraph& paragraph, const SetLine& line,
                                      std::optional<std::size_t> break_end, LineSetter& setter,
                                      const std::vector<Font>& fonts, Segmenter& graphemes);

}  // namespace batten::text

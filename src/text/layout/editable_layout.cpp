#include <algorithm>

#include "base/geometry.hpp"
#include "base/utf8.hpp"
#include "batten/editing.hpp"
#include "text/layout/typesetter.hpp"

namespace batten {

using namespace text;

struct EditableLayout::State {
  TextBlock block;
  bool vertical = false;
  std::vector<std::size_t> grapheme_starts;  // And the text's end.

  [[nodiscard]] Rect box_of(std::size_t index, double from, double to) const {
    const TextLine& line = block.layout.lines[index];
    return vertical ? Rect{line.box.left, line.origin.y + from, line.box.right, line.origin.y + to}
                    : Rect{line.origin.x + from, line.box.top, line.origin.x + to, line.box.bottom};
  }

  // The last that begins no later. Every line has a cell.
  [[nodiscard]] std::size_t line_of(std::size_t offset) const {
    const auto after =
        std::partition_point(block.cells.begin() + 1, block.cells.end(),
                             [&](const auto& cells) { return cells[0].begin <= offset; });
    return static_cast<std::size_t>(after - block.cells.begin()) - 1;
  }

  [[nodiscard]] const CaretCell& cell_of(std::size_t offset) const {
    const std::vector<CaretCell>& cells = block.cells[line_of(offset)];
    return *(std::partition_point(cells.begin() + 1, cells.end(),
                                  [&](const CaretCell& cell) { return cell.begin <= offset; }) -
             1);
  }
};

EditableLayout::EditableLayout(const Font& font, std::string_view text,
                               const TextOptions& options) {
  FontLibrary library;
  const Typesetter typesetter(font, text, options, library);
  const auto state =
      std::make_shared<State>(State{typesetter.set(true), is_vertical(options.direction), {}});
  const std::string_view plain = typesetter.text();
  std::vector<char32_t> characters;
  std::vector<std::size_t> offsets{0};
  for (std::size_t offset = 0; offset < plain.size(); offsets.push_back(offset))
    characters.push_back(next_utf8(plain, offset).value_or(replacement_character));
  const std::vector<bool> starts = Segmenter(Segmenter::Kind::graphemes, "").boundaries(characters);
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    if (starts[i]) state->grapheme_starts.push_back(offsets[i]);
  }
  state_ = state;
}

const TextLayout& EditableLayout::layout() const {
  return state_->block.layout;
}

Caret EditableLayout::caret(TextPosition position) const {
  const std::size_t start = state_->cell_of(position.offset).begin;
  const bool trails = position.trails && start > 0 && !state_->cell_of(start - 1).is_break;
  const CaretCell& cell = state_->cell_of(trails ? start - 1 : start);
  const std::size_t line = state_->line_of(cell.begin);
  return {state_->box_of(line, cell.edge(trails), cell.edge(trails)), line, cell.reversed};
}

TextPosition EditableLayout::position_at(Point point) const {
  const auto outside = [](double at, double from, double to) {
    return std::max(from - at, at - to);
  };
  const std::vector<TextLine>& lines = layout().lines;
  const auto distance_across = [&](const TextLine& line) {
    return state_->vertical ? outside(point.x, line.box.left, line.box.right)
                            : outside(point.y, line.box.top, line.box.bottom);
  };
  const auto line = std::ranges::min_element(lines, {}, distance_across);
  const double along = state_->vertical ? point.y - line->origin.y : point.x - line->origin.x;

  // The nearest edge of the nearest cell. Where two meet, a leading one comes before a trailing
  // one, and that of something visible before that of a control.
  constexpr double rounding = 1e-7;
  const auto trails_in = [&](const CaretCell& cell) {
    return std::abs(along - cell.edge(true)) < std::abs(along - cell.edge(false));
  };
  const auto remoteness = [&](const CaretCell& cell) {
    const double penalty = cell.from == cell.to && !cell.is_break ? 2 : trails_in(cell) ? 1 : 0;
    return std::max(outside(along, cell.from, cell.to), 0.0) + penalty * rounding;
  };
  const CaretCell& cell = *std::ranges::min_element(
      state_->block.cells[static_cast<std::size_t>(line - lines.begin())], {}, remoteness);
  return trails_in(cell) ? TextPosition{cell.end, true} : TextPosition{cell.begin, false};
}

std::vector<Rect> EditableLayout::selection(std::size_t from, std::size_t to) const {
  const auto [begin, end] = std::minmax(from, to);
  std::vector<Rect> boxes;
  for (std::size_t line = state_->line_of(begin); begin < end && line <= state_->line_of(end);
       ++line) {
    std::vector<std::pair<double, double>> stretches;
    for (const CaretCell& cell : state_->block.cells[line]) {
      if (cell.end <= begin || cell.begin >= end || cell.begin == cell.end) continue;
      // A selected line break shows, as about a space.
      const double extra = cell.is_break ? layout().size / 4 : 0;
      stretches.emplace_back(cell.from - (cell.reversed ? extra : 0),
                             cell.to + (cell.reversed ? 0 : extra));
    }
    std::sort(stretches.begin(), stretches.end());
    for (auto next = stretches.begin(); next != stretches.end();) {
      auto [left, right] = *next;
      for (; next != stretches.end() && next->first <= right; ++next)
        right = std::max(right, next->second);
      if (left < right) boxes.push_back(state_->box_of(line, left, right));
    }
  }
  return boxes;
}

std::size_t EditableLayout::next_grapheme(std::size_t offset) const {
  const std::vector<std::size_t>& starts = state_->grapheme_starts;
  return *std::upper_bound(starts.begin(), starts.end() - 1, offset);
}

std::size_t EditableLayout::previous_grapheme(std::size_t offset) const {
  const std::vector<std::size_t>& starts = state_->grapheme_starts;
  return *(std::lower_bound(starts.begin() + 1, starts.end(), offset) - 1);
}

}  // namespace batten

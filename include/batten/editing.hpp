#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "batten/export.h"
#include "batten/layout.hpp"

namespace batten {

/// A place between two characters. At a wrap or a change of direction those lie apart, and the
/// caret is beside the one after it, unless it `trails` the one before.
struct TextPosition {
  std::size_t offset = 0;  ///< In bytes. One inside a grapheme cluster stands for its start.
  bool trails = false;     ///< It belongs to the character before it, and not to the one after.

  /// Whether both fields are the same.
  friend bool operator==(const TextPosition&, const TextPosition&) = default;
};

/// Where a position shows.
struct Caret {
  Rect box{};  ///< As high as its line, and without width; in a column, the other way round.
  std::size_t line = 0;      ///< An index into the layout's lines.
  bool is_reversed = false;  ///< Its character runs to the left, or upwards.
};

/// A layout that knows where each of its characters is, for a text field. Unlike `layout_text`, it
/// has an empty line after a last line break. It never changes, and copies share it.
class EditableLayout {
 public:
  /// Sets the text as `layout_text` does.
  BATTEN_CXX_API EditableLayout(const Font& font, std::string_view text,
                                const TextOptions& options = {});

  /// The text as it was set, to draw. All of this class's coordinates are that layout's.
  [[nodiscard]] BATTEN_CXX_API const TextLayout& layout() const;

  /// Where to draw the caret for a position. An offset past the end, or in what `max_lines` cut,
  /// gives the last caret.
  [[nodiscard]] BATTEN_CXX_API Caret caret(TextPosition position) const;
  /// The position that a click there picks.
  [[nodiscard]] BATTEN_CXX_API TextPosition position_at(Point point) const;
  /// What to highlight between two offsets, in either order: line by line, from the left.
  [[nodiscard]] BATTEN_CXX_API std::vector<Rect> selection(std::size_t from, std::size_t to) const;

  /// The offset one grapheme cluster on, which stops at the text's end.
  [[nodiscard]] BATTEN_CXX_API std::size_t next_grapheme(std::size_t offset) const;
  /// The offset one grapheme cluster back, which stops at the text's start.
  [[nodiscard]] BATTEN_CXX_API std::size_t previous_grapheme(std::size_t offset) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace batten

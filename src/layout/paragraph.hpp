#pragma once

#include <string_view>
#include <vector>

#include "batten/layout.hpp"
#include "fallback/font_chain.hpp"

namespace batten {

/// Stands for a control character, which HarfBuzz would draw as .notdef. This one it hides, and
/// lines break around it as they do around a control.
inline constexpr char32_t hidden_control = 0x206F;

/// Characters that are shaped together. A tab is an item of its own.
struct Item {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::uint32_t font = 0;
  hb_script_t script = HB_SCRIPT_COMMON;
  std::uint8_t level = 0;
  bool sideways = false;
};

/// The text between two line breaks, with all that is known of it before a size is chosen.
struct Paragraph {
  std::vector<char32_t> text;
  std::vector<std::uint32_t> offsets;  // In the UTF-8, of each character and of the end.
  std::size_t characters_before = 0;
  bool reversed = false;  // It starts at the right, or at the bottom.
  std::vector<Item> items;
};

constexpr bool is_vertical(Direction direction) {
  return direction == Direction::top_to_bottom || direction == Direction::bottom_to_top;
}

/// Cuts valid UTF-8 at its line breaks, and each part into items by direction, script and font.
class ParagraphReader {
 public:
  ParagraphReader(std::string_view text, const TextOptions& options, FontChain& fonts)
      : text_(text), options_(options), fonts_(fonts) {}

  /// Empty text still has one paragraph.
  Paragraph next();
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }

 private:
  Paragraph read_line();
  std::vector<std::uint8_t> levels_of(const Paragraph& line);

  std::string_view text_;
  const TextOptions& options_;
  FontChain& fonts_;
  std::size_t offset_ = 0;
  std::size_t characters_ = 0;
  bool is_continued_ = false;  // The last line read ended in a break within its paragraph.
  BidiLevels bidi_;            // Of all such lines together, with one level for each break.
  std::size_t levels_used_ = 0;
};

}  // namespace batten

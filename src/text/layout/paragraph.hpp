#pragma once

#include <string_view>
#include <vector>

#include "batten/layout.hpp"
#include "text/layout/span_styles.hpp"

namespace batten::text {

/// Stands for a control character, which HarfBuzz would draw as .notdef. This one it hides, and
/// lines break around it as they do around a control.
inline constexpr char32_t hidden_control = 0x206F;

/// Characters that are shaped together. A tab is an item of its own.
struct Item {
  std::size_t begin = 0;
  std::size_t end = 0;
  FontChoice choice{};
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
  std::span<const SpanStyle> styles;         // Of the whole text.
  std::vector<std::uint32_t> style_indices;  // As the offsets; empty if there is only one style.

  [[nodiscard]] const SpanStyle& style_at(std::size_t index) const {
    return styles[style_indices.empty() ? 0 : style_indices[index]];
  }
};

constexpr bool is_vertical(Direction direction) {
  return direction == Direction::top_to_bottom || direction == Direction::bottom_to_top;
}

/// An ellipsis in the style of a paragraph's character, and in its direction.
Paragraph ellipsis_like(const Paragraph& paragraph, std::size_t index, const TextOptions& options,
                        SpanFonts& fonts);

/// Cuts valid UTF-8 at its line breaks, and each part into items by direction, script, font and
/// style.
class ParagraphReader {
 public:
  ParagraphReader(std::string_view text, const TextOptions& options,
                  std::span<const SpanStyle> styles, SpanFonts& fonts)
      : text_(text), options_(options), styles_(styles), fonts_(fonts) {}

  /// Empty text still has one paragraph.
  Paragraph next();
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  Paragraph read_line();
  std::vector<std::uint8_t> levels_of(const Paragraph& line);

  std::string_view text_;
  const TextOptions& options_;
  std::span<const SpanStyle> styles_;
  SpanFonts& fonts_;
  std::uint32_t style_ = 0;
  std::size_t offset_ = 0;
  std::size_t characters_ = 0;
  bool is_continued_ = false;  // The last line read ended in a break within its paragraph.
  BidiLevels bidi_;            // Of all such lines together, with one level for each break.
  std::size_t levels_used_ = 0;
};

}  // namespace batten::text

#pragma once

#include <string_view>
#include <vector>

#include "batten/layout.hpp"
#include "fallback/font_chain.hpp"

namespace batten {

/// Characters that are shaped together. A tab is an item of its own.
struct Item {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::uint32_t font = 0;
  hb_script_t script = HB_SCRIPT_COMMON;
  std::uint8_t level = 0;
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

/// Reads the paragraph at `offset` in valid UTF-8, and moves `offset` past its line break.
Paragraph read_paragraph(std::string_view text, std::size_t& offset);

/// Cuts a paragraph into items by direction, script and font.
void itemize(Paragraph& paragraph, const TextOptions& options, FontChain& fonts);

}  // namespace batten

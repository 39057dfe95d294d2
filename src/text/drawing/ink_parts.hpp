#pragma once

#include "batten/layout.hpp"

namespace batten::text {

/// The glyphs and lines of a layout that are painted as one shape.
struct InkPart {
  std::optional<Color> color{};                        // Or else the text's own paint.
  std::optional<std::vector<std::uint32_t>> glyphs{};  // Indices, unless it is all of them.
  std::vector<Rect> boxes{};
  bool is_background = false;
};

/// All but the backgrounds, whatever their colours.
InkPart whole_ink_of(const TextLayout& layout);

/// In the order of painting, with the backgrounds first. What has the colour `own` goes with the
/// text's own paint.
std::vector<InkPart> ink_parts_of(const TextLayout& layout, std::optional<Color> own);

}  // namespace batten::text

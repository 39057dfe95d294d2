#pragma once

#include <span>
#include <vector>

#include "batten/rect.hpp"

namespace batten::text {

struct Packing {
  PixelSize size{};  // Of every page.
  int page_count = 0;
  std::vector<int> pages{};  // Of each box; -1 if it does not fit.
};

/// Gives each box a place, `padding` from the others and from the border, in pages that are near
/// square and at most `max_side` across.
Packing pack_pages(std::span<PixelRect> boxes, int padding, int max_side, int max_pages);

}  // namespace batten::text

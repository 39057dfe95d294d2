// Bottom-left skyline packing. The skyline is the lower edge of what has been placed, as a row of
// level steps. Each box goes where it lies nearest the top, and of such places in the leftmost.
#pragma once

#include <optional>
#include <vector>

#include "batten/rect.hpp"

namespace batten::text {

class Skyline {
 public:
  explicit Skyline(PixelSize page) : page_(page) {}

  /// Where a box of this size now lies, or nothing if there is no room for it.
  std::optional<PixelRect> place(PixelSize size);

 private:
  struct Step {
    int x = 0;  // It reaches to the next one's, or to the page's edge.
    int y = 0;
  };

  void cover(const PixelRect& box);

  PixelSize page_;
  std::vector<Step> steps_{Step{}};
};

}  // namespace batten::text

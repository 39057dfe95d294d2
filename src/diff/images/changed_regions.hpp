#pragma once

#include <vector>

#include "batten/rect.hpp"

namespace batten::diff {

/// Gathers pixels into a few boxes.
class ChangedRegions {
 public:
  explicit ChangedRegions(PixelSize size);

  void add(int x, int y);
  [[nodiscard]] std::vector<PixelRect> boxes() const;

 private:
  int shift_ = 3;  // A cell's side is 2 to this power.
  int columns_ = 0;
  int rows_ = 0;
  std::vector<PixelRect> cells_;  // Made for the first pixel.
};

}  // namespace batten::diff

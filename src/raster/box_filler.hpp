#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "kernel/tile_job.hpp"
#include "outline/polylines.hpp"

namespace batten {

/// The rectangle that a shape is, if its sides are upright.
std::optional<Rect> as_upright_box(const Polylines& shape);

/// The coverage of the commonest shape needs no sums: it is a column's share times a row's.
class BoxFiller {
 public:
  /// The runs last until the next call.
  std::span<const CoverageRun> fill(const Rect& box, const PixelRect& window);

 private:
  std::vector<std::uint8_t> levels_;
  std::array<CoverageRun, 5> runs_{};
};

}  // namespace batten

#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "base/geometry.hpp"
#include "raster/kernel/tile_job.hpp"

namespace batten::raster {

/// The rectangle that a closed chain is, if its sides are upright.
std::optional<Rect> as_upright_box(std::span<const Point> chain);

/// The coverage of the commonest shape needs no sums: it is a column's share times a row's.
class BoxFiller {
 public:
  /// The runs last until the next call.
  std::span<const CoverageRun> fill(const Rect& box, const PixelRect& window);

 private:
  std::vector<std::uint8_t> levels_;
  std::array<CoverageRun, 5> runs_{};
};

}  // namespace batten::raster

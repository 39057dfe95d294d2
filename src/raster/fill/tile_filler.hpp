#pragma once

#include <span>

#include "base/aligned_buffer.hpp"
#include "batten/path.hpp"
#include "raster/fill/pixel_resolver.hpp"

namespace batten::raster {

/// No fewer than the pieces that the edges are cut into, when they run this far in all.
inline double most_pieces(std::size_t edges, Point extent) {
  return extent.x + extent.y + 4.0 * static_cast<double>(edges);
}

/// Runs the kernels on the edges of one tile, and owns the memory that they work in.
class TileFiller {
 public:
  explicit TileFiller(const Kernels& kernels) : kernels_(&kernels), resolver_(kernels) {}

  /// The cell's box is whole pixels, and no larger than a tile. The runs last until the next call.
  std::span<const CoverageRun> fill(const EdgeCell& cell, std::span<const Edge> edges,
                                    double pieces, FillRule rule, double max_work);

  /// What the last call spent on ambiguous pixels.
  [[nodiscard]] double resolving_work() const { return resolving_work_; }

 private:
  TileJob prepare(const PixelRect& box, std::size_t pieces);

  const Kernels* kernels_;
  PixelResolver resolver_;
  double resolving_work_ = 0;
  std::uint32_t first_visit_ = 1;
  AlignedBuffer<std::int32_t> piece_lists_;
  AlignedBuffer<std::uint32_t> index_lists_;
  AlignedBuffer<std::int32_t> cells_;
  AlignedBuffer<std::uint32_t> last_visits_;
  AlignedBuffer<std::int32_t> totals_;
  AlignedBuffer<std::uint8_t> levels_;
  AlignedBuffer<std::uint8_t> marks_;
  AlignedBuffer<CoverageRun> runs_;
  alignas(64) std::array<std::int32_t, max_tile_width + block_width> sums_{};
};

}  // namespace batten::raster

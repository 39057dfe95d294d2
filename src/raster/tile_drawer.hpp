#pragma once

#include <span>
#include <utility>
#include <vector>

#include "raster/scene.hpp"

namespace batten {

/// Tiles are small enough for their cells to stay in cache.
inline constexpr int tile_width = 512;
inline constexpr int tile_height = 128;

/// Draws the union of the shapes that touch one tile.
class TileDrawer {
 public:
  explicit TileDrawer(const Kernels& kernels)
      : kernels_(&kernels), stamp_drawer_(kernels), filler_(kernels) {}

  void draw(const PixelRect& box, std::span<const PlacedStamp* const> stamps,
            std::span<const Region* const> regions, const RunSink& take);

 private:
  using BlockAndStamp = std::pair<int, std::size_t>;

  [[nodiscard]] std::ptrdiff_t offset_of(int x, int y) const;
  bool add_stamp(const PlacedStamp& placed);
  void redraw_contested_blocks(std::span<const PlacedStamp* const> stamps);
  [[nodiscard]] PixelRect block_box(int block) const;
  void find_contested_blocks();
  void fill_union(const PixelRect& window, std::span<const PlacedStamp* const> stamps,
                  std::span<const Region* const> regions, const RunSink& take);
  void redraw_block(const PixelRect& block);
  void find_runs();

  const Kernels* kernels_;
  StampDrawer stamp_drawer_;
  EdgeFiller filler_;
  Polylines edges_;
  std::vector<CoverageRun> runs_;

  PixelRect box_{};
  std::ptrdiff_t stride_ = 0;
  AlignedBuffer<Area> areas_;
  AlignedBuffer<std::uint8_t> levels_;
  AlignedBuffer<std::uint8_t> contested_pixels_;  // All zero between tiles.
  std::vector<bool> contested_blocks_;
  std::vector<BlockAndStamp> block_stamps_;
  std::vector<const PlacedStamp*> rivals_;
};

}  // namespace batten

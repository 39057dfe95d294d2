#pragma once

#include <span>
#include <utility>
#include <vector>

#include "raster/scene.hpp"
#include "raster/union_filler.hpp"

namespace batten {

/// Tiles are small enough for their cells to stay in cache.
inline constexpr int tile_width = 512;
inline constexpr int tile_height = 128;

/// Draws the union of the shapes that touch one tile.
class TileDrawer {
 public:
  explicit TileDrawer(const Kernels& kernels) : kernels_(&kernels), stamp_drawer_(kernels) {}

  /// The regions' edges are measured from `regions_corner`. The result lasts until the next call.
  Tile draw(const PixelRect& box, std::span<const PlacedStamp* const> stamps,
            std::span<const Region* const> regions, Point regions_corner);

 private:
  using BlockAndStamp = std::pair<int, std::size_t>;

  [[nodiscard]] std::ptrdiff_t offset_of(int x, int y) const;
  bool add_stamp(const PlacedStamp& placed);
  void redraw_contested_blocks(std::span<const PlacedStamp* const> stamps);
  [[nodiscard]] PixelRect block_box(int block) const;
  void find_contested_blocks();
  void fill_union(const PixelRect& window, std::span<const PlacedStamp* const> stamps,
                  std::span<const Region* const> regions, Point regions_corner);

  const Kernels* kernels_;
  StampDrawer stamp_drawer_;
  UnionFiller filler_;
  Polylines unpacked_;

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

// Where at most one shape partly covers a pixel, the union's coverage is the sum of the shapes',
// capped at the whole pixel. So stamps are simply added. Only the few pixels that two of them both
// cover in part are in doubt, and the small blocks that hold those are drawn again from the edges.

#include "raster/tile_drawer.hpp"

#include <cstring>

#include "raster/mask.hpp"

namespace batten {
namespace {

constexpr int block_size = 8;
constexpr int blocks_across = tile_width / block_size;
constexpr std::size_t row_overrun = 16;

// Shrunk this far, so many stamps' edges can share a pixel that 16-bit areas would be too coarse.
bool is_minute(const PlacedStamp* placed) {
  return largest_stretch(placed->placement) < 1.0 / 16;
}

// Shapes whose bounds are apart cannot overlap, so their sum was right after all.
bool may_overlap(std::span<const PlacedStamp* const> stamps) {
  constexpr std::size_t most_worth_comparing = 16;
  if (stamps.size() > most_worth_comparing) return true;
  for (std::size_t i = 1; i < stamps.size(); ++i) {
    const Rect bounds = stamps[i]->bounds();
    for (const PlacedStamp* other : stamps.first(i)) {
      if (overlaps(bounds, other->bounds())) return true;
    }
  }
  return false;
}

}  // namespace

void TileDrawer::draw(const PixelRect& box, std::span<const PlacedStamp* const> stamps,
                      std::span<const Region* const> regions, const RunSink& take) {
  if (!regions.empty() || std::any_of(stamps.begin(), stamps.end(), is_minute))
    return fill_union(box, stamps, regions, take);
  if (stamps.empty()) return;
  box_ = box;
  stride_ = whole_blocks(box.width);
  const auto count = static_cast<std::size_t>(stride_ * box.height);
  std::fill_n(areas_.reserve(count + row_overrun), count + row_overrun, Area{0});
  contested_pixels_.reserve(count + row_overrun);
  bool contested = false;
  for (const PlacedStamp* placed : stamps) contested |= add_stamp(*placed);
  kernels_->areas_to_levels(areas_.data(), levels_.reserve(count), count);
  if (contested) redraw_contested_blocks(stamps);
  find_runs();
  take(runs_);
}

// Each band of rows, from its first ink to its last.
void TileDrawer::find_runs() {
  runs_.clear();
  for (int y = 0; y < box_.height; y += block_height) {
    const int rows = std::min(block_height, box_.height - y);
    const std::uint8_t* band = levels_.data() + y * stride_;
    const auto is_blank = [&](int x) {
      std::uint64_t any = 0;
      for (int row = 0; row < rows; ++row) {
        std::array<std::uint64_t, block_width / 8> words{};
        std::memcpy(words.data(), band + row * stride_ + x, block_width);
        any |= words[0] | words[1];
      }
      return any == 0;
    };
    int left = 0;
    auto right = static_cast<int>(stride_);
    while (left < right && is_blank(left)) left += block_width;
    while (left < right && is_blank(right - block_width)) right -= block_width;
    if (left < right)
      runs_.push_back({{box_.x + left, box_.y + y, std::min(right, box_.width) - left, rows},
                       band + left,
                       stride_});
  }
}

std::ptrdiff_t TileDrawer::offset_of(int x, int y) const {
  return (y - box_.y) * stride_ + (x - box_.x);
}

bool TileDrawer::add_stamp(const PlacedStamp& placed) {
  const PixelRect box = placed.box();
  const PixelRect window = intersection(box, box_);
  const Drawn<Area> drawn = stamp_drawer_.draw_areas(placed, box, window);
  bool contested = false;
  for (int row = 0; row < window.height; ++row) {
    const std::ptrdiff_t offset = offset_of(window.x, window.y + row);
    contested |= kernels_->add_areas(drawn.pixels + row * drawn.stride, areas_.data() + offset,
                                     window.width, contested_pixels_.data() + offset);
  }
  return contested;
}

PixelRect TileDrawer::block_box(int block) const {
  return intersection(box_, {box_.x + block % blocks_across * block_size,
                             box_.y + block / blocks_across * block_size, block_size, block_size});
}

void TileDrawer::find_contested_blocks() {
  contested_blocks_.assign(std::size_t{blocks_across} * (tile_height / block_size), false);
  for (int y = 0; y < box_.height; ++y) {
    std::uint8_t* row = contested_pixels_.data() + y * stride_;
    for (int x = 0; x < box_.width; x += block_size) {
      std::uint64_t flags = 0;
      static_assert(sizeof flags == block_size);
      std::memcpy(&flags, row + x, sizeof flags);
      if (flags == 0) continue;
      std::memset(row + x, 0, block_size);
      contested_blocks_[y / block_size * blocks_across + x / block_size] = true;
    }
  }
}

void TileDrawer::redraw_contested_blocks(std::span<const PlacedStamp* const> stamps) {
  find_contested_blocks();
  block_stamps_.clear();
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    const PixelRect window = intersection(stamps[i]->box(), box_);
    const int left = window.x - box_.x;
    const int top = window.y - box_.y;
    for (int y = top / block_size; y * block_size < top + window.height; ++y) {
      for (int x = left / block_size; x * block_size < left + window.width; ++x) {
        const int block = y * blocks_across + x;
        if (contested_blocks_[block]) block_stamps_.emplace_back(block, i);
      }
    }
  }
  std::sort(block_stamps_.begin(), block_stamps_.end());

  for (auto next = block_stamps_.begin(); next != block_stamps_.end();) {
    const int block = next->first;
    rivals_.clear();
    for (; next != block_stamps_.end() && next->first == block; ++next) {
      rivals_.push_back(stamps[next->second]);
    }
    if (may_overlap(rivals_)) redraw_block(block_box(block));
  }
}

void TileDrawer::redraw_block(const PixelRect& block) {
  const MaskView levels{levels_.data() + offset_of(block.x, block.y), block.width, block.height,
                        stride_};
  clear_mask(levels);
  fill_union(block, rivals_, {},
             [&](std::span<const CoverageRun> runs) { copy_runs(runs, levels, block.x, block.y); });
}

void TileDrawer::fill_union(const PixelRect& window, std::span<const PlacedStamp* const> stamps,
                            std::span<const Region* const> regions, const RunSink& take) {
  edges_.clear();
  for (const Region* region : regions) edges_.append(region->edges);
  for (const PlacedStamp* placed : stamps) unpack_stamp(*placed->stamp, placed->placement, edges_);
  filler_.fill(edges_, FillRule::non_zero, window, take);
}

}  // namespace batten

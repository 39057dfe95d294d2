#include "canvas/paint/clip_masks.hpp"

#include <algorithm>
#include <cstring>

namespace batten::canvas {
namespace {

constexpr std::size_t most_kept_masks = 8;
constexpr double most_kept_mask_bytes = 16 << 20;

}  // namespace

ClipMask& ClipMasks::bring_to(std::size_t height, std::size_t index) {
  const auto place = masks_.begin() + static_cast<std::ptrdiff_t>(index);
  std::rotate(masks_.begin() + static_cast<std::ptrdiff_t>(height), place, place + 1);
  return masks_[height];
}

ClipMask* ClipMasks::take_kept(std::size_t height, const ClipKey& key) {
  for (std::size_t i = height; i < masks_.size(); ++i) {
    if (masks_[i].key == key) return &bring_to(height, i);
  }
  return nullptr;
}

double ClipMasks::bytes_in(std::size_t first, std::size_t end) const {
  double bytes = 0;
  for (std::size_t i = first; i < end; ++i)
    bytes += 1.0 * masks_[i].memory.width() * masks_[i].memory.height();
  return bytes;
}

bool ClipMasks::would_overwrite(std::size_t height, bool is_shared) const {
  return height < masks_.size() && (!is_shared || masks_.size() - height >= most_kept_masks ||
                                    bytes_in(height, masks_.size()) > most_kept_mask_bytes);
}

// The kernels may read a block past the end of its last row.
ClipMask& ClipMasks::take_blank(std::size_t height, bool is_shared, const PixelRect& box) {
  if (!would_overwrite(height, is_shared)) masks_.emplace_back();
  ClipMask& mask = bring_to(height, is_shared ? masks_.size() - 1 : height);
  mask.key.reset();
  mask.serial = ++serials_;
  mask.box = box;
  const double area = box.empty() ? 0 : 1.0 * box.width * box.height;
  if (bytes_in(height, height + 1) < area + raster::block_width) {
    mask.memory = Image();
    mask.memory =
        Image(std::max(box.width, raster::block_width), box.height + 1, PixelFormat::gray);
  } else {
    std::memset(mask.memory.row(0), 0, static_cast<std::size_t>(area));
  }
  return mask;
}

}  // namespace batten::canvas

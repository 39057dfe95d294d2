#include "raster/fill/mask.hpp"

#include <cstring>

#include "base/messages.hpp"
#include "batten/error.hpp"

namespace batten::raster {

void check_mask(const MaskView& mask) {
  require_in_range("mask width", mask.width, 0, max_image_side);
  check_rows(mask.pixels, mask.width, mask.height, mask.stride);
}

void check_rows(const void* pixels, std::ptrdiff_t row_bytes, int height, std::ptrdiff_t stride) {
  require_in_range("height", height, 0, max_image_side);
  if (row_bytes == 0 || height == 0) return;
  if (pixels == nullptr) throw Error(ErrorCode::invalid_argument, "pixels", "the pointer is null");
  if (stride < row_bytes && stride > -row_bytes)
    throw Error(ErrorCode::invalid_argument, "stride", "it is shorter than a row");
}

void clear_mask(const MaskView& mask) {
  if (mask.stride == mask.width && mask.width > 0 && mask.height > 0) {
    std::memset(mask.pixels, 0, static_cast<std::size_t>(mask.stride * mask.height));
    return;
  }
  for (int y = 0; mask.width > 0 && y < mask.height; ++y)
    std::memset(mask.pixels + y * mask.stride, 0, static_cast<std::size_t>(mask.width));
}

void copy_runs(std::span<const CoverageRun> runs, const MaskView& mask, int left, int top) {
  for (const CoverageRun& run : runs) {
    const auto width = static_cast<std::size_t>(run.box.width);
    for (int row = 0; row < run.box.height; ++row) {
      std::uint8_t* to = mask.pixels + (run.box.y - top + row) * mask.stride + (run.box.x - left);
      run.levels == nullptr ? std::memset(to, 255, width)
                            : std::memcpy(to, run.levels + row * run.stride, width);
    }
  }
}

}  // namespace batten::raster

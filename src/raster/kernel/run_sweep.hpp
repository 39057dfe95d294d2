// Sums a stamp's cells into runs for a painter. In a block whose cells are all zero, each row is
// the same as the one above. If that is all ink or all blank, the block needs no levels.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "raster/kernel/block_sweep.hpp"
#include "raster/kernel/sweep.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Up to this width, one run of all the pixels is painted sooner than those that have ink.
inline constexpr int most_width_of_a_lone_run = 2 * block_width;

HWY_INLINE bool are_zero(Areas values) {
  return hn::AllTrue(areas, values == hn::Zero(areas));
}

// One bit for each block of a band.
HWY_INLINE std::uint64_t changed_blocks(const Area* band, std::ptrdiff_t stride, int blocks) {
  std::uint64_t changed = 0;
  for (std::ptrdiff_t block = blocks - 1; block >= 0; --block) {
    Areas any = hn::Zero(areas);
    for (int row = 0; row < block_height; ++row) {
      for (int i = 0; i < block_width; i += area_lanes)
        any = hn::Or(any, hn::LoadU(areas, band + row * stride + block * block_width + i));
    }
    changed = 2 * changed + (are_zero(any) ? 0 : 1);
  }
  return changed;
}

class RunSweep {
 public:
  // NOLINTNEXTLINE(*-member-init): only the sums in use are set.
  HWY_INLINE RunSweep(const StampJob& job, const RunWindow& window, std::uint8_t* out)
      : stride_(job.stride),
        width_(window.box.width),
        cells_(job.cells + window.row * stride_ + window.column),
        levels_(out) {
    for (int x = 0; x < whole_blocks(width_); x += area_lanes) {
      Areas sums = hn::Zero(areas);
      for (std::ptrdiff_t row = -window.row; row < 0; ++row)
        sums += hn::LoadU(areas, cells_ + row * stride_ + x);
      hn::Store(sums, areas, &sums_[x]);
    }
    if (window.is_cut) partial_ = ~std::uint64_t{0} >> (64 - whole_blocks(width_) / block_width);
  }

  HWY_INLINE void sweep_block(int block, int top, int rows) {
    Areas any = hn::Zero(areas);
    Areas not_full = hn::Zero(areas);
    for (int i = 0; i < block_width; i += area_lanes) {
      const int x = block * block_width + i;
      const auto inside = hn::FirstN(areas, static_cast<std::size_t>(std::max(width_ - x, 0)));
      Areas sums = hn::Load(areas, &sums_[x]);
      for (std::ptrdiff_t at = top * stride_ + x, row = 0; row < rows; ++row, at += stride_) {
        sums += take(cells_ + at);
        store_coverage(hn::IfThenElseZero(inside, sums), levels_ + at);
      }
      hn::Store(sums, areas, &sums_[x]);
      any = hn::Or(any, sums);
      not_full = hn::Or(not_full, hn::Abs(sums) - hn::Set(areas, full_area));
    }
    const std::uint64_t own = std::uint64_t{1} << block;
    const std::uint64_t is_full = are_zero(not_full) ? own : 0;
    const std::uint64_t has_ink = are_zero(any) ? 0 : own;
    full_ |= is_full;
    partial_ = (partial_ & ~own) | (has_ink ^ is_full);
  }

  HWY_INLINE CoverageRun* sweep_band(const PixelRect& box, int top, CoverageRun* runs) {
    const std::uint64_t swept = partial_ | changed_blocks(cells_ + top * stride_, stride_,
                                                          whole_blocks(width_) / block_width);
    full_ &= ~swept;
    runs = add_runs(box, top, full_, nullptr, stride_, runs);
    runs = add_runs(box, top, swept, levels_, stride_, runs);
    for (std::uint64_t left = swept; left != 0; left &= left - 1)
      sweep_block(std::countr_zero(left), top, block_height);
    return runs;
  }

 private:
  std::ptrdiff_t stride_;
  int width_;
  Area* cells_;
  std::uint8_t* levels_;
  // A bit for each block, by the last row swept.
  std::uint64_t full_ = 0;
  std::uint64_t partial_ = 0;
  alignas(64) std::array<Area, RunWindow::most_width> sums_;
};

HWY_INLINE std::size_t sweep_to_runs(const StampJob& job, const RunWindow& window,
                                     std::uint8_t* out, CoverageRun* const runs) {
  const PixelRect box = window.box;
  RunSweep sweep(job, window, out);
  CoverageRun* end = runs;
  if (box.width <= most_width_of_a_lone_run) {
    for (int block = 0; block * block_width < box.width; ++block)
      sweep.sweep_block(block, 0, box.height);
    *end++ = {box, out, job.stride};
  } else {
    for (int top = 0; top < box.height; top += block_height) end = sweep.sweep_band(box, top, end);
  }
  const std::ptrdiff_t cleared = window.is_cut ? 0 : box.height;
  std::memset(job.cells + cleared * job.stride, 0,
              static_cast<std::size_t>((job.rows - cleared) * job.stride) * sizeof(Area));
  return static_cast<std::size_t>(end - runs);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

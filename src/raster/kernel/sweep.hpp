// Adding each row of cells onto the one before gives the covered areas. The sweep clears the cells
// as it goes, ready for the next stamp.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Rounds to the nearest level, and saturates.
HWY_INLINE Levels to_levels(Areas covered) {
  constexpr Area scale = 255 * (1 << 15) / full_area;
  return hn::DemoteTo(levels, hn::MulFixedPoint15(covered, hn::Set(areas, scale)));
}

// A stamp winds either way, so the size of the sum is the coverage.
HWY_INLINE void store_coverage(Areas sums, std::uint8_t* out) {
  hn::StoreU(to_levels(hn::Abs(sums)), levels, out);
}

HWY_INLINE void store_coverage(Areas sums, Area* out) {
  hn::StoreU(hn::Abs(sums), areas, out);
}

HWY_INLINE Areas take(Area* cells) {
  const Areas changes = hn::LoadU(areas, cells);
  hn::StoreU(hn::Zero(areas), areas, cells);
  return changes;
}

// The running sums of `Width` neighbouring columns.
template <int Width>
struct Strip {
  static constexpr std::ptrdiff_t vectors = Width / area_lanes;
  std::array<Areas, vectors> sums;

  HWY_INLINE void clear() {
    for (Areas& sum : sums) sum = hn::Zero(areas);
  }

  template <CellLayout Layout, typename Pixel>
  HWY_INLINE void sweep(Area* cells, Pixel* out, std::ptrdiff_t stride, int rows) {
    for (int row = 0; row < rows; ++row, cells += stride, out += stride) {
      for (std::ptrdiff_t i = 0; i < vectors; ++i) {
        sums[i] += take(cells + i * area_lanes);
        if constexpr (Layout == CellLayout::two_planes) {
          sums[i] += take(cells + second_plane + i * area_lanes);
        }
        store_coverage(sums[i], out + i * area_lanes);
      }
    }
  }
};

template <CellLayout Layout, int Width, typename Pixel>
HWY_INLINE void sweep_every_cell(const StampJob& job, Pixel* out) {
  for (int column = 0; column < job.stride; column += Width) {
    Strip<Width> strip{};
    strip.clear();  // NEON's vectors start undefined, even so.
    strip.template sweep<Layout>(job.cells + column, out + column, job.stride, job.rows);
  }
}

// Whether any of the 3 x 3 marks around a block's own is set.
HWY_INLINE bool is_marked(const std::uint8_t* own, std::ptrdiff_t mark_stride) {
  std::uint32_t any = 0;
  for (std::ptrdiff_t row = -1; row <= 1; ++row) {
    std::uint32_t four = 0;
    std::memcpy(&four, own + row * mark_stride - 1, sizeof four);
    any |= four;
  }
  return (any & 0xFF'FFFFU) != 0;
}

// In a block without edges, every row equals the one above it.
template <typename Pixel>
HWY_INLINE void repeat_row(const Pixel* above, Pixel* out, std::ptrdiff_t stride) {
  constexpr hn::CappedTag<Pixel, sweep_block_width> pixels;
  for (std::size_t i = 0; i < sweep_block_width; i += hn::MaxLanes(pixels)) {
    const auto same = above != nullptr ? hn::LoadU(pixels, above + i) : hn::Zero(pixels);
    for (std::ptrdiff_t row = 0; row < sweep_block_height; ++row) {
      hn::StoreU(same, pixels, out + row * stride + i);
    }
  }
}

template <typename Pixel>
HWY_INLINE void sweep_marked_blocks(const StampJob& job, Pixel* out) {
  const std::ptrdiff_t stride = job.stride;
  const std::ptrdiff_t blocks = stride / sweep_block_width;
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): only those in use are cleared.
  std::array<Strip<sweep_block_width>, max_cell_stride / sweep_block_width> strips;
  for (std::ptrdiff_t block = 0; block < blocks; ++block) strips[block].clear();

  const std::uint8_t* marks = job.marks;
  for (std::ptrdiff_t row = 0; row < job.rows; row += sweep_block_height) {
    for (std::ptrdiff_t block = 0; block < blocks; ++block) {
      const std::ptrdiff_t corner = row * stride + block * sweep_block_width;
      if (is_marked(marks + 2 * block, job.mark_stride)) {
        Strip<sweep_block_width> strip = strips[block];
        strip.sweep<CellLayout::marked_blocks>(job.cells + corner, out + corner, stride,
                                               sweep_block_height);
        strips[block] = strip;
      } else {
        repeat_row(row > 0 ? out + corner - stride : nullptr, out + corner, stride);
      }
    }
    marks += std::ptrdiff_t{2} * job.mark_stride;
  }
  std::memset(job.marks, 0, static_cast<std::size_t>(marks - job.marks));
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

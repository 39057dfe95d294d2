// Sums a tile's cells down the columns, in the blocks that an edge touched. Any other block is all
// ink or all blank, as the last sums above it were, and costs one bit.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// One bit for each block of a row of them.
struct BlockBits {
  std::uint64_t touched = 0;
  std::uint64_t ambiguous = 0;
};

HWY_INLINE BlockBits read_marks(const std::uint8_t* marks, std::ptrdiff_t stride, int blocks) {
  // The product gathers the lowest bits of eight bytes in its highest byte.
  const auto bits_of = [](std::uint64_t bytes) {
    return (bytes & 0x0101'0101'0101'0101U) * 0x0102'0408'1020'4080U >> 56;
  };
  BlockBits bits;
  for (int block = 0; block < blocks; block += 8) {
    std::uint64_t any = 0;
    for (int row = 0; row < block_height; ++row) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, marks + row * stride + block, sizeof eight);
      any |= eight;
    }
    bits.touched |= bits_of(any) << block;
    bits.ambiguous |= bits_of(any >> 1) << block;
  }
  bits.touched &= (std::uint64_t{1} << blocks) - 1;
  return bits;
}

// The cell below the block holds what its last row spills, so it is added here. If the next block
// is touched too, that block then finds its first row added already.
template <bool EvenOdd>
HWY_INLINE void sweep_block(const TileJob& job, std::ptrdiff_t corner, int column,
                            bool keep_totals) {
  constexpr hn::Rebind<std::uint8_t, IntTag> bytes;
  for (int lane = 0; lane < block_width; lane += float_lanes) {
    Ints sums = hn::Load(ints, job.sums + column + lane);
    for (int row = 0; row <= block_height; ++row) {
      const std::ptrdiff_t at = corner + std::ptrdiff_t{row} * job.stride + lane;
      sums += hn::Load(ints, job.cells + at);
      hn::Store(hn::Zero(ints), ints, job.cells + at);
      if (row == block_height) break;
      if (keep_totals) hn::Store(sums, ints, job.totals + at);
      const Ints covered =
          EvenOdd ? hn::Abs(hn::And(sums + whole(full_area), whole(2 * full_area - 1)) -
                            whole(full_area))
                  : hn::Min(hn::Max(sums, hn::Zero(ints) - sums), whole(full_area));
      const Ints level =
          hn::ShiftRight<area_bits>(hn::ShiftLeft<8>(covered) - covered + whole(full_area / 2));
      hn::StoreU(hn::DemoteTo(bytes, level), bytes, job.levels + at);
    }
    hn::Store(sums, ints, job.sums + column + lane);
  }
}

// For the blocks of one band of a box. They are full if there are no levels.
HWY_INLINE CoverageRun* add_runs(const PixelRect& box, int row, std::uint64_t blocks,
                                 const std::uint8_t* shades, std::ptrdiff_t stride,
                                 CoverageRun* runs) {
  while (blocks != 0) {
    const int first = std::countr_zero(blocks);
    const int left = first * block_width;
    const int width = std::min(std::countr_one(blocks >> first) * block_width, box.width - left);
    *runs++ = {{box.x + left, box.y + row, width, std::min(block_height, box.height - row)},
               shades == nullptr ? nullptr : shades + row * stride + left,
               stride};
    blocks &= blocks + (std::uint64_t{1} << first);
  }
  return runs;
}

template <bool EvenOdd>
HWY_INLINE std::size_t sweep_by_rule(const TileJob job, CoverageRun* const runs) {
  const int blocks = whole_blocks(job.box.width) / block_width;
  const std::ptrdiff_t mark_stride = job.stride / block_width;
  const auto is_full = [&](int block) -> std::uint64_t {
    return (job.sums[std::ptrdiff_t{block} * block_width] & (EvenOdd ? full_area : -1)) != 0 ? 1
                                                                                             : 0;
  };
  std::uint64_t full = 0;
  for (int block = 0; block < blocks; ++block) full |= is_full(block) << block;

  CoverageRun* end = runs;
  for (int row = 0; row < job.box.height; row += block_height) {
    const BlockBits marks = read_marks(job.marks + row * mark_stride, mark_stride, blocks);
    full &= ~marks.touched;
    end = add_runs(job.box, row, full, nullptr, job.stride, end);
    end = add_runs(job.box, row, marks.touched, job.levels, job.stride, end);
    for (std::uint64_t left = marks.touched; left != 0; left &= left - 1) {
      const int block = std::countr_zero(left);
      const int column = block * block_width;
      sweep_block<EvenOdd>(job, std::ptrdiff_t{row} * job.stride + column, column,
                           (marks.ambiguous >> block & 1) != 0);
      full |= is_full(block) << block;
    }
  }
  std::memset(job.marks, 0, static_cast<std::size_t>(mark_stride * job.box.height));
  return static_cast<std::size_t>(end - runs);
}

inline std::size_t sweep_blocks(const TileJob& job, CoverageRun* runs) {
  return job.even_odd ? sweep_by_rule<true>(job, runs) : sweep_by_rule<false>(job, runs);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

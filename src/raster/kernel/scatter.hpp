// A cell holds how much more of its pixel is covered than of the pixel above. An edge at most a
// pixel wide and high changes only a window of 2 x 3 cells:
//
//     +------+------+
//     |   o._|      |   top:    the area under the edge in this row
//     +------`-.----+
//     |      |  `o  |   middle: whatever makes the column add up to the edge's width there
//     +------+------+
//     |      |      |   bottom: the area above the edge in the middle row
//     +------+------+
//
// So all edges go through the same arithmetic, a vector of them at a time. Widths are exact, which
// makes the tops and bottoms of a shape cancel exactly however the areas round.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

struct Vertices {
  Floats x;
  Floats y;
};

// The changes to three cells of a column, in the low 16 bits of each lane.
struct ColumnChange {
  Ints top;
  Ints middle;
  Ints bottom;
};

// Adding 1.5 times a power of two rounds a float to a fixed point, and leaves it in the low bits.
HWY_INLINE Ints rounded_area(Floats value, float units_per_pixel) {
  return hn::BitCast(ints, value + splat(0x1.8p23F * units_per_pixel / full_area));
}

// For the part of an edge in one column, its ends' heights being measured from the line between
// the top and middle rows. With s their sum and m the sum of their sizes, the mean height of the
// part below that line is (m + s)² / 8m, and of the part above it (m - s)² / 8m.
HWY_INLINE ColumnChange column_change(Floats width, Floats from_y, Floats to_y) {
  const Floats sum = from_y + to_y;
  const Floats sizes = hn::Abs(from_y) + hn::Abs(to_y) + splat(0x1p-40F);
  const Floats scale = width / sizes;
  const Ints top = rounded_area((sizes - sum) * (sizes - sum) * scale, 8);
  const Ints bottom = rounded_area((sizes + sum) * (sizes + sum) * scale, 8);
  return {top, rounded_area(width, 1) - top - bottom, bottom};
}

// The changes for a batch of edges, waiting to be added one edge at a time.
struct Batch {
  static constexpr int capacity = 16 * edge_lanes;
  using Column = std::array<std::int32_t, capacity>;
  alignas(64) Column cell;
  alignas(64) Column mark;
  alignas(64) std::array<Column, 3> rows;  // Each entry is a pair of neighbouring cells.
};

HWY_INLINE void store_pairs(Ints left, Ints right, std::int32_t* to) {
  hn::Store(hn::Or(hn::And(left, hn::Set(ints, 0xFFFF)), hn::ShiftLeft<16>(right)), ints, to);
}

HWY_INLINE void add_pair(const std::int32_t& pair, Area* cells) {
  constexpr hn::CappedTag<Area, 2> two;
  std::array<Area, 2> changes{};
  std::memcpy(changes.data(), &pair, sizeof pair);
  for (std::size_t i = 0; i < 2; i += hn::MaxLanes(two)) {
    hn::StoreU(hn::LoadU(two, cells + i) + hn::LoadU(two, changes.data() + i), two, cells + i);
  }
}

// Marks lie at twice the density of blocks: an even index stands for a window within one block,
// and an odd one for a window that reaches into the next.
HWY_INLINE Ints mark_index(Ints column, Ints row, int mark_stride) {
  static_assert(sweep_block_width == 1 << 5 && sweep_block_height == 1 << 3);
  const Ints x = hn::ShiftRight<5>(column) + hn::ShiftRight<5>(column + hn::Set(ints, 1));
  const Ints y = hn::ShiftRight<3>(row) + hn::ShiftRight<3>(row + hn::Set(ints, 2));
  return y * hn::Set(ints, mark_stride) + x;
}

HWY_INLINE Vertices load_vertices(const StampJob& job, const float* from) {
  const Floats jump_bit = hn::BitCast(floats, hn::Set(ints, 1));
  const Floats x = hn::AndNot(jump_bit, hn::LoadU(floats, from));
  const Floats y = hn::LoadU(floats, from + edge_lanes);
  return {x * splat(job.xx) + y * splat(job.xy) + splat(job.dx),
          x * splat(job.yx) + y * splat(job.yy) + splat(job.dy)};
}

// `position` counted from `first` and kept to `count` cells.
HWY_INLINE Ints cell_within(Floats position, int first, int count) {
  const Ints offset =
      hn::BitCast(ints, position + splat(0x1.8p23F)) - hn::Set(ints, 0x4B40'0000 + first);
  return hn::Min(hn::Max(offset, hn::Zero(ints)), hn::Set(ints, count - 1));
}

template <CellLayout Layout>
HWY_INLINE void prepare_edges(const StampJob& job, Vertices from, Vertices to,
                              hn::Mask<FloatTag> jumps, Batch& batch, int slot) {
  to.x = hn::IfThenElse(jumps, from.x, to.x);
  const Floats column = hn::Floor(hn::Min(from.x, to.x));
  const Floats row = hn::Floor(hn::Min(from.y, to.y));
  const Floats column_end = column + splat(1);
  const Floats row_end = row + splat(1);
  const Floats width = to.x - from.x;
  const Floats left_width = hn::Min(to.x, column_end) - hn::Min(from.x, column_end);
  const Floats left_y = hn::IfNegativeThenElse(width, to.y, from.y) - row_end;
  const Floats right_y = hn::IfNegativeThenElse(width, from.y, to.y) - row_end;
  const Floats middle_y = left_y + (right_y - left_y) * (left_width / (width + splat(0x1p-40F)));
  const ColumnChange left = column_change(left_width, left_y, middle_y);
  const ColumnChange right = column_change(width - left_width, middle_y, right_y);

  const Ints x = cell_within(column, column_bias + job.left, job.width);
  const Ints y = cell_within(row, job.top, job.height);
  Ints cell = y * hn::Set(ints, job.stride) + x;
  if constexpr (Layout == CellLayout::two_planes) {
    cell += hn::ShiftLeft<second_plane_bit>(hn::And(x, hn::Set(ints, 1)));
  } else if constexpr (Layout == CellLayout::marked_blocks) {
    hn::Store(mark_index(x, y, job.mark_stride), ints, &batch.mark[slot]);
  }
  hn::Store(cell, ints, &batch.cell[slot]);
  store_pairs(left.top, right.top, &batch.rows[0][slot]);
  store_pairs(left.middle, right.middle, &batch.rows[1][slot]);
  store_pairs(left.bottom, right.bottom, &batch.rows[2][slot]);
}

template <CellLayout Layout>
HWY_INLINE void prepare_batch(const StampJob& job, const float* vertices, int count, Batch& batch) {
  for (int lane = 0; lane < edge_lanes; lane += float_lanes) {
    const float* row = vertices + lane;
    Vertices from = load_vertices(job, row);
    for (int slot = lane; slot < count; slot += edge_lanes) {
      row += vertex_row_size;
      const Vertices to = load_vertices(job, row);
      const auto jumps = hn::TestBit(hn::BitCast(ints, hn::LoadU(floats, row)), hn::Set(ints, 1));
      prepare_edges<Layout>(job, from, to, hn::RebindMask(floats, jumps), batch, slot);
      from = to;
    }
  }
}

template <CellLayout Layout>
HWY_INLINE void add_batch(const StampJob& job, const Batch& batch, int count) {
  // Reading a few addresses ahead of the stores lets the processor overlap their edges.
  constexpr int group = 4;
  const std::ptrdiff_t stride = job.stride;
  for (int first = 0; first < count; first += group) {
    std::array<Area*, group> windows{};
    for (int i = 0; i < group; ++i) windows[i] = job.cells + batch.cell[first + i];
    for (int i = 0; i < group; ++i) {
      add_pair(batch.rows[0][first + i], windows[i]);
      add_pair(batch.rows[1][first + i], windows[i] + stride);
      add_pair(batch.rows[2][first + i], windows[i] + 2 * stride);
    }
  }
  if constexpr (Layout == CellLayout::marked_blocks) {
    for (int i = 0; i < count; ++i) job.marks[batch.mark[i]] = 1;
  }
}

template <CellLayout Layout>
HWY_INLINE void scatter_edges(const StampJob& job) {
  Batch batch;  // NOLINT(*-member-init): clearing it would cost as much as a small glyph.
  const std::ptrdiff_t edges = std::ptrdiff_t{job.steps} * edge_lanes;
  for (std::ptrdiff_t done = 0; done < edges; done += Batch::capacity) {
    const int count = static_cast<int>(std::min<std::ptrdiff_t>(edges - done, Batch::capacity));
    prepare_batch<Layout>(job, job.vertices + 2 * done, count, batch);
    add_batch<Layout>(job, batch, count);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

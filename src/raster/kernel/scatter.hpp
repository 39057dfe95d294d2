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

#include "raster/kernel/edge_sorting.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Adding 1.5 times a power of two rounds a float to a fixed point, and leaves it in the low bits.
HWY_INLINE Ints rounded_area(Floats value, float units_per_pixel) {
  return hn::BitCast(ints, value + splat(0x1.8p23F * units_per_pixel / full_area));
}

// The changes for a batch of edges, waiting to be added one edge at a time.
struct Batch {
  static constexpr int capacity = 16 * edge_lanes;
  using Column = std::array<std::int32_t, capacity>;
  alignas(64) Column cell;
  alignas(64) Column mark;
  alignas(64) std::array<Column, 3> rows;  // Each entry is a pair of neighbouring cells.
};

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

// The job's numbers in every lane.
struct StampLanes {
  Points x_axis;
  Points y_axis;
  Points shift;
  // The bottom right corners of the first and the last cell that a window can start in.
  Points first_cell;
  Points last_cell;
  Floats stride;
  Floats cell_bias;  // It leaves a cell's index in the low bits.

  HWY_INLINE explicit StampLanes(const StampJob& job)
      : x_axis{splat(job.xx), splat(job.yx)},
        y_axis{splat(job.xy), splat(job.yy)},
        shift{splat(job.dx), splat(job.dy)},
        first_cell{real(column_bias + job.left + 1), real(job.top + 1)},
        last_cell{real(column_bias + job.left + job.width), real(job.top + job.height)},
        stride(real(job.stride)),
        cell_bias(splat(0x1p23F) - first_cell.y * stride - first_cell.x) {}

  static HWY_INLINE Floats real(int value) { return splat(static_cast<float>(value)); }
};

template <bool Upright>
HWY_INLINE Points place_vertices(const StampLanes& stamp, const float* x, const float* y) {
  const Points own{without_jump_bit(hn::LoadU(floats, x)), hn::LoadU(floats, y)};
  if constexpr (Upright)
    return Points{own.x * stamp.x_axis.x, own.y * stamp.y_axis.y} + stamp.shift;
  return stamp.x_axis * own.x + stamp.y_axis * own.y + stamp.shift;
}

// Heights are measured from the line between the top and middle rows. Between the heights a and b,
// an edge has the area (b² - a²) / 2 times its run over its rise below that line, if each height is
// taken as zero where it is above. Neither is then larger than the rise, so a level edge is safe.
template <CellLayout Layout>
HWY_INLINE void prepare_edges(const StampJob& job, const StampLanes& stamp, Points from, Points to,
                              Batch& batch, int slot) {
  const Floats width = to.x - from.x;
  const Floats left = hn::Min(from.x, to.x);
  const Floats right = hn::Max(from.x, to.x);
  const Floats left_y = hn::IfNegativeThenElse(width, to.y, from.y);
  const Floats right_y = hn::IfNegativeThenElse(width, from.y, to.y);
  const Floats rise = right_y - left_y;
  const Floats slope = rise / (right - left + splat(0x1p-40F));
  const Floats run = width / (rise + splat(0x1p-60F));

  const Points corner{hn::Floor(left) + splat(1), hn::Floor(hn::Min(from.y, to.y)) + splat(1)};
  const Floats left_span = hn::Min(right, corner.x) - left;
  const Floats left_width = hn::CopySignToAbs(left_span, width);
  const Floats right_width = width - left_width;
  const Floats first = left_y - corner.y;
  const Floats last = right_y - corner.y;
  const Floats middle = first + left_span * slope;
  const auto square_below = [](Floats height) HWY_ATTR {
    const Floats below = hn::Max(height, splat(0));
    return below * below;
  };
  // These areas are doubled.
  const Floats left_bottom = (square_below(middle) - square_below(first)) * run;
  const Floats right_bottom = (square_below(last) - square_below(middle)) * run;
  const Ints top = pair_of(rounded_area(left_bottom - left_width * (first + middle), 2),
                           rounded_area(right_bottom - right_width * (middle + last), 2));
  const Ints bottom = pair_of(rounded_area(left_bottom, 2), rounded_area(right_bottom, 2));
  const Ints widths = pair_of(rounded_area(left_width, 1), rounded_area(right_width, 1));
  hn::Store(top, ints, &batch.rows[0][slot]);
  hn::Store(pair_difference(pair_difference(widths, top), bottom), ints, &batch.rows[1][slot]);
  hn::Store(bottom, ints, &batch.rows[2][slot]);

  const Floats column = hn::Min(hn::Max(corner.x, stamp.first_cell.x), stamp.last_cell.x);
  const Floats row = hn::Min(hn::Max(corner.y, stamp.first_cell.y), stamp.last_cell.y);
  Ints cell = hn::And(hn::BitCast(ints, row * stamp.stride + (column + stamp.cell_bias)),
                      whole((1 << 23) - 1));
  if constexpr (Layout == CellLayout::two_planes) {
    cell += hn::ShiftLeft<second_plane_bit>(hn::And(cell, whole(1)));
  } else if constexpr (Layout == CellLayout::marked_blocks) {
    hn::Store(mark_index(truncated(column - stamp.first_cell.x),
                         truncated(row - stamp.first_cell.y), job.mark_stride),
              ints, &batch.mark[slot]);
  }
  hn::Store(cell, ints, &batch.cell[slot]);
}

template <CellLayout Layout, bool Upright>
HWY_INLINE void prepare_batch(const StampJob& job, int first, int count, Batch& batch) {
  const StampLanes stamp(job);
  const float* x = job.x + first;
  const float* y = job.y + first;
  for (int slot = 0; slot < count; slot += float_lanes) {
    const Points from = place_vertices<Upright>(stamp, x + slot, y + slot);
    Points to = place_vertices<Upright>(stamp, x + slot + 1, y + slot + 1);
    const auto jumps = hn::TestBit(hn::BitCast(ints, hn::LoadU(floats, x + slot + 1)), whole(1));
    to.x = hn::IfThenElse(hn::RebindMask(floats, jumps), from.x, to.x);
    prepare_edges<Layout>(job, stamp, from, to, batch, slot);
  }
}

// Edges that follow each other would wait for the same cells, so several stretches take turns.
inline constexpr int stretches_in_a_batch = 8;

template <CellLayout Layout>
HWY_INLINE void add_batch(const StampJob& job, const Batch& batch, int count) {
  // Reading a few addresses ahead of the stores lets the processor overlap their edges.
  constexpr int group = 4;
  const std::ptrdiff_t stride = job.stride;
  const std::ptrdiff_t length = count / stretches_in_a_batch;
  for (std::ptrdiff_t step = 0; step < length; ++step) {
    for (std::ptrdiff_t first = step; first < count; first += group * length) {
      std::array<Area*, group> windows{};
      for (int i = 0; i < group; ++i) windows[i] = job.cells + batch.cell[first + i * length];
      for (int i = 0; i < group; ++i) {
        add_pair(batch.rows[0][first + i * length], windows[i]);
        add_pair(batch.rows[1][first + i * length], windows[i] + stride);
        add_pair(batch.rows[2][first + i * length], windows[i] + 2 * stride);
      }
    }
  }
  if constexpr (Layout == CellLayout::marked_blocks) {
    for (int i = 0; i < count; ++i) job.marks[batch.mark[i]] = 1;
  }
}

template <CellLayout Layout>
HWY_NOINLINE void scatter_edges(const StampJob& shared_job) {
  const StampJob job = shared_job;
  Batch batch;  // NOLINT(*-member-init): clearing it would cost as much as a small glyph.
  const int edges = (job.edge_count + stretches_in_a_batch - 1) & -stretches_in_a_batch;
  for (int done = 0; done < edges; done += Batch::capacity) {
    const int count = std::min(edges - done, Batch::capacity);
    job.xy == 0 && job.yx == 0 ? prepare_batch<Layout, true>(job, done, count, batch)
                               : prepare_batch<Layout, false>(job, done, count, batch);
    add_batch<Layout>(job, batch, count);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

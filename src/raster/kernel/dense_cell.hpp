// How much ink lies on each of some vertical lines through a square of many edges. Each lane takes
// a line, and sorts the edges by their heights on it.
#pragma once

#include <bit>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Batcher's merge exchange, whose steps do not depend on the values.
HWY_INLINE void sort_each_lane(std::int32_t* keys, std::size_t count) {
  const std::size_t half = std::bit_ceil(count) / 2;
  for (std::size_t block = half; block > 0; block /= 2) {
    std::size_t first = 0;
    std::size_t distance = block;
    for (std::size_t span = half;; span /= 2) {
      // Adding the block's bit skips the indices that differ from `first` in it.
      for (std::size_t i = first; i + distance < count; ++i, i += (i ^ first) & block) {
        std::int32_t* const low = keys + i * float_lanes;
        std::int32_t* const high = low + distance * float_lanes;
        const Ints a = hn::Load(ints, low);
        const Ints b = hn::Load(ints, high);
        hn::Store(hn::Min(a, b), ints, low);
        hn::Store(hn::Max(a, b), ints, high);
      }
      if (span == block) break;
      first = block;
      distance = span - block;
    }
  }
}

inline void measure_dense_cell(const DenseCell& cell) {
  constexpr int height = 1 << DenseCell::height_bits;
  const Ints ink_bits = whole(cell.even_odd ? 1 : -1);
  for (std::size_t line = 0; line < cell.line_count; line += float_lanes) {
    const Floats x = hn::Load(floats, cell.xs + line);
    Ints winding = whole(cell.winding);
    // A key is a height, and below that the edge's direction plus one.
    std::int32_t* key = cell.keys;
    for (const DenseCell::SlopedEdge& edge : cell.edges) {
      const auto started = hn::RebindMask(ints, x > splat(edge.left));
      const auto ended = hn::RebindMask(ints, x > splat(edge.right));
      winding += hn::IfThenElseZero(started, whole(edge.left_step)) +
                 hn::IfThenElseZero(ended, whole(edge.right_step));
      const Floats y = splat(edge.left_y) + (x - splat(edge.left)) * splat(edge.slope);
      const Ints depth =
          hn::ConvertTo(ints, hn::Min(hn::Max(y, splat(0)), splat(1)) * splat(height));
      hn::Store(hn::ShiftLeft<2>(depth) + whole(1) +
                    hn::IfThenElseZero(hn::AndNot(ended, started), whole(edge.direction)),
                ints, key);
      key += float_lanes;
    }
    sort_each_lane(cell.keys, cell.edges.size());

    Ints covered = whole(0);
    Ints from = whole(0);
    const auto go_down_to = [&](Ints to) HWY_ATTR {
      covered += hn::IfThenZeroElse(hn::And(winding, ink_bits) == whole(0), to - from);
      from = to;
    };
    for (const std::int32_t* next = cell.keys; next != key; next += float_lanes) {
      go_down_to(hn::ShiftRight<2>(hn::Load(ints, next)));
      winding += hn::And(hn::Load(ints, next), whole(3)) - whole(1);
    }
    go_down_to(whole(height));
    hn::Store(covered, ints, cell.covered + line);
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

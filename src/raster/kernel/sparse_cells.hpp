// The exact area that a few edges cover in a square, with a square in each lane. Vertical lines
// through their ends and crossings cut it into slabs, in each of which the edges keep their order
// and the ink is trapezoids. The edges are ranked by their heights at a slab's middle. That is an
// order whatever the rounding, so coincident edges and shared points need no care.
#pragma once

#include <array>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

struct SparseCellEdge {
  Floats left;
  Floats right;
  Floats left_y;
  Floats slope;
  Ints direction;
  // How the winding number along the top changes after each end.
  Ints left_step;
  Ints right_step;

  [[nodiscard]] HWY_INLINE Floats height_at(Floats x) const { return left_y + (x - left) * slope; }
};

HWY_INLINE SparseCellEdge load_cell_edge(const float* ends) {
  std::array<Floats, 4> e{};
  hn::LoadInterleaved4(floats, ends, e[0], e[1], e[2], e[3]);
  const auto leftwards = e[2] < e[0];
  const Floats left = hn::Min(e[0], e[2]);
  const Floats right = hn::Max(e[0], e[2]);
  const Floats left_y = hn::IfThenElse(leftwards, e[3], e[1]);
  const Floats right_y = hn::IfThenElse(leftwards, e[1], e[3]);
  const Ints direction = hn::IfThenElse(hn::RebindMask(ints, leftwards), whole(-1), whole(1));
  const auto on_top = [](Floats y) HWY_ATTR { return hn::RebindMask(ints, y == splat(0)); };
  return {left,
          right,
          left_y,
          (right_y - left_y) / hn::Max(right - left, splat(0x1p-40F)),
          direction,
          hn::IfThenElseZero(on_top(left_y), hn::Neg(direction)),
          hn::IfThenElseZero(on_top(right_y), direction)};
}

// Its x, or 0 if there is none.
HWY_INLINE Floats crossing_of(const SparseCellEdge& a, const SparseCellEdge& b) {
  const Floats from = hn::Max(a.left, b.left);
  const Floats to = hn::Min(a.right, b.right);
  const Floats before = a.height_at(from) - b.height_at(from);
  const Floats after = a.height_at(to) - b.height_at(to);
  const auto cross = hn::And(from < to, before * after < splat(0));
  const Floats share = before / hn::IfThenElse(cross, before - after, splat(1));
  return hn::IfThenElseZero(cross, from + (to - from) * share);
}

// How much of the height of each slab is ink. A winding number is ink if it has any of `ink_bits`.
template <int Count>
HWY_INLINE Floats covered_height(const std::array<SparseCellEdge, Count>& edges, Ints top,
                                 Ints ink_bits, Floats middle) {
  const auto as_ints = [](auto mask) HWY_ATTR { return hn::RebindMask(ints, mask); };
  const auto if_ink = [&](Ints winding, Floats value) HWY_ATTR {
    return hn::IfThenZeroElse(hn::RebindMask(floats, hn::And(winding, ink_bits) == whole(0)),
                              value);
  };
  // NOLINTBEGIN(*-member-init): each is set before it is read.
  std::array<Floats, Count> heights;
  std::array<Ints, Count> directions;
  std::array<Ints, Count> above;
  // NOLINTEND(*-member-init)
#pragma GCC unroll 16
  for (int i = 0; i < Count; ++i) {
    const SparseCellEdge& edge = edges[i];
    const auto started = as_ints(middle > edge.left);
    const auto ended = as_ints(middle > edge.right);
    top += hn::IfThenElseZero(started, edge.left_step) + hn::IfThenElseZero(ended, edge.right_step);
    heights[i] = edge.height_at(middle);
    directions[i] = hn::IfThenElseZero(hn::AndNot(ended, started), edge.direction);
    above[i] = whole(0);
#pragma GCC unroll 16
    for (int j = 0; j < i; ++j) {
      const auto higher = as_ints(heights[i] < heights[j]);
      above[j] = hn::IfThenElse(higher, above[j] + directions[i], above[j]);
      above[i] = hn::IfThenElse(higher, above[i], above[i] + directions[j]);
    }
  }
  Floats covered = if_ink(top, splat(1));
#pragma GCC unroll 16
  for (int i = 0; i < Count; ++i) {
    const Floats below = splat(1) - heights[i];
    covered += if_ink(top + above[i] + directions[i], below) - if_ink(top + above[i], below);
  }
  return covered;
}

template <int Count>
HWY_NOINLINE void measure_cells_of(SparseCells& cells, int first) {
  // Floats that are not negative are in the order of their bits.
  constexpr hn::RebindToUnsigned<IntTag> naturals;
  using Bits = hn::Vec<decltype(naturals)>;
  // NOLINTBEGIN(*-member-init): each is set before it is read.
  std::array<SparseCellEdge, Count> edges;
  std::array<Bits, Count*(Count + 3) / 2> breaks;
  // NOLINTEND(*-member-init)
  Bits* end = breaks.data();
  for (int i = 0; i < Count; ++i) {
    edges[i] = load_cell_edge(cells.edges[i][first].data());
    *end++ = hn::BitCast(naturals, edges[i].left);
    *end++ = hn::BitCast(naturals, edges[i].right);
    for (int j = 0; j < i; ++j) {
      const Floats x = crossing_of(edges[i], edges[j]);
      *end = hn::BitCast(naturals, x);
      end += hn::AllTrue(floats, x == splat(0)) ? 0 : 1;
    }
  }
  const Ints winding = hn::Load(ints, &cells.winding[first]);
  const Ints ink_bits = whole(cells.even_odd ? 1 : -1);
  Floats area = splat(0);
  for (Floats left = splat(0); !hn::AllTrue(floats, left == splat(1));) {
    const Bits after = hn::BitCast(naturals, left) + hn::Set(naturals, 1);
    Bits gap = hn::BitCast(naturals, splat(1)) - after;
    for (const Bits* x = breaks.data(); x != end; ++x) gap = hn::Min(gap, *x - after);
    const Floats right = hn::IfThenElse(left == splat(1), left, hn::BitCast(floats, after + gap));
    area += covered_height<Count>(edges, winding, ink_bits, (left + right) * splat(0.5F)) *
            (right - left);
    left = right;
  }
  hn::Store(area, floats, &cells.area[first]);
}

inline void measure_sparse_cells(SparseCells& cells) {
  const int size = cells.edges_in_each;
  const auto find = size == 2    ? measure_cells_of<2>
                    : size == 4  ? measure_cells_of<4>
                    : size == 6  ? measure_cells_of<6>
                    : size == 8  ? measure_cells_of<8>
                    : size == 10 ? measure_cells_of<10>
                                 : measure_cells_of<SparseCells::most_edges>;
  for (int first = 0; first < cells.count; first += float_lanes) find(cells, first);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// Cuts edges at the borders of pixels. Seen with the edge running right and down, its k-th piece is
// in a pixel whose column and row add up to k, and the line u + v = k + 1 meets it in that pixel:
//
//     +---+---+---+
//     | o-|-. | / |     So every piece is found by itself, without walking along the edge, and a
//     +---+--`.---+     vector holds several.
//     |   | / |`o |
//     +---+---+---+
#pragma once

#include <algorithm>
#include <array>

#include "raster/kernel/grid.hpp"
#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Where the edge meets a diagonal is found in whole numbers, so it never skips a column.
inline constexpr int diagonal_bits = 21;
static_assert(max_tile_width + max_tile_height + edge_lanes < (1 << (31 - diagonal_bits)) - 2);

// A batch of edges, each mirrored to run right and down from the corner of its first pixel.
struct EdgeBatch {
  static constexpr int capacity = 128;
  template <typename Number>
  struct alignas(64) List : std::array<Number, capacity + edge_lanes> {};

  struct Axis {
    List<std::int32_t> from;  // On the grid, like the next two.
    List<std::int32_t> to;
    List<std::int32_t> corner;   // Plus one if it runs backwards.
    List<std::int32_t> borders;  // How many it crosses.
    List<float> start;           // In pixels from the corner.
    List<float> slope;           // How far it runs for each pixel on the other axis.
  };

  Axis x;
  Axis y;
  List<std::int32_t> first_diagonal;  // The u at which it meets u + v = 1...
  List<std::int32_t> per_diagonal;    // ...and how that changes.
  List<std::int32_t> first_piece;
};

HWY_INLINE void round_ends(const PixelRect& box, const Edge* edges, int count, EdgeBatch& batch) {
#if !HWY_HAVE_FLOAT64
  const auto rounded = [](double pixels, int origin) {
    return static_cast<std::int32_t>((pixels - origin) * grid_per_pixel + 0.5);
  };
  for (int slot = 0; slot < count; ++slot) {
    batch.x.from[slot] = rounded(edges[slot].from.x, box.x);
    batch.y.from[slot] = rounded(edges[slot].from.y, box.y);
    batch.x.to[slot] = rounded(edges[slot].to.x, box.x);
    batch.y.to[slot] = rounded(edges[slot].to.y, box.y);
  }
  for (int slot = count; slot % float_lanes != 0; ++slot)
    batch.x.from[slot] = batch.y.from[slot] = batch.x.to[slot] = batch.y.to[slot] = 0;
#else
  constexpr hn::CappedTag<double, edge_lanes / 2> doubles;
  constexpr hn::Rebind<std::int32_t, decltype(doubles)> narrow;
  constexpr int step = hn::MaxLanes(doubles);
  const auto store = [&](auto pixels, int origin, std::int32_t& to) HWY_ATTR {
    const auto units = (pixels - hn::Set(doubles, origin)) * hn::Set(doubles, grid_per_pixel);
    hn::Store(hn::DemoteTo(narrow, units + hn::Set(doubles, 0.5)), narrow, &to);
  };
  for (int slot = 0; slot < count + (-count & (float_lanes - 1)); slot += step) {
    std::array<hn::Vec<decltype(doubles)>, 4> ends{};
    hn::LoadInterleaved4(doubles, reinterpret_cast<const double*>(edges + slot), ends[0], ends[1],
                         ends[2], ends[3]);
    store(ends[0], box.x, batch.x.from[slot]);
    store(ends[1], box.y, batch.y.from[slot]);
    store(ends[2], box.x, batch.x.to[slot]);
    store(ends[3], box.y, batch.y.to[slot]);
  }
#endif
}

struct Mirrored {
  Floats start;
  Floats extent;  // On the grid.
};

HWY_INLINE Mirrored mirror_axis(EdgeBatch::Axis& axis, int slot, int size) {
  const Ints from = hn::Load(ints, &axis.from[slot]);
  const Ints to = hn::Load(ints, &axis.to[slot]);
  const auto pixel_of = [size](Ints place) HWY_ATTR {
    return hn::Min(hn::ShiftRight<grid_bits>(place), whole(size - 1));
  };
  const Ints backwards = hn::IfThenElseZero(to < from, whole(1));
  const Ints corner = hn::ShiftLeft<grid_bits>(pixel_of(from) + backwards);
  const Floats start = hn::Abs(hn::ConvertTo(floats, from - corner)) * splat(1 / grid_per_pixel);
  hn::Store(corner + backwards, ints, &axis.corner[slot]);
  hn::Store(hn::Abs(pixel_of(to) - pixel_of(from)), ints, &axis.borders[slot]);
  hn::Store(start, floats, &axis.start[slot]);
  return {start, hn::Abs(hn::ConvertTo(floats, to - from))};
}

HWY_INLINE void mirror_edges(const PixelRect& box, int count, EdgeBatch& batch) {
  for (int slot = 0; slot < count; slot += float_lanes) {
    const Mirrored u = mirror_axis(batch.x, slot, box.width);
    const Mirrored v = mirror_axis(batch.y, slot, box.height);
    hn::Store(u.extent / hn::Max(v.extent, splat(1)), floats, &batch.x.slope[slot]);
    hn::Store(v.extent / hn::Max(u.extent, splat(1)), floats, &batch.y.slope[slot]);
    const Floats share = u.extent / hn::Max(u.extent + v.extent, splat(1));
    const auto fixed = [](Floats value) HWY_ATTR {
      return truncated(value * splat(1 << diagonal_bits) + splat(0.5F));
    };
    hn::Store(fixed(share), ints, &batch.per_diagonal[slot]);
    hn::Store(fixed(u.start + (splat(1) - u.start - v.start) * share), ints,
              &batch.first_diagonal[slot]);
  }
}

// One axis of the edges that own a vector of pieces.
struct AxisLanes {
  Ints to;
  Ints corner;
  Ints backwards;  // All bits or none.
  Ints borders;
  Floats start;
  Floats slope;

  // On the grid, of a place that is measured from the corner.
  [[nodiscard]] HWY_INLINE Ints unmirrored(Floats place) const {
    const Ints units = truncated(place * splat(grid_per_pixel));
    return corner + hn::Xor(units, backwards) - backwards;
  }

  [[nodiscard]] HWY_INLINE Ints pixel(Ints steps) const {
    return hn::ShiftRight<grid_bits>(corner) + hn::Xor(steps, backwards);
  }
};

// The pieces of a vector belong to a few edges in a row, so shuffles can stand in for gathers.
HWY_INLINE void cut_pieces(const EdgeBatch& batch, const std::int32_t* owners, const Pieces& out,
                           std::int32_t index) {
  const std::int32_t base = owners[index];
  const auto lanes = hn::IndicesFromVec(ints, hn::LoadU(ints, owners + index) - whole(base));
  const auto wholes = [&](const EdgeBatch::List<std::int32_t>& list) HWY_ATTR {
    return hn::TableLookupLanes(hn::LoadU(ints, &list[base]), lanes);
  };
  const auto reals = [&](const EdgeBatch::List<float>& list) HWY_ATTR {
    return hn::BitCast(
        floats, hn::TableLookupLanes(hn::BitCast(ints, hn::LoadU(floats, &list[base])), lanes));
  };
  const auto lanes_of = [&](const EdgeBatch::Axis& axis) HWY_ATTR {
    const Ints corner = wholes(axis.corner);
    const Ints backwards = hn::Neg(hn::And(corner, whole(1)));
    return AxisLanes{wholes(axis.to),      corner + backwards, backwards,
                     wholes(axis.borders), reals(axis.start),  reals(axis.slope)};
  };
  const AxisLanes x = lanes_of(batch.x);
  const AxisLanes y = lanes_of(batch.y);
  const Ints k = counting_from(index) - wholes(batch.first_piece);
  const Ints per_diagonal = wholes(batch.per_diagonal);
  const Ints met = wholes(batch.first_diagonal) + k * per_diagonal;
  const auto column_of = [&](Ints piece, Ints diagonal) HWY_ATTR {
    return hn::Min(
        hn::Max(hn::ShiftRight<diagonal_bits>(diagonal), hn::Max(piece - y.borders, whole(0))),
        hn::Min(piece, x.borders));
  };
  const Ints column = column_of(k, met);
  const Ints row = k - column;
  const auto leaves_right =
      hn::RebindMask(floats, column_of(k + whole(1), met + per_diagonal) > column);
  const Floats left = hn::ConvertTo(floats, column);
  const Floats top = hn::ConvertTo(floats, row);
  const Floats right = left + splat(1);
  const Floats bottom = top + splat(1);
  const Floats u = hn::Min(hn::Max(x.start + (bottom - y.start) * x.slope, left), right);
  const Floats v = hn::Min(hn::Max(y.start + (right - x.start) * y.slope, top), bottom);

  const auto jumps = k < whole(0);
  const auto ends = k == x.borders + y.borders;
  const auto store = [&](const AxisLanes& axis, Floats exit, std::int32_t* to) HWY_ATTR {
    const Floats place = hn::IfThenElse(hn::RebindMask(floats, jumps), axis.start, exit);
    hn::StoreU(hn::IfThenElse(ends, axis.to, axis.unmirrored(place)), ints, to + index);
  };
  store(x, hn::IfThenElse(leaves_right, right, u), out.x);
  store(y, hn::IfThenElse(leaves_right, v, bottom), out.y);
  hn::StoreU(hn::IfThenElse(jumps, whole(Pieces::jump),
                            hn::ShiftLeft<Pieces::column_bits>(y.pixel(row)) + x.pixel(column)),
             ints, out.pixel + index);
}

inline std::int32_t cut_edges(const TileJob& job, const Edge* edges, std::size_t count) {
  const Pieces out = job.pieces;
  std::int32_t* const owners = out.area;  // That list is not yet in use.
  std::fill_n(out.pixel, Pieces::first, Pieces::jump);
  std::int32_t end = Pieces::first;
  std::int32_t last_x = -1;
  std::int32_t last_y = -1;
  EdgeBatch batch;  // NOLINT(*-member-init): clearing it would cost as much as a small shape.
  for (std::size_t done = 0; done < count; done += EdgeBatch::capacity) {
    const auto size = static_cast<int>(std::min<std::size_t>(count - done, EdgeBatch::capacity));
    round_ends(job.box, edges + done, size, batch);
    mirror_edges(job.box, size, batch);
    const std::int32_t first = end;
    for (int slot = 0; slot < size; ++slot) {
      std::int32_t index = end;
      end += ((batch.x.from[slot] ^ last_x) | (batch.y.from[slot] ^ last_y)) != 0 ? 1 : 0;
      batch.first_piece[slot] = end;
      end += batch.x.borders[slot] + batch.y.borders[slot] + 1;
      for (; index < end; index += float_lanes) hn::StoreU(whole(slot), ints, owners + index);
      last_x = batch.x.to[slot];
      last_y = batch.y.to[slot];
    }
    hn::StoreU(whole(size - 1), ints, owners + end);
    for (std::int32_t index = first; index < end; index += float_lanes)
      cut_pieces(batch, owners, out, index);
  }
  std::fill_n(out.pixel + end, edge_lanes + 1, Pieces::jump);
  return end;
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

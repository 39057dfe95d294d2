// Adds each piece's signed area to the cells, which then sum to the integral of the winding number.
// That is the coverage wherever the number takes just two neighbouring values, as it does in a
// pixel that the outline visits once. So each pixel keeps a list of its visits, and is ambiguous
// if there is a second one, or if the outline turns back in it and so might cross itself.
#pragma once

#include <algorithm>
#include <array>

#include "raster/kernel/grid.hpp"
#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

struct PieceBatch {
  static constexpr int capacity = 256;
  using Column = std::array<std::int32_t, capacity + edge_lanes>;
  alignas(64) Column cell;
  alignas(64) Column spill;  // For the cell below.
  alignas(64) Column visit_piece;
  alignas(64) Column visit_cell;
};

// Widths are differences of rounded ends, so the tops and bottoms of a shape cancel exactly.
HWY_INLINE int measure_pieces(const TileJob& job, std::int32_t first, int count, PieceBatch& batch,
                              std::size_t& ambiguous_count) {
  const Pieces& p = job.pieces;
  std::size_t visits = 0;
  for (int slot = 0; slot < count; slot += float_lanes) {
    const std::ptrdiff_t i = first + slot;
    const auto at = [i](const std::int32_t* list, int offset)
                        HWY_ATTR { return hn::LoadU(ints, list + i + offset); };
    const Ints pixel = at(p.pixel, 0);
    const auto real = pixel > whole(Pieces::jump);
    const Ints row = hn::IfThenElseZero(real, hn::ShiftRight<Pieces::column_bits>(pixel));
    const Ints cell = hn::IfThenElseZero(
        real, row * whole(job.stride) + hn::And(pixel, whole((1 << Pieces::column_bits) - 1)));
    const Ints width =
        hn::IfThenElseZero(real, hn::ShiftRight<grid_bits - area_bits>(at(p.x, 0)) -
                                     hn::ShiftRight<grid_bits - area_bits>(at(p.x, -1)));
    const Ints depths = hn::IfThenElseZero(
        real, hn::ShiftLeft<grid_bits + 1>(row + whole(1)) - at(p.y, 0) - at(p.y, -1));
    const Ints area =
        hn::ShiftRight<16>(width * hn::ShiftRight<grid_bits + 1 - 16>(depths) + whole(1 << 15));
    hn::StoreU(area, ints, p.area + i);
    hn::Store(cell, ints, &batch.cell[slot]);
    hn::Store(width - area, ints, &batch.spill[slot]);

    const auto stays = pixel == at(p.pixel, -1);
    const auto enters = hn::AndNot(stays, real);
    append_where(enters, cell, &batch.visit_cell[visits]);
    visits += append_where(enters, counting_from(first + slot), &batch.visit_piece[visits]);

    // It takes three pieces to make a loop.
    const auto has_third = hn::Or(pixel == at(p.pixel, -2), pixel == at(p.pixel, 1));
    const auto turns = hn::Xor(at(p.x, 0) < at(p.x, -1), at(p.x, -1) < at(p.x, -2));
    const auto may_loop = hn::And(hn::And(real, stays), hn::And(has_third, turns));
    if (!hn::AllFalse(ints, may_loop))
      ambiguous_count += append_where(may_loop, cell, job.ambiguous_pixels + ambiguous_count);
  }
  return static_cast<int>(visits);
}

HWY_INLINE void add_to_cell(std::int32_t& cell, std::int32_t amount) {
  cell = static_cast<std::int32_t>(static_cast<std::uint32_t>(cell) +
                                   static_cast<std::uint32_t>(amount));
}

// The job is a copy, so that the compiler knows that storing marks cannot change it.
inline std::size_t add_pieces(const TileJob& shared_job, std::int32_t end) {
  const TileJob job = shared_job;
  std::size_t ambiguous_count = 0;
  PieceBatch batch;  // NOLINT(*-member-init): clearing it would cost as much as a small shape.
  for (std::int32_t first = Pieces::first; first < end; first += PieceBatch::capacity) {
    const int count = std::min(end - first, PieceBatch::capacity);
    const int visits = measure_pieces(job, first, count, batch, ambiguous_count);
    for (int i = 0; i < count; ++i) {
      std::int32_t* cell = job.cells + batch.cell[i];
      add_to_cell(cell[0], job.pieces.area[first + i]);
      add_to_cell(cell[job.stride], batch.spill[i]);
    }
    for (int i = 0; i < visits; ++i) {
      const auto cell = static_cast<std::uint32_t>(batch.visit_cell[i]);
      const auto piece = static_cast<std::uint32_t>(batch.visit_piece[i]);
      const std::uint32_t earlier = job.last_visits[cell];
      job.last_visits[cell] = job.first_visit + piece;
      job.pieces.earlier[piece] = earlier;
      job.marks[cell / block_width] = TileJob::touched;
      job.ambiguous_pixels[ambiguous_count] = batch.visit_cell[i];
      ambiguous_count += earlier >= job.first_visit ? 1 : 0;
    }
  }
  for (std::size_t i = 0; i < ambiguous_count; ++i)
    job.marks[job.ambiguous_pixels[i] / block_width] = TileJob::touched | TileJob::ambiguous;
  return ambiguous_count;
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

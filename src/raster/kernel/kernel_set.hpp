// The entry points of the kernels, for the instruction set being compiled.
#pragma once

#include <bit>

#include "raster/kernel/block_sweep.hpp"
#include "raster/kernel/contacts.hpp"
#include "raster/kernel/cut.hpp"
#include "raster/kernel/dense_cell.hpp"
#include "raster/kernel/deviation.hpp"
#include "raster/kernel/edge_sorting.hpp"
#include "raster/kernel/fine_plan.hpp"
#include "raster/kernel/fine_spline.hpp"
#include "raster/kernel/horizontal_edges.hpp"
#include "raster/kernel/knot_needs.hpp"
#include "raster/kernel/rays.hpp"
#include "raster/kernel/run_sweep.hpp"
#include "raster/kernel/scatter.hpp"
#include "raster/kernel/sparse_cells.hpp"
#include "raster/kernel/sweep.hpp"
#include "raster/kernel/visits.hpp"

static_assert(std::endian::native == std::endian::little,
              "cells are paired and marks read by word");

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

template <CellLayout Layout>
HWY_INLINE void scatter_stamp(const StampJob& job) {
  for (std::size_t i = 0; i < job.horizontal_count; ++i)
    scatter_horizontal(job, job.horizontals[i]);
  scatter_edges<Layout>(job);
}

// The job is a copy, so that the compiler knows that storing pixels cannot change it.
template <CellLayout Layout, typename Pixel>
HWY_INLINE void draw_in_layout(const StampJob& shared_job, Pixel* out) {
  scatter_stamp<Layout>(shared_job);
  const StampJob job = shared_job;
  if constexpr (Layout == CellLayout::marked_blocks) {
    sweep_marked_blocks(job, out);
  } else if (job.stride < sweep_block_width) {
    sweep_every_cell<Layout, 16>(job, out);
  } else {
    sweep_every_cell<Layout, sweep_block_width>(job, out);
  }
}

template <typename Pixel>
void draw_stamp(const StampJob& job, Pixel* out) {
  switch (job.layout) {
    case CellLayout::two_planes:
      return draw_in_layout<CellLayout::two_planes>(job, out);
    case CellLayout::one_plane:
      return draw_in_layout<CellLayout::one_plane>(job, out);
    case CellLayout::marked_blocks:
      return draw_in_layout<CellLayout::marked_blocks>(job, out);
  }
}

inline std::size_t draw_runs(const StampJob& job, const RunWindow& window, std::uint8_t* out,
                             CoverageRun* runs) {
  scatter_stamp<CellLayout::one_plane>(job);
  return sweep_to_runs(job, window, out, runs);
}

inline void add_areas(const AreaSum& shared_job) {
  const AreaSum job = shared_job;
  for (int x = 0; x < job.width; x += area_lanes) {
    const auto wanted = static_cast<std::size_t>(std::min(job.width - x, area_lanes));
    const Areas signs = hn::IfThenElseZero(hn::FirstN(areas, wanted), hn::Set(areas, job.sign));
    const Area* added = job.added + x;
    Area* sums = job.sums + x;
    for (int y = 0; y < job.height; ++y, added += job.added_stride, sums += job.stride)
      hn::StoreU(hn::LoadU(areas, sums) + hn::LoadU(areas, added) * signs, areas, sums);
  }
}

inline void take_levels(Area* covered, std::uint8_t* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += area_lanes)
    hn::StoreU(to_levels(take(covered + i)), levels, out + i);
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace batten::raster::HWY_NAMESPACE {

constexpr Kernels kernel_set(const char* name) {
  return {name,
          draw_stamp<std::uint8_t>,
          draw_stamp<Area>,
          draw_runs,
          add_areas,
          take_levels,
          cut_edges,
          add_pieces,
          sweep_blocks,
          measure_sparse_cells,
          measure_dense_cell,
          plan_knots,
          check_pieces,
          place_controls,
          plan_fine_fit,
          solve_fine_fit,
          find_strands,
          find_contacts,
          cast_ray,
          survey_edges,
          sort_edges};
}

}  // namespace batten::raster::HWY_NAMESPACE

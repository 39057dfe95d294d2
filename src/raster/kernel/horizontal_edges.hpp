// A horizontal edge changes two rows of cells, by the same amounts in all but its end columns.
#pragma once

#include <algorithm>
#include <cstring>

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

// Adds `amount` to `count` cells from `cells` on.
HWY_INLINE void add_run(Area* cells, int count, int amount) {
  const Areas amounts = hn::Set(areas, static_cast<Area>(amount));
  for (; count > area_lanes; count -= area_lanes, cells += area_lanes) {
    hn::StoreU(hn::LoadU(areas, cells) + amounts, areas, cells);
  }
  const Areas tail =
      hn::IfThenElseZero(hn::FirstN(areas, static_cast<std::size_t>(count)), amounts);
  hn::StoreU(hn::LoadU(areas, cells) + tail, areas, cells);
}

// Only upright stamps keep such edges apart. Their ends are computed exactly as the edges' are.
HWY_INLINE void scatter_horizontal(const StampJob& job, const HorizontalEdge& horizontal) {
  const auto to_units = [&](float x) {
    const auto biased = static_cast<int>((x * job.xx + job.dx) * full_area);
    return std::clamp(biased - (column_bias + job.left) * full_area, 0, job.width * full_area);
  };
  const int from = to_units(horizontal.from_x);
  const int to = to_units(horizontal.to_x);
  const int sign = to > from ? 1 : -1;
  const int left = std::min(from, to);
  const int right = std::max(from, to);

  const float y = horizontal.y * job.yy + job.dy;
  const int whole_y = static_cast<int>(y);
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative.
  const int above = static_cast<int>((y - static_cast<float>(whole_y)) * full_area + 0.5F);
  const int row = std::clamp(whole_y - job.top, 0, job.height - 1);
  Area* const upper = job.cells + static_cast<std::ptrdiff_t>(row) * job.stride;
  Area* const lower = upper + job.stride;

  // Whole columns from the first up to the last, less the first's start, plus the last's.
  const int first = left / full_area;
  const int last = right / full_area;
  add_run(upper + first, last - first, sign * (full_area - above));
  add_run(lower + first, last - first, sign * above);
  const auto add_part = [&](int column, int width) {
    const int to_lower = width * above / full_area;
    upper[column] = static_cast<Area>(upper[column] + width - to_lower);
    lower[column] = static_cast<Area>(lower[column] + to_lower);
  };
  add_part(first, -sign * (left % full_area));
  add_part(last, sign * (right % full_area));

  if (job.layout != CellLayout::marked_blocks) return;
  const std::ptrdiff_t mark_row = row / sweep_block_height + (row + 1) / sweep_block_height;
  for (std::ptrdiff_t block = first / sweep_block_width; block <= last / sweep_block_width;
       ++block) {
    job.marks[mark_row * job.mark_stride + 2 * block] = 1;
  }
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#include "raster/glyph/stamp_drawer.hpp"

namespace batten::raster {
namespace {

// Where each layout of the cells was measured to be the fastest.
constexpr int max_cells_in_two_planes = 1024;
constexpr int min_cells_for_marks = 90'000;
static_assert(2 * max_cells_in_two_planes <= second_plane);

// Vectors may reach this far past the last cell.
constexpr std::size_t overrun = 32;

constexpr int round_up(int value, int multiple) {
  return (value + multiple - 1) & -multiple;
}

std::size_t cell_count(const StampJob& job) {
  return static_cast<std::size_t>(job.stride) * static_cast<std::size_t>(job.rows) + overrun;
}

std::ptrdiff_t offset_of(const PixelRect& window, const PixelRect& box, const StampJob& job) {
  return std::ptrdiff_t{window.y - box.y - job.top} * job.stride + (window.x - box.x - job.left);
}

inline StampJob job_for(const PlacedStamp& placed, const PixelRect& box, const PixelRect& window) {
  const Stamp& stamp = *placed.stamp;
  const Transform& t = placed.placement;
  const Point shift = linear_part(t)(stamp.origin) + Point{t.e - box.x, t.f - box.y};
  // The border takes the edges that lie outside the window.
  const PixelRect work =
      intersection(box, {window.x - 2, window.y - 2, window.width + 3, window.height + 3});

  return {.x = stamp.x,
          .y = stamp.y,
          .edge_count = stamp.edge_count,
          .horizontals = stamp.horizontals.data(),
          .horizontal_count = stamp.horizontals.size(),
          .xx = static_cast<float>(t.a),
          .xy = static_cast<float>(t.c),
          .dx = static_cast<float>(shift.x + column_bias),
          .yx = static_cast<float>(t.b),
          .yy = static_cast<float>(t.d),
          .dy = static_cast<float>(shift.y),
          .left = work.x - box.x,
          .top = work.y - box.y,
          .width = work.width,
          .height = work.height,
          .stride = work.width < 16 ? 16 : round_up(work.width + 1, sweep_block_width),
          .rows = work.height + 2};
}

}  // namespace

inline StampJob StampDrawer::prepare(const PlacedStamp& placed, const PixelRect& box,
                                     const PixelRect& window) {
  StampJob job = job_for(placed, box, window);
  if (job.stride * job.rows <= max_cells_in_two_planes) {
    job.layout = CellLayout::two_planes;
  } else if (job.stride >= 3 * sweep_block_width && job.stride * job.rows >= min_cells_for_marks) {
    job.layout = CellLayout::marked_blocks;
    job.rows = round_up(job.rows, sweep_block_height);
    // The sweep reads one mark before each block's own and two after, and a row above and below.
    job.mark_stride = 2 * job.stride / sweep_block_width + 2;
    const int mark_rows = 2 * job.rows / sweep_block_height + 2;
    job.marks = marks_.reserve(static_cast<std::size_t>(job.mark_stride) *
                               static_cast<std::size_t>(mark_rows)) +
                job.mark_stride + 1;
  }
  job.cells = cells_.reserve(cell_count(job) + second_plane);
  return job;
}

Drawn<std::uint8_t> StampDrawer::draw_levels(const PlacedStamp& placed, const PixelRect& box,
                                             const PixelRect& window) {
  const StampJob job = prepare(placed, box, window);
  std::uint8_t* out = levels_.reserve(cell_count(job));
  kernels_->draw_levels(job, out);
  return {out + offset_of(window, box, job), job.stride};
}

Drawn<Area> StampDrawer::draw_areas(const PlacedStamp& placed, const PixelRect& box,
                                    const PixelRect& window) {
  const StampJob job = prepare(placed, box, window);
  Area* out = areas_.reserve(cell_count(job));
  kernels_->draw_areas(job, out);
  return {out + offset_of(window, box, job), job.stride};
}

std::span<const CoverageRun> StampDrawer::draw_runs(const PlacedStamp& placed, const PixelRect& box,
                                                    const PixelRect& window) {
  StampJob job = job_for(placed, box, window);
  // An odd number of blocks spreads the rows over the cache's sets.
  job.stride = whole_blocks(job.width + 1) | block_width;
  const std::size_t cells = cell_count(job) + std::size_t{block_height} * job.stride;
  job.cells = cells_.reserve(cells);
  CoverageRun* const runs = runs_.reserve(cells / block_width / block_height);
  const RunWindow part{window.x - box.x - job.left, window.y - box.y - job.top, window,
                       window != box};
  return {runs, kernels_->draw_runs(job, part, levels_.reserve(cells), runs)};
}

}  // namespace batten::raster

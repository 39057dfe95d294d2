#include "raster/fill/tile_filler.hpp"

#include "raster/kernel/grid.hpp"

namespace batten::raster {
namespace {

// The integral of the winding number along the top of each column. It wraps around as cells do.
void sum_along_top(const EdgeCell& cell, std::span<const Edge> edges, const TileJob& job) {
  auto* const sums = reinterpret_cast<std::uint32_t*>(job.sums);
  std::fill_n(sums, whole_blocks(job.box.width) + 2, 0);
  bool has_any = cell.winding != 0;
  const auto add_step = [&](double x, int step) {
    const auto at =
        static_cast<std::uint32_t>(to_grid(x - cell.box.left) >> (grid_bits - area_bits));
    sums[at / full_area] += step * (full_area - at % full_area);
    sums[at / full_area + 1] += step * (at % full_area);
    has_any = true;
  };
  const double top = cell.box.top;
  for (const Edge& edge : edges) {
    if (std::min(edge.from.y, edge.to.y) > top) continue;
    if (edge.from.y == top) add_step(edge.from.x, -1);
    if (edge.to.y == top) add_step(edge.to.x, 1);
  }
  std::uint32_t sum = static_cast<std::uint32_t>(cell.winding) * full_area;
  for (int x = 0; has_any && x < job.box.width; ++x) sums[x] = sum += sums[x];
  sums[job.box.width] = sums[job.box.width + 1] = 0;
}

}  // namespace

TileJob TileFiller::prepare(const PixelRect& box, std::size_t pieces) {
  // An odd number of cache lines spreads the rows over the cache's sets.
  const int stride = whole_blocks(box.width) | block_width;
  const auto cells = static_cast<std::size_t>(stride) * (box.height + block_height);
  const std::size_t list = (pieces + 2 * kernel_overrun) | 16;
  if (first_visit_ > std::numeric_limits<std::uint32_t>::max() - list) {
    last_visits_.clear();
    first_visit_ = 1;
  }
  std::int32_t* const lists = piece_lists_.reserve(5 * list);
  std::uint32_t* const indices = index_lists_.reserve(2 * list);
  return {
      .box = box,
      .pieces = {lists, lists + list, lists + 2 * list, lists + 3 * list, indices},
      .first_visit = std::exchange(first_visit_, first_visit_ + static_cast<std::uint32_t>(list)),
      .stride = stride,
      .cells = cells_.reserve(cells),
      .last_visits = last_visits_.reserve(cells),
      .totals = totals_.reserve(cells),
      .levels = levels_.reserve(cells),
      .marks = marks_.reserve(cells / block_width + kernel_overrun),
      .sums = sums_.data(),
      .ambiguous_pixels = lists + 4 * list,
      .pieces_in_pixel = indices + list};
}

std::span<const CoverageRun> TileFiller::fill(const EdgeCell& cell, std::span<const Edge> edges,
                                              double pieces, FillRule rule, double max_work) {
  TileJob job = prepare(pixels_touched(cell.box), static_cast<std::size_t>(pieces));
  job.even_odd = rule == FillRule::even_odd;
  CoverageRun* runs = runs_.reserve(static_cast<std::size_t>(job.stride / block_width) *
                                    (job.box.height / block_height + 1));
  sum_along_top(cell, edges, job);
  const std::int32_t end = kernels_->cut_edges(job, edges.data(), edges.size());
  const std::size_t ambiguous_count = kernels_->add_pieces(job, end);
  const std::size_t count = kernels_->sweep_blocks(job, runs);
  resolving_work_ =
      resolver_.resolve(job, static_cast<std::size_t>(pieces), ambiguous_count, max_work);
  return {runs, count};
}

}  // namespace batten::raster

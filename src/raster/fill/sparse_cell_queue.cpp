#include "raster/fill/sparse_cell_queue.hpp"

#include <bit>

#include "base/bits.hpp"

namespace batten::raster {

void SparseCellQueue::make_room(bool even_odd, std::span<double> sums) {
  constexpr std::size_t most_waiting_edges = 1024;
  flush(even_odd, sums);
  edges_.resize(most_waiting_edges);
  for (std::size_t i = 0; i < by_pairs_of_edges_.size(); ++i)
    by_pairs_of_edges_[i].reserve(edges_.size() / (2 * i + 2));
}

// The largest go first, so that smaller ones fill the lanes that they leave.
void SparseCellQueue::flush(bool even_odd, std::span<double> sums) {
  if (edge_count_ == 0) return;
  batch_.even_odd = even_odd;
  for (int size = SparseCells::most_edges; size > 0; size -= 2) {
    for (const Cell& cell : by_pairs_of_edges_[size / 2 - 1]) {
      if (batch_.count == 0) batch_.edges_in_each = size;
      const int lane = batch_.count++;
      for (int i = 0; i < size; ++i)
        batch_.edges[i][lane] = bit_cast<SparseCells::Ends>(edges_[cell.first_edge + i]);
      for (int i = size; i < batch_.edges_in_each; ++i) batch_.edges[i][lane] = {};
      batch_.winding[lane] = cell.winding;
      in_batch_[lane] = &cell;
      if (batch_.count == SparseCells::capacity) run_batch(sums);
    }
  }
  if (batch_.count > 0) run_batch(sums);
  clear();
}

void SparseCellQueue::run_batch(std::span<double> sums) {
  // What is left in spare lanes would only take time.
  for (int i = 0; i < batch_.edges_in_each; ++i)
    std::fill(batch_.edges[i].begin() + batch_.count, batch_.edges[i].end(), SparseCells::Ends{});
  kernels_->measure_sparse_cells(batch_);
  for (int lane = 0; lane < batch_.count; ++lane)
    sums[in_batch_[lane]->target] += in_batch_[lane]->area * batch_.area[lane];
  batch_.count = 0;
}

void SparseCellQueue::clear() {
  for (std::vector<Cell>& cells : by_pairs_of_edges_) cells.clear();
  edge_count_ = 0;
}

}  // namespace batten::raster

#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "base/lanes.hpp"
#include "raster/kernel/kernels.hpp"

namespace batten::raster {

/// Cells of a few edges that wait for the kernel, which takes many of about one size at once.
class SparseCellQueue {
 public:
  /// A part of a pixel, whose covered area will be added to the sum at `target`.
  struct Cell {
    std::size_t edges = 0;
    int winding = 0;
    double area = 0;
    std::size_t target = 0;
    std::size_t first_edge = 0;
  };

  explicit SparseCellQueue(const Kernels& kernels) : kernels_(&kernels) {}

  /// Returns where to put the ends of its edges, scaled to the unit square. It may flush first.
  Float4* add(Cell cell, bool even_odd, std::span<double> sums) {
    if (edge_count_ + SparseCells::most_edges >= edges_.size()) make_room(even_odd, sums);
    // An edge of no length changes nothing, so one makes up an odd number.
    edges_[edge_count_ + cell.edges] = Float4{};
    const std::size_t pairs = (cell.edges + 1) / 2;
    cell.first_edge = std::exchange(edge_count_, edge_count_ + 2 * pairs);
    by_pairs_of_edges_[pairs - 1].emplace_back() = cell;
    return &edges_[cell.first_edge];
  }

  void flush(bool even_odd, std::span<double> sums);
  void clear();

 private:
  void make_room(bool even_odd, std::span<double> sums);
  void run_batch(std::span<double> sums);

  const Kernels* kernels_;
  std::vector<Float4> edges_;
  std::size_t edge_count_ = 0;
  std::array<std::vector<Cell>, SparseCells::most_edges / 2> by_pairs_of_edges_;
  std::array<const Cell*, SparseCells::capacity> in_batch_{};
  SparseCells batch_;
};

}  // namespace batten::raster

#pragma once

#include <array>
#include <vector>

#include "base/aligned_buffer.hpp"
#include "raster/fill/edge_stack.hpp"
#include "raster/kernel/kernels.hpp"

namespace batten::raster {

/// Finds the ink in a cell whose edges cross too often to be followed one by one, as they do where
/// a plot goes over the same curve many times.
class DenseCellIntegrator {
 public:
  explicit DenseCellIntegrator(const Kernels& kernels) : kernels_(&kernels) {}

  /// Makes room for most cells of up to this many edges.
  void reserve(std::size_t edges);

  /// Takes a cell, and returns the work that it will need, in edges handled.
  double plan(const EdgeCell& cell, std::span<const Edge> edges);
  double covered_share(bool even_odd);

 private:
  static constexpr int places = 1 << 14;

  void take_edges(const EdgeCell& cell, std::span<const Edge> edges);
  void mark(double x);

  const Kernels* kernels_;
  std::vector<DenseCell::SlopedEdge> sloped_edges_;
  int winding_ = 0;
  int usable_places_ = places;
  std::array<std::uint64_t, places / 64 + 1> marks_{};  // Where slabs end. Zero between cells.
  std::vector<int> borders_;
  AlignedBuffer<float> xs_;
  AlignedBuffer<std::int32_t> keys_;
  AlignedBuffer<std::int32_t> covered_;
};

}  // namespace batten::raster

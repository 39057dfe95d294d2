#pragma once

#include "raster/fill/dense_cell_integrator.hpp"
#include "raster/fill/edge_stack.hpp"
#include "raster/fill/sparse_cell_queue.hpp"
#include "raster/kernel/kernels.hpp"

namespace batten::raster {

[[noreturn]] void throw_too_many_crossings();

/// Finds the exact coverage of the pixels that the sweep left ambiguous.
class PixelResolver {
 public:
  explicit PixelResolver(const Kernels& kernels) : sparse_cells_(kernels), dense_cells_(kernels) {}

  /// Corrects the job's levels, and returns the work done, in edges handled. Throws
  /// `limit_exceeded` once that passes `max_work`.
  double resolve(const TileJob& job, std::size_t pieces, std::size_t ambiguous_count,
                 double max_work);

 private:
  void resolve_pixel(const TileJob& job, std::int32_t cell);
  void add_pixel(const Pieces& p, std::span<const std::uint32_t> pieces, int winding,
                 std::int32_t cell);
  void add_covered_area(const EdgeCell& cell, bool is_bundle);
  void add_crowded_area(const EdgeCell& cell, bool is_bundle);
  void spend(double work);
  void write_levels(const TileJob& job);

  EdgeStack stack_;
  SparseCellQueue sparse_cells_;
  DenseCellIntegrator dense_cells_;
  std::vector<std::int32_t> cells_;  // Of the pixels whose levels are yet to be written.
  std::vector<double> areas_;
  bool even_odd_ = false;
  double work_ = 0;
  double max_work_ = 0;
};

}  // namespace batten::raster

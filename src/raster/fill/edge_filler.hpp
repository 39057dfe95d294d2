#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

#include "raster/fill/box_filler.hpp"
#include "raster/fill/tile_filler.hpp"

namespace batten::raster {

/// Takes some of a shape's runs, which last only for the call. Threads may call it at once, with
/// pixels that lie apart.
using RunSink = std::function<void(std::span<const CoverageRun>)>;

/// Turns edges of any number and length into the exact coverage of what they enclose. It keeps its
/// memory between calls.
class EdgeFiller {
 public:
  explicit EdgeFiller(const Kernels& kernels = active_kernels())
      : kernels_(&kernels), tiles_(kernels) {}

  /// `shape`'s chains are closed, taken together. Returns a measure of the work, in pixels. The
  /// tiles depend on the shape and the window alone, so `threads` changes no pixel.
  double fill(const Polylines& shape, FillRule rule, const PixelRect& window, const RunSink& take,
              int threads = 1);

 private:
  struct Order {
    FillRule rule;
    const RunSink& take;
    double work_for_a_piece;  // What resolving may spend in a tile.
    std::atomic<std::int64_t> work_left;
  };
  struct Part {
    EdgeCell cell;
    std::vector<Edge> edges;
  };

  template <typename Visit>
  void divide(const EdgeCell& cell, Point extent, int depth, const Visit& visit);
  double fill_cell(const EdgeCell& cell, Point extent, Order& order);
  double fill_on_threads(const EdgeCell& cell, Point extent, Order& order, std::size_t workers);

  const Kernels* kernels_;
  EdgeStack stack_;
  TileFiller tiles_;
  BoxFiller boxes_;
  std::vector<std::unique_ptr<EdgeFiller>> helpers_;
};

}  // namespace batten::raster

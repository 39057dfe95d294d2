#pragma once

#include <span>
#include <utility>
#include <vector>

#include "raster/kernel/tile_job.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// All that decides the winding numbers within a box: the parts of the edges that lie in it, and
/// the number just before its top left corner. Along the top, the number rises by one after each
/// edge that ends there, and falls after each that starts there.
struct EdgeCell {
  Rect box{};
  int winding = 0;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// The edges of cells that are split again and again, from whole images down to parts of a pixel.
/// A cell is done with before any that lies below it on the stack.
class EdgeStack {
 public:
  /// Empties the stack, and makes a cell of the chains, which together are closed.
  EdgeCell clip(const Polylines& shape, const Rect& box);

  /// Splits the top cell at an x or a y. The second half is the new top.
  std::pair<EdgeCell, EdgeCell> split(const EdgeCell& cell, double Point::*axis, double at);

  [[nodiscard]] std::span<const Edge> edges_of(const EdgeCell& cell) const {
    return {edges_.data() + cell.begin, cell.size()};
  }

  /// Room for the first `count` edges, which keeps those that are there.
  Edge* reserve(std::size_t count) {
    if (count + kernel_overrun > edges_.size()) edges_.resize(count + count / 2 + kernel_overrun);
    return edges_.data();
  }

  /// Sets memory aside without touching it.
  void expect(std::size_t count) { edges_.reserve(count); }

 private:
  std::vector<Edge> edges_;
};

/// How far the edges run along each axis, in all.
Point total_extent(std::span<const Edge> edges);

/// The axis to cut a box across so as to cut the fewest edges of that extent.
inline double Point::*axis_to_split(const Rect& box, Point extent) {
  // Edges that are mere points are parted best across the longer side.
  return (extent.x + box.height()) * box.height() <= (extent.y + box.width()) * box.width()
             ? &Point::x
             : &Point::y;
}

}  // namespace batten::raster

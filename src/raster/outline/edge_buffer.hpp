#pragma once

#include "base/aligned_buffer.hpp"
#include "raster/kernel/edge_list.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Owns an EdgeList, whose floats count from an origin near the shape.
class EdgeBuffer {
 public:
  /// Empties the list, and makes room for this many vertices. None will be over `reach` from
  /// `origin` along an axis.
  void begin(int most_vertices, Point origin, double reach);
  /// Makes a chain of the vertices from the last chain's end up to `end`.
  void end_chain(int end) {
    list_.ends[end - 1] = end - list_.count;
    list_.count = end;
    chain_ends_.push_back(end);
  }
  /// Adds the padding.
  void finish();

  void assign(const Polylines& chains);
  void copy_to(Polylines& chains) const;

  [[nodiscard]] const EdgeList& list() const { return list_; }
  [[nodiscard]] const std::vector<int>& chain_ends() const { return chain_ends_; }
  [[nodiscard]] Point origin() const { return origin_; }
  [[nodiscard]] double reach() const { return reach_; }

 private:
  EdgeList list_;
  std::vector<int> chain_ends_;
  Point origin_{};
  double reach_ = 0;
  AlignedBuffer<float> x_;
  AlignedBuffer<float> y_;
  AlignedBuffer<std::int32_t> ends_;
};

}  // namespace batten::raster

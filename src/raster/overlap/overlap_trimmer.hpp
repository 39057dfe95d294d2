#pragma once

#include <optional>
#include <vector>

#include "raster/kernel/kernels.hpp"
#include "raster/outline/edge_buffer.hpp"
#include "raster/overlap/winding_proof.hpp"

namespace batten::raster {

/// Takes the overlaps out of a shape's edges, quickly while they cross in few places.
class OverlapTrimmer {
 public:
  /// What encloses the ink. Its chains need not be closed one by one.
  struct Boundary {
    const EdgeBuffer* edges;
    Winding winding;
  };

  struct Options {
    FillRule rule = FillRule::non_zero;
    int most_strands = ContactSearch::most_vertices;  // The search takes time by their square.
    int most_edges_in_all_pairs = 0;                  // As in ContactSearch.
  };

  explicit OverlapTrimmer(const Kernels& kernels) : kernels_(&kernels) {}

  /// `shape`'s chains are closed. The result is `shape` itself, or lasts until the next call. There
  /// is none if the edges are too many or cross too often.
  std::optional<Boundary> trim(const EdgeBuffer& shape, const Options& options);

  /// Of the last shape.
  [[nodiscard]] int strand_count() const { return search_.strand_count; }

 private:
  // One of the two passes through a crossing.
  struct Pass {
    int edge = 0;
    double along = 0;
    int change = 0;
    int crossing = 0;
  };
  struct Crossing {
    float x = 0;
    float y = 0;
    std::optional<int> least_winding{};
  };
  // The vertices from `first` up to `end`, and any crossings before and after them.
  struct Stretch {
    const Crossing* from = nullptr;
    int first = 0;
    int end = 0;
    const Crossing* to = nullptr;
    bool is_negative = false;
  };

  bool find_crossings(const EdgeBuffer& shape, const Options& options);
  void sort_passes(int edges);
  void add_crossing(const EdgeBuffer& shape, int a, int b);
  [[nodiscard]] std::optional<int> first_winding(const EdgeList& edges, int first, int end,
                                                 std::span<const Pass> passes) const;
  bool walk_chain(const EdgeList& edges, int first, int end, std::span<const Pass> passes);
  void copy_stretches(const EdgeBuffer& shape, bool is_negative);

  const Kernels* kernels_;
  bool even_odd_ = false;
  ContactSearch search_;
  std::vector<Pass> passes_;
  std::vector<Pass> unsorted_;
  std::vector<int> pass_ends_;  // For each edge.
  std::vector<Crossing> crossings_;
  std::vector<Stretch> stretches_;
  EdgeBuffer trimmed_;
  AlignedBuffer<float> floats_;
  AlignedBuffer<std::int32_t> ints_;
};

}  // namespace batten::raster

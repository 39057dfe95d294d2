#pragma once

#include <vector>

#include "raster/fill/edge_filler.hpp"
#include "raster/glyph/scene_plan.hpp"

namespace batten::raster {

/// What touches one tile.
struct TileShapes {
  std::vector<const UnionTerm*> terms;
  std::vector<const Region*> regions;
  std::vector<Rect> boxes;
  bool is_crowded = false;  // Whether any of the terms is.
};

/// Draws the union of a tile's shapes: as the sum of its terms, or failing that from its edges.
class TileDrawer {
 public:
  explicit TileDrawer(const Kernels& kernels)
      : kernels_(&kernels), stamp_drawer_(kernels), filler_(kernels) {}

  void draw(const PixelRect& box, const TileShapes& shapes, const RunSink& take);

  /// The most vertices that it has room for, which its memory follows.
  [[nodiscard]] std::size_t room() const { return edges_.points.capacity(); }

 private:
  const std::vector<const UnionTerm*>& grouped_by_form(const TileShapes& shapes);
  void add(const UnionTerm& term);
  void add(const Rect& box);
  void fill_union(const TileShapes& shapes, const RunSink& take);
  void find_runs();

  const Kernels* kernels_;
  StampDrawer stamp_drawer_;
  EdgeFiller filler_;
  Polylines edges_;
  std::vector<const UnionTerm*> grouped_;
  std::vector<CoverageRun> runs_;
  std::vector<Area> row_;  // Of a box.

  PixelRect box_{};
  std::ptrdiff_t stride_ = 0;
  AlignedBuffer<Area> areas_;  // All zero between tiles.
  AlignedBuffer<std::uint8_t> levels_;
};

}  // namespace batten::raster

#pragma once

#include <functional>
#include <vector>

#include "batten/mask.hpp"
#include "raster/edge_filler.hpp"
#include "raster/stamp_drawer.hpp"

namespace batten {

/// Closed chains of any size, in the target's pixels, that nowhere wind negatively.
struct Region {
  Polylines edges{};
  Rect bounds{};
};

/// Shapes that are drawn as one: their union, each by the non-zero rule. Every stamp touches the
/// target.
struct Scene {
  std::vector<PlacedStamp> stamps;
  std::vector<Region> regions;

  /// Winds the edges positively, so that no other shape's can cancel them.
  void add(Polylines edges, Winding winding);
  [[nodiscard]] Rect bounds() const;
};

struct SceneOptions {
  int threads = 1;  // 0 for one on each core.
  const Kernels* kernels = &active_kernels();
  /// Told the share done from time to time, on the calling thread.
  std::function<void(double)> progress{};
};

/// The tiles depend on the target alone, so no option changes a pixel.
void draw_scene(const Scene& scene, const PixelRect& target, const SceneOptions& options,
                const RunSink& take);

/// Sets every pixel of a mask whose top left corner is (`left`, `top`).
void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options);

}  // namespace batten

#pragma once

#include <functional>

#include "batten/mask.hpp"
#include "raster/glyph/tile_drawer.hpp"

namespace batten::raster {

struct SceneOptions {
  int threads = 1;  // 0 for one on each core.
  const Kernels* kernels = &active_kernels();
  /// Told the share done from time to time, on the calling thread.
  std::function<void(double)> progress{};
};

/// Draws scenes, and keeps its memo and its memory from one to the next.
class SceneDrawer {
 public:
  SceneDrawer(const Kernels& kernels, std::size_t memo_budget)
      : kernels_(&kernels), memo_(kernels, memo_budget), first_drawer_(kernels) {}

  /// The tiles depend on the target alone, so no option changes a pixel. If it throws, the drawer
  /// is of no more use.
  void draw(const Scene& scene, const PixelRect& target, const SceneOptions& options,
            const RunSink& take);

  [[nodiscard]] std::size_t memo_size() const { return memo_.memory_size(); }

 private:
  const Kernels* kernels_;
  SceneMemo memo_;
  ScenePlan plan_;
  TileDrawer first_drawer_;
};

/// Sets every pixel of a mask whose top left corner is (`left`, `top`).
void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options);

}  // namespace batten::raster

#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "outline/spline_outline.hpp"
#include "raster/stamp_drawer.hpp"

namespace batten {

/// A shape of any size, in the target's pixels.
struct Region {
  Polylines edges{};
  Rect bounds{};
  Winding winding = Winding::unknown;
  FillRule rule = FillRule::non_zero;
};

/// Flattens an outline for a target of which only `visible` is drawn.
Region make_region(const SplineOutline& outline, const Transform& to_pixels,
                   const PixelRect& visible);

/// Shapes that are drawn as one: their union. Every stamp touches the target.
struct Scene {
  std::vector<PlacedStamp> stamps;
  std::vector<Region> regions;
};

/// Coverage from 0 to 255 for a block of the target. `levels` is null if it is all 0.
struct Tile {
  PixelRect box{};
  const std::uint8_t* levels = nullptr;
  std::ptrdiff_t stride = 0;
};

struct SceneOptions {
  int threads = 1;  // 0 for one on each core.
  const Kernels* kernels = &active_kernels();
  /// Told the share done from time to time, on the calling thread.
  std::function<void(double)> progress{};
};

/// Calls `take` once for each tile of `target`, from any thread. The tiles depend on the target
/// alone, so no option changes a pixel.
void draw_scene(const Scene& scene, const PixelRect& target, const SceneOptions& options,
                const std::function<void(const Tile&)>& take);

}  // namespace batten

#pragma once

#include "batten/rasterizer.hpp"
#include "font/face/bounds_memo.hpp"
#include "font/face/glyph_cache.hpp"

namespace batten {

/// What a Rasterizer points to. It is aligned so that two threads' states share no cache line.
class alignas(128) RasterizerState {
 public:
  RasterizerState(const RasterizerOptions& options, const raster::Kernels& kernel_set)
      : kernels(&kernel_set), cache(options.cache_budget), drawer(kernel_set) {}

  static RasterizerState& of(Rasterizer& rasterizer) { return *rasterizer.state_; }

  const raster::Kernels* kernels;
  font::GlyphCache cache;
  font::BoundsMemo bounds;
  raster::StampDrawer drawer;
  std::vector<std::uint8_t> large_mask;
};

}  // namespace batten

#pragma once

#include <array>
#include <vector>

#include "batten/mask.hpp"
#include "raster/fill/edge_filler.hpp"

namespace batten::playground {

/// Red, green and blue from 0 to 255, and alpha from 0 to 1.
using Ink = std::array<double, 4>;

/// Opaque RGBA pixels. The library's canvas is in a layer that needs FreeType.
class Sheet {
 public:
  void begin(int width, int height, const Ink& paper);
  void fill(const raster::Polylines& edges, const Ink& ink);
  /// Each level is a square of `zoom` pixels, and the first one's corner is at (`left`, `top`).
  void paint_levels(const MaskView& levels, int zoom, int left, int top, const Ink& ink);

  [[nodiscard]] const PixelRect& box() const { return box_; }
  [[nodiscard]] const std::uint8_t* pixels() const { return pixels_.data(); }

 private:
  PixelRect box_;
  std::vector<std::uint8_t> pixels_;
  raster::EdgeFiller filler_;
};

}  // namespace batten::playground

#pragma once

#include "batten/image.hpp"
#include "canvas/kernel/paint_kernels.hpp"

namespace batten::canvas {

/// Where paint goes, and where it may.
struct Surface {
  Plane<std::uint8_t> pixels{};
  PixelFormat format = PixelFormat::rgba;
  PixelRect clip_box{};  // Runs lie within it.
  Plane<const std::uint8_t> clip_mask{};

  static Surface of(const ImageView& view) {
    const PixelRect all{0, 0, view.width, view.height};
    return {{view.pixels, view.stride, all}, view.format, all};
  }
};

/// Turns coverage into pixels. Threads may share it, to paint pixels that lie apart.
class Painter {
 public:
  /// The source's colours are in the surface's order.
  Painter(const Surface& surface, const Source& source, double opacity, BlendMode mode,
          const raster::Kernels& kernels = raster::active_kernels());

  void paint(std::span<const raster::CoverageRun> runs) const;

  /// Paints all of a box within the clip, on threads if it is large.
  void paint_box(const PixelRect& box, int threads) const;

 private:
  void fill(const PixelRect& box) const;
  void blend_run(const raster::CoverageRun& run) const;

  const PaintKernels* kernels_;
  PaintJob job_;
  PixelFormat format_;
  float opacity_;
  BlendMode mode_;
};

/// Sets `count` pixels to the first one's bytes.
void repeat_first_pixel(std::uint8_t* row, int count, PixelFormat format);

}  // namespace batten::canvas

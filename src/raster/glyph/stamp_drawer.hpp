#pragma once

#include "base/aligned_buffer.hpp"
#include "base/geometry.hpp"
#include "raster/glyph/stamp.hpp"

namespace batten::raster {

/// A stamp, and the transform that takes it to the target's pixels.
struct PlacedStamp {
  const Stamp* stamp = nullptr;
  Transform placement{};

  [[nodiscard]] Rect bounds() const { return transformed(stamp->bounds, placement); }

  /// Covers the rounding of floats.
  static constexpr double margin = 0x1p-10;

  /// The pixels to draw. The stamp must lie within the range of an int.
  [[nodiscard]] PixelRect box() const { return pixels_touched(inflated(bounds(), margin)); }
};

/// Rows of pixels in a drawer's memory, which last until its next draw.
template <typename Pixel>
struct Drawn {
  const Pixel* pixels = nullptr;
  std::ptrdiff_t stride = 0;
};

/// Runs the kernels on stamps, and owns the cells that they work in.
class StampDrawer {
 public:
  explicit StampDrawer(const Kernels& kernels) : kernels_(&kernels) {}

  /// Draws `window`, which is part or all of `box`, the stamp's own. A pixel's value does not
  /// depend on the window.
  Drawn<std::uint8_t> draw_levels(const PlacedStamp& placed, const PixelRect& box,
                                  const PixelRect& window);
  Drawn<Area> draw_areas(const PlacedStamp& placed, const PixelRect& box, const PixelRect& window);
  /// The window is no wider than `RunWindow::most_width`.
  std::span<const CoverageRun> draw_runs(const PlacedStamp& placed, const PixelRect& box,
                                         const PixelRect& window);

 private:
  StampJob prepare(const PlacedStamp& placed, const PixelRect& box, const PixelRect& window);

  const Kernels* kernels_;
  AlignedBuffer<Area> cells_;
  AlignedBuffer<std::uint8_t> marks_;
  AlignedBuffer<std::uint8_t> levels_;
  AlignedBuffer<Area> areas_;
  AlignedBuffer<CoverageRun> runs_;
};

}  // namespace batten::raster

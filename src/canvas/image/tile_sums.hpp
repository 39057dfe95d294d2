#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "batten/image.hpp"
#include "batten/rect.hpp"
#include "batten/transform.hpp"

namespace batten::canvas {

/// A summed-area table of a tile that repeats both ways. It gives the tile's mean over any box in
/// constant time, so a finely drawn tile can fall anywhere on the pixels, and leaves no seam.
class TileSums {
 public:
  static constexpr double most_pixels = 1 << 22;  // The sums of more would overflow.

  /// From the first `size` pixels of a premultiplied RGBA image.
  TileSums(const Image& tile, PixelSize size);

  /// The premultiplied colours of `count` pixels of a row, from (x, y) on. Each is the mean over a
  /// box along the tile's axes, which is the pixel itself unless the tile lies aslant.
  void shade(const Transform& from_pixels, int x, int y, int count, bool blue_first,
             std::uint32_t* out) const;

 private:
  using Channels = std::array<double, 4>;

  // A place along one axis: after whole tiles, whole pixels and a share of the next.
  struct Cut {
    double tiles;
    int pixels;
    double share;
  };

  static Cut cut_at(double place, int side);
  [[nodiscard]] Channels sum_before(const Cut& across, const Cut& top, const Cut& bottom) const;

  PixelSize size_;
  std::vector<std::array<std::int32_t, 4>> sums_;  // Of all above and left of each pixel's corner.
};

}  // namespace batten::canvas

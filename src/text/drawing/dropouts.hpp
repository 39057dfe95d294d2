#pragma once

#include <span>
#include <vector>

#include "batten/image.hpp"
#include "raster/kernel/tile_job.hpp"

namespace batten::text {

inline constexpr int stroke_samples = 4;
inline constexpr double max_pixels_to_keep_strokes = 1 << 27;

/// Where in each pixel of a box there is ink, on a grid that is `stroke_samples` times as fine.
class InkSamples {
 public:
  explicit InkSamples(const PixelRect& box)
      : box_(box),
        bits_(static_cast<std::size_t>(box.width) * static_cast<std::size_t>(box.height)) {}

  /// The box on that grid.
  [[nodiscard]] PixelRect target() const {
    return {box_.x * stroke_samples, box_.y * stroke_samples, box_.width * stroke_samples,
            box_.height * stroke_samples};
  }
  void add(std::span<const raster::CoverageRun> runs);

  /// A pixel's samples, by its index in the box: a bit for each, row by row from the lowest.
  [[nodiscard]] unsigned operator[](std::size_t pixel) const { return bits_[pixel]; }

 private:
  PixelRect box_;
  std::vector<std::uint16_t> bits_;
};

/// Makes full the pixels of a grey image of coverage that, though under half covered, keep a thin
/// stroke from vanishing or a shape from falling apart.
void keep_strokes(const InkSamples& samples, Image& coverage);

}  // namespace batten::text

#pragma once

#include <array>
#include <optional>

#include "batten/image.hpp"
#include "raster/scene.hpp"

namespace batten {

struct TwoToneOptions {
  Color foreground = black;
  std::optional<Color> background = white;  // Or else whatever the image holds.
  bool linear_light = false;
  bool threshold = false;  // Pixels that are at least half covered count as wholly so.
  int bias = 0;            // Levels added to every coverage.
};

/// Paints coverage in one colour over another. Over one background there are only 256 outcomes, so
/// they are a table.
class TwoTonePainter {
 public:
  explicit TwoTonePainter(const TwoToneOptions& options);

  /// Sets the tile's pixels in an image, which is grey, RGB or RGBA.
  void paint(const Tile& tile, Image& image) const;

  /// Sets an RGB image from coverage with three samples a pixel, and `lcd_border` more at each end
  /// of a row. Each channel gets its own sample, blurred with its neighbours to soften fringes.
  void paint_lcd(const Image& samples, bool blue_first, Image& image) const;

  static constexpr int lcd_border = 2;

 private:
  void paint_over(const Tile& tile, Image& image) const;

  TwoToneOptions options_;
  std::array<std::array<std::uint8_t, 4>, 256> outcomes_{};
  bool is_inverse_ = true;  // Black on white, which needs no table.
};

}  // namespace batten

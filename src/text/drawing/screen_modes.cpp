#include "text/drawing/screen_modes.hpp"

#include <array>

#include "base/geometry.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/image/srgb.hpp"

namespace batten::text {
namespace {

using Levels = std::array<std::uint8_t, 4>;

std::uint8_t nearest_level(double level) {
  return static_cast<std::uint8_t>(floor_to_int(level + 0.5));
}

// Source over, with straight alpha. Where nothing shows, the colour is still the foreground's, so
// that scaling the image later leaves no dark fringe.
Levels outcome(const RenderOptions& options, int level, Color top, Color bottom) {
  if (options.mono) level = level < 128 ? 0 : 255;
  const double top_alpha = level * top.alpha / (255.0 * 255);
  const double alpha = top_alpha + (1 - top_alpha) * bottom.alpha / 255;
  const double share = alpha > 0 ? top_alpha / alpha : 1;
  const auto mix = [&](std::uint8_t over, std::uint8_t under) {
    if (options.blend == Blend::srgb) return nearest_level(under + (over - under) * share);
    return canvas::linear_to_srgb(canvas::srgb_to_linear(under) * (1 - share) +
                                  canvas::srgb_to_linear(over) * share);
  };
  return {mix(top.red, bottom.red), mix(top.green, bottom.green), mix(top.blue, bottom.blue),
          nearest_level(alpha * 255)};
}

}  // namespace

void paint_in_screen_mode(const Image& coverage, Color color, const RenderOptions& options,
                          int bias, const ImageView& image) {
  const auto over = [&](int level, Color bottom) {
    return outcome(options, std::clamp(level + bias, 0, 255), color, bottom);
  };
  // Nearly every pixel is still the background, over which there are only so many outcomes.
  const Color background = options.background.alpha == 0
                               ? Color{color.red, color.green, color.blue, 0}
                               : options.background;
  std::array<Levels, 256> outcomes{};
  for (int level = 0; level < 256; ++level) outcomes[level] = over(level, background);

  const int size = bytes_per_pixel(image.format);
  for (int y = 0; y < image.height; ++y) {
    std::uint8_t* row = image.pixels + y * image.stride;
    const std::uint8_t* sample =
        coverage.row(y) + (options.lcd != Lcd::none ? canvas::lcd_border : 0);
    for (int x = 0; x < image.width; ++x) {
      if (options.lcd == Lcd::none && *sample == 0 && bias == 0) {
        ++sample;
        continue;
      }
      const Color bottom = canvas::color_at(row, x, image.format);
      const auto at = [&](int level) {
        return bottom == background ? outcomes[level] : over(level, bottom);
      };
      std::uint8_t* pixel = row + std::ptrdiff_t{x} * size;
      if (options.lcd == Lcd::none) std::copy_n(at(*sample++).begin(), size, pixel);
      for (int i = 0; options.lcd != Lcd::none && i < canvas::lcd_samples; ++i) {
        const int channel = options.lcd == Lcd::bgr ? 2 - i : i;
        pixel[channel] = at(canvas::lcd_filtered(sample++))[channel];
      }
    }
  }
}

}  // namespace batten::text

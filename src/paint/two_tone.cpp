#include "paint/two_tone.hpp"

#include <cstring>

#include "image/pixels.hpp"
#include "image/srgb.hpp"

namespace batten {
namespace {

std::uint8_t rounded(double level) {
  return static_cast<std::uint8_t>(floor_to_int(level + 0.5));
}

// Source over, with straight alpha. Where nothing shows, the colour is still the foreground's, so
// that scaling the image later leaves no dark fringe.
std::array<std::uint8_t, 4> outcome(const TwoToneOptions& options, int level, Color bottom) {
  level = std::clamp(level + options.bias, 0, 255);
  if (options.threshold) level = level < 128 ? 0 : 255;
  const Color top = options.foreground;
  const double top_alpha = level * top.alpha / (255.0 * 255);
  const double alpha = top_alpha + (1 - top_alpha) * bottom.alpha / 255;
  const double share = alpha > 0 ? top_alpha / alpha : 1;
  const auto mix = [&](std::uint8_t over, std::uint8_t under) {
    if (!options.linear_light) return rounded(under + (over - under) * share);
    return linear_to_srgb(srgb_to_linear(under) * (1 - share) + srgb_to_linear(over) * share);
  };
  return {mix(top.red, bottom.red), mix(top.green, bottom.green), mix(top.blue, bottom.blue),
          rounded(alpha * 255)};
}

template <std::size_t Bytes, typename Table>
void look_up_row(const std::uint8_t* levels, int count, const Table& table, std::uint8_t* out) {
  for (int x = 0; x < count; ++x, out += Bytes) {
    std::memcpy(out, table[levels != nullptr ? levels[x] : 0].data(), Bytes);
  }
}

}  // namespace

TwoTonePainter::TwoTonePainter(const TwoToneOptions& options) : options_(options) {
  for (int level = 0; level < 256 && options.background; ++level) {
    outcomes_[level] = outcome(options, level, *options.background);
    is_inverse_ = is_inverse_ && outcomes_[level][0] == 255 - level;
  }
}

void TwoTonePainter::paint_over(const Tile& tile, Image& image) const {
  for (int y = 0; tile.levels != nullptr && y < tile.box.height; ++y) {
    std::uint8_t* row = image.row(tile.box.y + y);
    for (int x = 0; x < tile.box.width; ++x) {
      const int level = tile.levels[y * tile.stride + x];
      if (level == 0) continue;
      const auto [red, green, blue, alpha] =
          outcome(options_, level, color_at(row, tile.box.x + x, image.format()));
      set_color_at(row, tile.box.x + x, image.format(), {red, green, blue, alpha});
    }
  }
}

void TwoTonePainter::paint(const Tile& tile, Image& image) const {
  if (!options_.background) return paint_over(tile, image);
  const int width = tile.box.width;
  for (int y = 0; y < tile.box.height; ++y) {
    const std::uint8_t* levels = tile.levels != nullptr ? tile.levels + y * tile.stride : nullptr;
    std::uint8_t* out =
        image.row(tile.box.y + y) + std::ptrdiff_t{tile.box.x} * bytes_per_pixel(image.format());
    if (image.format() == PixelFormat::rgba) {
      look_up_row<4>(levels, width, outcomes_, out);
    } else if (image.format() == PixelFormat::rgb) {
      look_up_row<3>(levels, width, outcomes_, out);
    } else if (levels != nullptr && is_inverse_) {
      for (int x = 0; x < width; ++x) out[x] = static_cast<std::uint8_t>(255 - levels[x]);
    } else {
      look_up_row<1>(levels, width, outcomes_, out);
    }
  }
}

// The weights are FreeType's default LCD filter. Any three that fall on one colour's samples sum
// to about a third, so that an edge has no net colour.
void TwoTonePainter::paint_lcd(const Image& samples, bool blue_first, Image& image) const {
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* s = samples.row(y) + lcd_border;
    std::uint8_t* pixel = image.row(y);
    for (int x = 0; x < image.width(); ++x, pixel += 3) {
      for (int i = 0; i < 3; ++i, ++s) {
        const int level = (8 * (s[-2] + s[2]) + 77 * (s[-1] + s[1]) + 86 * s[0] + 128) >> 8;
        const int channel = blue_first ? 2 - i : i;
        pixel[channel] = (options_.background
                              ? outcomes_[level]
                              : outcome(options_, level, {pixel[0], pixel[1], pixel[2]}))[channel];
      }
    }
  }
}

}  // namespace batten

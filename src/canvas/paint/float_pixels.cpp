#include "canvas/paint/float_pixels.hpp"

#include <cstring>

#include "canvas/image/pixels.hpp"

namespace batten::canvas {
namespace {

using Int4 = int __attribute__((vector_size(16)));

Float4 swap_red_and_blue(Float4 c) {
  return Float4{c[2], c[1], c[0], c[3]};
}

template <PixelFormat Format>
Premultiplied load(const std::uint8_t* p) {
  constexpr int size = bytes_per_pixel(Format);
  const Int4 levels{p[0], p[size > 1 ? 1 : 0], p[size > 1 ? 2 : 0], size == 4 ? p[size - 1] : 255};
  Float4 color = __builtin_convertvector(levels, Float4) * (1.0F / 255);
  if (is_blue_first(Format)) color = swap_red_and_blue(color);
  return size == 4 && !is_premultiplied(Format) ? premultiply(color) : color;
}

// A format without alpha keeps the colour as it would show over black.
template <PixelFormat Format>
void store(Premultiplied color, std::uint8_t* p) {
  constexpr int size = bytes_per_pixel(Format);
  if (size == 4 && !is_premultiplied(Format) && color[3] > 0)
    color /= Float4{color[3], color[3], color[3], 1};
  if (is_blue_first(Format)) color = swap_red_and_blue(color);
  const Int4 levels =
      __builtin_convertvector(lane_min(lane_max(color, Float4{}), Float4{} + 1) * 255 + 0.5F, Int4);
  const Color bytes{static_cast<std::uint8_t>(levels[0]), static_cast<std::uint8_t>(levels[1]),
                    static_cast<std::uint8_t>(levels[2]), static_cast<std::uint8_t>(levels[3])};
  if (size == 1) {
    *p = luma_of(bytes);
  } else {
    std::memcpy(p, &bytes, size);
  }
}

// Calls `action` with the format as a compile-time constant.
template <typename Action>
void with_format(PixelFormat format, Action action) {
  const auto try_all = [&]<PixelFormat... Formats>() {
    static_cast<void>(
        ((format == Formats && (action(std::integral_constant<PixelFormat, Formats>()), true)) ||
         ...));
  };
  try_all.template
  operator()<PixelFormat::gray, PixelFormat::rgb, PixelFormat::rgba, PixelFormat::bgra,
             PixelFormat::rgba_premultiplied, PixelFormat::bgra_premultiplied>();
}

}  // namespace

void blend_pixels(std::uint8_t* row, PixelFormat format, std::span<const Premultiplied> source,
                  const std::uint8_t* coverage, BlendMode mode) {
  with_format(format, [&](auto constant) {
    for (std::size_t i = 0; i < source.size(); ++i, row += bytes_per_pixel(constant)) {
      if (coverage[i] == 0) continue;
      const Premultiplied backdrop = load<constant>(row);
      const float share = static_cast<float>(coverage[i]) / 255;
      // A sum is cut off at full brightness, so there coverage must scale the source beforehand.
      store<constant>(mode == BlendMode::plus
                          ? blend(source[i] * share, backdrop, mode)
                          : backdrop + (blend(source[i], backdrop, mode) - backdrop) * share,
                      row);
    }
  });
}

}  // namespace batten::canvas

#pragma once

#include <algorithm>
#include <utility>

#include "batten/image.hpp"

namespace batten::canvas {

constexpr bool is_premultiplied(PixelFormat format) {
  return format == PixelFormat::rgba_premultiplied || format == PixelFormat::bgra_premultiplied;
}

constexpr bool is_blue_first(PixelFormat format) {
  return format == PixelFormat::bgra || format == PixelFormat::bgra_premultiplied;
}

/// By the weights of Rec. 709, which sum to 256 here, so a grey keeps its level.
constexpr std::uint8_t luma_of(Color color) {
  return static_cast<std::uint8_t>((54 * color.red + 183 * color.green + 19 * color.blue + 128) >>
                                   8);
}

inline Color color_at(const std::uint8_t* row, int x, PixelFormat format) {
  const std::uint8_t* p = row + std::ptrdiff_t{x} * bytes_per_pixel(format);
  if (format == PixelFormat::gray) return {p[0], p[0], p[0]};
  Color color{p[0], p[1], p[2], format == PixelFormat::rgb ? std::uint8_t{255} : p[3]};
  if (is_blue_first(format)) std::swap(color.red, color.blue);
  if (!is_premultiplied(format) || color.alpha == 0 || color.alpha == 255) return color;
  const auto straight = [&](int level) {
    return static_cast<std::uint8_t>(std::min((level * 255 + color.alpha / 2) / color.alpha, 255));
  };
  return {straight(color.red), straight(color.green), straight(color.blue), color.alpha};
}

/// Formats without alpha ignore the colour's.
inline void set_color_at(std::uint8_t* row, int x, PixelFormat format, Color color) {
  std::uint8_t* p = row + std::ptrdiff_t{x} * bytes_per_pixel(format);
  if (format == PixelFormat::gray) {
    p[0] = luma_of(color);
    return;
  }
  if (is_blue_first(format)) std::swap(color.red, color.blue);
  const auto stored = [&](int level) {
    return static_cast<std::uint8_t>(is_premultiplied(format) ? (level * color.alpha + 127) / 255
                                                              : level);
  };
  p[0] = stored(color.red);
  p[1] = stored(color.green);
  p[2] = stored(color.blue);
  if (format != PixelFormat::rgb) p[3] = color.alpha;
}

Image converted(const ConstImageView& image, PixelFormat format);

/// From 0xRRGGBBAA.
constexpr Color from_rgba(std::uint32_t rgba) {
  return {static_cast<std::uint8_t>(rgba >> 24), static_cast<std::uint8_t>(rgba >> 16),
          static_cast<std::uint8_t>(rgba >> 8), static_cast<std::uint8_t>(rgba)};
}

/// Copies an image into a larger one of the same format, with its top left corner at (x, y).
inline void paste(const Image& part, Image& whole, int x, int y) {
  for (int row = 0; row < part.height(); ++row)
    std::copy_n(part.row(row), part.stride(),
                whole.row(y + row) + std::ptrdiff_t{x} * bytes_per_pixel(whole.format()));
}

}  // namespace batten::canvas

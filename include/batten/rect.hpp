#pragma once

namespace batten {

/// An upright rectangle, with `left <= right` and `top <= bottom`.
struct Rect {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  [[nodiscard]] constexpr double width() const { return right - left; }
  [[nodiscard]] constexpr double height() const { return bottom - top; }
  friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

/// A size in whole pixels.
struct PixelSize {
  int width = 0;
  int height = 0;

  friend constexpr bool operator==(const PixelSize&, const PixelSize&) = default;
};

/// A block of whole pixels, given by its top left pixel and its size.
struct PixelRect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  [[nodiscard]] constexpr bool empty() const { return width <= 0 || height <= 0; }
  friend constexpr bool operator==(const PixelRect&, const PixelRect&) = default;
};

}  // namespace batten

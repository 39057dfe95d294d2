#pragma once

namespace batten {

/// An upright rectangle, with `left <= right` and `top <= bottom`.
struct Rect {
  double left = 0;    ///< The least x.
  double top = 0;     ///< The least y.
  double right = 0;   ///< The greatest x.
  double bottom = 0;  ///< The greatest y.

  /// From `left` to `right`.
  [[nodiscard]] constexpr double width() const { return right - left; }
  /// From `top` to `bottom`.
  [[nodiscard]] constexpr double height() const { return bottom - top; }
  /// Whether all four sides are exactly the same.
  friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

/// A size in whole pixels.
struct PixelSize {
  int width = 0;   ///< The number of columns.
  int height = 0;  ///< The number of rows.

  /// Whether both sides are the same.
  friend constexpr bool operator==(const PixelSize&, const PixelSize&) = default;
};

/// A block of whole pixels, given by its top left pixel and its size.
struct PixelRect {
  int x = 0;       ///< Its first column.
  int y = 0;       ///< Its first row.
  int width = 0;   ///< The number of columns.
  int height = 0;  ///< The number of rows.

  /// Whether it holds no pixel.
  [[nodiscard]] constexpr bool empty() const { return width <= 0 || height <= 0; }
  /// Whether the corner and the size are the same.
  friend constexpr bool operator==(const PixelRect&, const PixelRect&) = default;
};

}  // namespace batten

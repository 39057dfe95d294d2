#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "batten/color.hpp"
#include "batten/export.h"

namespace batten {

/// The bytes of a pixel, in the order in which they lie in memory. Later releases may add formats.
enum class PixelFormat {
  gray,                ///< One byte, from 0 for black to 255 for white.
  rgb,                 ///< Red, green and blue, with no alpha.
  rgba,                ///< Red, green, blue and straight alpha, as in PNG.
  bgra,                ///< Blue, green, red and straight alpha.
  rgba_premultiplied,  ///< As RGBA, with each colour multiplied by the alpha.
  bgra_premultiplied,  ///< Cairo's ARGB32 and Qt's ARGB32_Premultiplied, on little-endian machines.
};

/// How many bytes a pixel of that format takes: 1, 3 or 4.
constexpr int bytes_per_pixel(PixelFormat format) {
  return format == PixelFormat::gray ? 1 : format == PixelFormat::rgb ? 3 : 4;
}

/// The caller's pixels, to draw on. It does not own them.
struct ImageView {
  std::uint8_t* pixels = nullptr;  ///< The top left pixel.
  int width = 0;                   ///< In pixels.
  int height = 0;                  ///< In pixels.
  std::ptrdiff_t stride = 0;  ///< Bytes from a row to the one below; negative if that lies before.
  PixelFormat format = PixelFormat::rgba;  ///< The bytes of each pixel.
};

class ConstImageView;

/// Pixels that it owns, in rows from the top with no gaps between them.
class Image {
 public:
  /// An image without pixels.
  Image() = default;

  /// All bytes are zero. Throws `limit_exceeded`, before it allocates anything, past 1 GiB of
  /// pixels or 16,777,216 on a side.
  BATTEN_CXX_API Image(int width, int height, PixelFormat format);

  /// A copy of those pixels.
  BATTEN_CXX_API explicit Image(const ConstImageView& pixels);

  /// @{
  /// A copy has pixels of its own, and a moved-from image has none.
  BATTEN_CXX_API Image(const Image& other);
  BATTEN_CXX_API Image(Image&& other) noexcept;
  BATTEN_CXX_API Image& operator=(Image other) noexcept;
  ~Image() = default;
  /// @}

  /// The number of columns.
  [[nodiscard]] int width() const { return width_; }
  /// The number of rows.
  [[nodiscard]] int height() const { return height_; }
  /// The bytes of each pixel.
  [[nodiscard]] PixelFormat format() const { return format_; }
  /// Bytes from a row to the next.
  [[nodiscard]] std::ptrdiff_t stride() const {
    return std::ptrdiff_t{width_} * bytes_per_pixel(format_);
  }

  /// @{
  /// The first byte of a row. `y` is not checked.
  [[nodiscard]] std::uint8_t* row(int y) { return pixels_.get() + y * stride(); }
  [[nodiscard]] const std::uint8_t* row(int y) const { return pixels_.get() + y * stride(); }
  /// @}

  /// The pixels, to draw on.
  [[nodiscard]] ImageView view() { return {row(0), width_, height_, stride(), format_}; }

  /// The colour of one pixel, whatever the format. Throws `invalid_argument` outside the image.
  [[nodiscard]] BATTEN_CXX_API Color pixel(int x, int y) const;

  /// Whether the size, the format and every byte are the same.
  friend BATTEN_CXX_API bool operator==(const Image& a, const Image& b);

 private:
  struct Free {
    BATTEN_CXX_API void operator()(std::uint8_t* pixels) const;
  };

  int width_ = 0;
  int height_ = 0;
  PixelFormat format_ = PixelFormat::gray;
  std::unique_ptr<std::uint8_t, Free> pixels_;
};

/// Pixels to read: the caller's, or an image's. They must outlive it.
class ConstImageView {
 public:
  /// `pixels` is the top left one. Throws `invalid_argument` if this cannot describe real memory.
  BATTEN_CXX_API ConstImageView(const std::uint8_t* pixels, int width, int height,
                                std::ptrdiff_t stride, PixelFormat format);
  // NOLINTBEGIN(google-explicit-constructor)
  /// An image can be given wherever a view is asked for.
  ConstImageView(const Image& image)
      : ConstImageView(image.row(0), image.width(), image.height(), image.stride(),
                       image.format()) {}
  /// So can pixels that may be drawn on.
  ConstImageView(const ImageView& view)
      : ConstImageView(view.pixels, view.width, view.height, view.stride, view.format) {}
  // NOLINTEND(google-explicit-constructor)

  /// @{
  /// The same as the function of this name in Image.
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] PixelFormat format() const { return format_; }
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }
  [[nodiscard]] const std::uint8_t* row(int y) const { return pixels_ + y * stride_; }
  [[nodiscard]] BATTEN_CXX_API Color pixel(int x, int y) const;
  /// @}

 private:
  const std::uint8_t* pixels_;
  int width_;
  int height_;
  std::ptrdiff_t stride_;
  PixelFormat format_;
};

}  // namespace batten

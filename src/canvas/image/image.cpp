#include "batten/image.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/messages.hpp"
#include "batten/error.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/pixels.hpp"
#include "raster/fill/mask.hpp"
#include "system/memory.hpp"

namespace batten::canvas {

void check_image_size(double width, double height, PixelFormat format, const char* remedy) {
  const bool too_long = !(width <= raster::max_image_side && height <= raster::max_image_side);
  if (!too_long && width * height * bytes_per_pixel(format) <= max_image_bytes) return;
  throw Error(ErrorCode::limit_exceeded, "image",
              format_number(width) + "x" + format_number(height) + " pixels is over the limit of " +
                  (too_long ? std::to_string(raster::max_image_side) + " on a side" : "1 GiB") +
                  "; " + remedy);
}

void check_pixel_count(double width, double height, double most, const std::string& name) {
  if (width * height <= most) return;
  throw Error(ErrorCode::limit_exceeded, name,
              "an image of " + format_number(width) + "x" + format_number(height) +
                  " is over the limit of " + format_number(most) + " pixels");
}

Image converted(const ConstImageView& image, PixelFormat format) {
  Image result(image.width(), image.height(), format);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x)
      set_color_at(result.row(y), x, format, color_at(image.row(y), x, image.format()));
  }
  return result;
}

}  // namespace batten::canvas

namespace batten {

using namespace canvas;

void Image::Free::operator()(std::uint8_t* pixels) const {
  std::free(pixels);  // NOLINT(*-no-malloc)
}

Image::Image(int width, int height, PixelFormat format)
    : width_(width), height_(height), format_(format) {
  if (width < 0 || height < 0)
    throw Error(ErrorCode::invalid_argument, "image", "its size is negative");
  check_image_size(width, height, format, "work on it in parts");
  pixels_.reset(system::allocate_zeros(static_cast<std::size_t>(stride() * height)));
}

Image::Image(const ConstImageView& pixels)
    : Image(pixels.width(), pixels.height(), pixels.format()) {
  for (int y = 0; y < height_; ++y) std::copy_n(pixels.row(y), stride(), row(y));
}

Image::Image(const Image& other) : Image(ConstImageView(other)) {}

Image::Image(Image&& other) noexcept
    : width_(std::exchange(other.width_, 0)),
      height_(std::exchange(other.height_, 0)),
      format_(other.format_),
      pixels_(std::move(other.pixels_)) {}

Image& Image::operator=(Image other) noexcept {
  width_ = other.width_;
  height_ = other.height_;
  format_ = other.format_;
  pixels_ = std::move(other.pixels_);
  return *this;
}

Color Image::pixel(int x, int y) const {
  return ConstImageView(*this).pixel(x, y);
}

ConstImageView::ConstImageView(const std::uint8_t* pixels, int width, int height,
                               std::ptrdiff_t stride, PixelFormat format)
    : pixels_(pixels),
      width_(width),
      height_(height),
      stride_(width > 0 ? stride : 0),
      format_(format) {
  require_in_range("width", width, 0, raster::max_image_side);
  raster::check_rows(pixels, std::ptrdiff_t{width} * bytes_per_pixel(format), height, stride);
}

Color ConstImageView::pixel(int x, int y) const {
  require_in_range("pixel x", x, 0, width_ - 1);
  require_in_range("pixel y", y, 0, height_ - 1);
  return color_at(row(y), x, format_);
}

bool operator==(const Image& a, const Image& b) {
  return a.width_ == b.width_ && a.height_ == b.height_ && a.format_ == b.format_ &&
         std::equal(a.row(0), a.row(a.height_), b.row(0));
}

}  // namespace batten

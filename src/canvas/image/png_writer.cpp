#include <algorithm>
#include <cmath>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/one_bit.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/image/png_container.hpp"
#include "system/files.hpp"

namespace batten {

using namespace canvas;

namespace {

void insert_after_header(png::Bytes& file, std::string_view type, const png::Bytes& data) {
  const png::Bytes chunk = png::chunk(type, data);
  file.insert(file.begin() + png::header_end, chunk.begin(), chunk.end());
}

png::Bytes encode_whole_bytes(const ConstImageView& image, const PngOptions& options) {
  const std::size_t workers = worker_count(
      options.threads, static_cast<std::size_t>(image.stride() * image.height()) / png::part_size);
  if (image.width() == 0 || image.height() == 0) {
    throw Error(ErrorCode::invalid_argument, "image", "a PNG needs at least one pixel");
  }
  if (is_premultiplied(image.format()) || is_blue_first(image.format())) {
    return encode_whole_bytes(converted(image, PixelFormat::rgba), options);
  }
  if (image.stride() != std::ptrdiff_t{image.width()} * bytes_per_pixel(image.format()))
    return encode_whole_bytes(Image(image), options);
  check_image_size(image.width(), image.height(), image.format(), "write it in parts");
  return png::encode(image, workers);
}

// Rows are not filtered, so packed ones just need another header.
png::Bytes encode_one_bit(const ConstImageView& image, const PngOptions& options) {
  const OneBitImage bits = to_one_bit(image);
  png::Bytes file = encode_whole_bytes(bits.rows, options);
  const std::uint8_t color_type = bits.is_black_and_white() ? 0 : 3;
  std::ranges::copy(png::header_chunk(image.width(), image.height(), 1, color_type),
                    file.begin() + png::signature_size);
  if (bits.is_black_and_white()) return file;
  const auto [first, second] = bits.colors;
  if (first.alpha < 255 || second.alpha < 255)
    insert_after_header(file, "tRNS", {first.alpha, second.alpha});
  insert_after_header(file, "PLTE",
                      {first.red, first.green, first.blue, second.red, second.green, second.blue});
  return file;
}

}  // namespace

std::vector<std::uint8_t> encode_png(const ConstImageView& image, const PngOptions& options) {
  if (options.dpi != 0) require_in_range("dpi", options.dpi, limits::dpi);
  png::Bytes file =
      options.one_bit ? encode_one_bit(image, options) : encode_whole_bytes(image, options);
  if (const auto in_a_metre = static_cast<std::uint32_t>(std::lround(options.dpi / 0.0254));
      in_a_metre > 0)
    insert_after_header(file, "pHYs", png::big_endian({in_a_metre, in_a_metre}, {1}));
  return file;
}

void write_png(const ConstImageView& image, const std::filesystem::path& file,
               const PngOptions& options) {
  system::write_file(file, encode_png(image, options));
}

std::vector<std::uint8_t> encode_png(const Image& image, const PngOptions& options) {
  return encode_png(ConstImageView(image), options);
}

void write_png(const Image& image, const std::filesystem::path& file, const PngOptions& options) {
  write_png(ConstImageView(image), file, options);
}

}  // namespace batten

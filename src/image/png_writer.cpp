#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"
#include "image/deflate.hpp"
#include "image/image_limits.hpp"
#include "image/one_bit.hpp"
#include "image/pixels.hpp"
#include "system/files.hpp"
#include "system/memory.hpp"

namespace {

// stb frees its buffers only on the paths that it knows, so these return null rather than throw.
void* allocate_for_stb(std::size_t size) noexcept {
  try {
    return batten::allocate_zeros(size);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

// stb's hook has no argument to carry this.
thread_local int compression_threads = 1;

// The parts have a fixed size, so the number of threads does not change the file.
std::vector<std::vector<std::uint8_t>> zlib_stream(std::span<const std::uint8_t> data) {
  constexpr std::size_t part_size = std::size_t{1} << 19;
  const std::size_t count = (data.size() + part_size - 1) / part_size;
  std::vector<std::vector<std::uint8_t>> parts(count + 2);
  parts.front() = {0x78, 0x01};  // RFC 1950: deflate with a 32 KiB window, and no dictionary.
  const std::size_t workers = batten::worker_count(compression_threads, count);
  batten::parallel_for(count + 1, workers, [&](std::size_t task, std::size_t /*worker*/) {
    if (task > 0) {
      const auto rest = data.subspan((task - 1) * part_size);
      parts[task] =
          batten::deflate_part(rest.first(std::min(rest.size(), part_size)), task == count);
      return;
    }
    const std::uint32_t sum = batten::adler_checksum(data);
    for (int shift = 24; shift >= 0; shift -= 8)
      parts.back().push_back(static_cast<std::uint8_t>(sum >> shift));
  });
  return parts;
}

unsigned char* compress_for_stb(unsigned char* data, int size, int* compressed_size,
                                int /*quality*/) noexcept {
  try {
    const auto parts = zlib_stream({data, static_cast<std::size_t>(size)});
    std::size_t total = 0;
    for (const auto& part : parts) total += part.size();
    unsigned char* joined = batten::allocate_zeros(total);
    unsigned char* end = joined;
    for (const auto& part : parts) end = std::copy(part.begin(), part.end(), end);
    *compressed_size = static_cast<int>(total);
    return joined;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

}  // namespace

// Static, so that a host's own copy of stb and its settings stay apart from this one.
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#define STBIW_MALLOC allocate_for_stb
#define STBIW_REALLOC std::realloc
#define STBIW_FREE std::free
#define STBIW_ZLIB_COMPRESS compress_for_stb
#define STBIW_CRC32(data, size) batten::png_crc({data, static_cast<std::size_t>(size)})
#include <cmath>

#include <stb/stb_image_write.h>

namespace batten {
namespace {

using Bytes = std::vector<std::uint8_t>;

constexpr std::ptrdiff_t signature_size = 8;
constexpr std::ptrdiff_t header_end = signature_size + 25;

Bytes big_endian(std::initializer_list<std::uint32_t> numbers,
                 std::initializer_list<std::uint8_t> rest = {}) {
  Bytes bytes;
  for (const std::uint32_t number : numbers) {
    for (int shift = 24; shift >= 0; shift -= 8)
      bytes.push_back(static_cast<std::uint8_t>(number >> shift));
  }
  std::copy(rest.begin(), rest.end(), std::back_inserter(bytes));
  return bytes;
}

void insert_chunk(Bytes& png, std::ptrdiff_t at, std::string_view type, const Bytes& data) {
  Bytes chunk = big_endian({static_cast<std::uint32_t>(data.size())});
  std::copy(type.begin(), type.end(), std::back_inserter(chunk));
  std::copy(data.begin(), data.end(), std::back_inserter(chunk));
  std::ranges::copy(big_endian({png_crc(std::span(chunk).subspan(4))}), std::back_inserter(chunk));
  png.insert(png.begin() + at, chunk.begin(), chunk.end());
}

// Images are at most 1 GiB, which keeps every size within stb's ints.
Bytes encode_with_stb(const ConstImageView& image, const PngOptions& options) {
  compression_threads = static_cast<int>(worker_count(
      options.threads, static_cast<std::size_t>(image.stride() * image.height()) >> 19));
  if (image.width() == 0 || image.height() == 0) {
    throw Error(ErrorCode::invalid_argument, "image", "a PNG needs at least one pixel");
  }
  if (is_premultiplied(image.format()) || is_blue_first(image.format())) {
    return encode_with_stb(converted(image, PixelFormat::rgba), options);
  }
  if (image.stride() != std::ptrdiff_t{image.width()} * bytes_per_pixel(image.format()))
    return encode_with_stb(Image(image), options);
  check_image_size(image.width(), image.height(), image.format(), "write it in parts");
  // Drawn images are mostly runs and repeats, which compress well unfiltered, and choosing a
  // filter for each row would take several times as long as all the rest.
  [[maybe_unused]] static const int filter_set_once = stbi_write_force_png_filter = 0;

  int size = 0;
  const std::unique_ptr<std::uint8_t, void (*)(void*)> png(
      stbi_write_png_to_mem(image.row(0), static_cast<int>(image.stride()), image.width(),
                            image.height(), bytes_per_pixel(image.format()), &size),
      std::free);
  if (!png) throw std::bad_alloc();
  return {png.get(), png.get() + size};
}

// stb writes only whole bytes. Rows are not filtered, so packed ones just need another header.
Bytes encode_one_bit(const ConstImageView& image, const PngOptions& options) {
  const OneBitImage bits = to_one_bit(image);
  Bytes png = encode_with_stb(bits.rows, options);
  png.erase(png.begin() + signature_size, png.begin() + header_end);
  const std::uint8_t color_type = bits.is_black_and_white() ? 0 : 3;
  insert_chunk(png, signature_size, "IHDR",
               big_endian({static_cast<std::uint32_t>(image.width()),
                           static_cast<std::uint32_t>(image.height())},
                          {1, color_type, 0, 0, 0}));
  if (bits.is_black_and_white()) return png;
  const auto [first, second] = bits.colors;
  if (first.alpha < 255 || second.alpha < 255)
    insert_chunk(png, header_end, "tRNS", {first.alpha, second.alpha});
  insert_chunk(png, header_end, "PLTE",
               {first.red, first.green, first.blue, second.red, second.green, second.blue});
  return png;
}

}  // namespace

std::vector<std::uint8_t> encode_png(const ConstImageView& image, const PngOptions& options) {
  if (options.dpi != 0) require_in_range("dpi", options.dpi, limits::dpi);
  Bytes png = options.one_bit ? encode_one_bit(image, options) : encode_with_stb(image, options);
  if (const auto in_a_metre = static_cast<std::uint32_t>(std::lround(options.dpi / 0.0254));
      in_a_metre > 0)
    insert_chunk(png, header_end, "pHYs", big_endian({in_a_metre, in_a_metre}, {1}));
  return png;
}

void write_png(const ConstImageView& image, const std::filesystem::path& file,
               const PngOptions& options) {
  write_file(file, encode_png(image, options));
}

std::vector<std::uint8_t> encode_png(const Image& image, const PngOptions& options) {
  return encode_png(ConstImageView(image), options);
}

void write_png(const Image& image, const std::filesystem::path& file, const PngOptions& options) {
  write_png(ConstImageView(image), file, options);
}

}  // namespace batten

#include "canvas/image/png_container.hpp"

#include <algorithm>
#include <iterator>

#include "base/parallel.hpp"
#include "canvas/image/deflate.hpp"

namespace batten::canvas::png {
namespace {

void append(Bytes& bytes, std::span<const std::uint8_t> more) {
  bytes.insert(bytes.end(), more.begin(), more.end());
}

std::vector<Bytes> compressed_rows(const ConstImageView& image, std::size_t workers) {
  const auto row_size = static_cast<std::size_t>(image.stride());
  Bytes rows;
  rows.reserve((row_size + 1) * image.height());
  for (int y = 0; y < image.height(); ++y) {
    rows.push_back(0);  // No filter.
    append(rows, {image.row(y), row_size});
  }
  return zlib_stream(rows, workers);
}

}  // namespace

Bytes big_endian(std::initializer_list<std::uint32_t> numbers,
                 std::initializer_list<std::uint8_t> rest) {
  Bytes bytes;
  for (const std::uint32_t number : numbers) {
    for (int shift = 24; shift >= 0; shift -= 8)
      bytes.push_back(static_cast<std::uint8_t>(number >> shift));
  }
  std::copy(rest.begin(), rest.end(), std::back_inserter(bytes));
  return bytes;
}

Bytes chunk(std::string_view type, std::span<const std::uint8_t> data) {
  Bytes bytes = big_endian({static_cast<std::uint32_t>(data.size())});
  bytes.reserve(data.size() + 12);
  std::copy(type.begin(), type.end(), std::back_inserter(bytes));
  append(bytes, data);
  append(bytes, big_endian({png_crc(std::span(bytes).subspan(4))}));
  return bytes;
}

Bytes header_chunk(int width, int height, std::uint8_t bit_depth, std::uint8_t color_type) {
  return chunk("IHDR",
               big_endian({static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)},
                          {bit_depth, color_type, 0, 0, 0}));
}

std::vector<Bytes> zlib_stream(std::span<const std::uint8_t> data, std::size_t workers) {
  const std::size_t count = (data.size() + part_size - 1) / part_size;
  std::vector<Bytes> parts(count + 2);
  parts.front() = {0x78, 0x01};  // RFC 1950: deflate with a 32 KiB window, and no dictionary.
  parallel_for(count + 1, workers, [&](std::size_t task, std::size_t /*worker*/) {
    if (task == 0) {
      parts.back() = big_endian({adler_checksum(data)});
      return;
    }
    const auto rest = data.subspan((task - 1) * part_size);
    parts[task] = deflate_part(rest.first(std::min(rest.size(), part_size)), task == count);
  });
  return parts;
}

Bytes encode_without_stb(const ConstImageView& image, std::size_t workers) {
  Bytes stream;
  for (const Bytes& part : compressed_rows(image, workers)) append(stream, part);
  const std::uint8_t color_type = image.format() == PixelFormat::gray  ? 0
                                  : image.format() == PixelFormat::rgb ? 2
                                                                       : 6;
  stream = chunk("IDAT", stream);
  Bytes file{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  file.reserve(header_end + stream.size() + 12);
  append(file, header_chunk(image.width(), image.height(), 8, color_type));
  append(file, stream);
  append(file, chunk("IEND", {}));
  return file;
}

}  // namespace batten::canvas::png

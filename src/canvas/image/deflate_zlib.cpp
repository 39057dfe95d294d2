#include <array>
#include <memory>
#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "canvas/image/deflate.hpp"

namespace batten::canvas {

std::vector<std::uint8_t> deflate_part(std::span<const std::uint8_t> data, bool last) {
  z_stream stream{};
  constexpr int raw_stream = -MAX_WBITS;
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, raw_stream, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> end_stream(&stream, deflateEnd);
  stream.next_in = data.data();
  stream.avail_in = static_cast<uInt>(data.size());

  std::vector<std::uint8_t> compressed;
  std::array<std::uint8_t, 1 << 14> output{};
  do {
    stream.next_out = output.data();
    stream.avail_out = output.size();
    deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    compressed.insert(compressed.end(), output.data(), stream.next_out);
  } while (stream.avail_out == 0);
  return compressed;
}

std::uint32_t adler_checksum(std::span<const std::uint8_t> data) {
  return static_cast<std::uint32_t>(adler32_z(1, data.data(), data.size()));
}

std::uint32_t png_crc(std::span<const std::uint8_t> data) {
  return static_cast<std::uint32_t>(crc32_z(0, data.data(), data.size()));
}

}  // namespace batten::canvas

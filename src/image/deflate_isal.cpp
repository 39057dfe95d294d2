#include <array>
#include <memory>
#include <new>

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include "image/deflate.hpp"

namespace batten {

std::vector<std::uint8_t> deflate_part(std::span<const std::uint8_t> data, bool last) {
  struct Memory {
    isal_zstream stream;
    std::array<std::uint8_t, ISAL_DEF_LVL1_SMALL> level_buffer;
    std::array<std::uint8_t, 1 << 14> output;
  };
  // Not cleared, as ISA-L touches only as much of it as the data needs.
  const auto memory = std::make_unique_for_overwrite<Memory>();
  isal_zstream& stream = memory->stream;
  isal_deflate_init(&stream);
  stream.level = 1;  // Higher levels find nothing more in drawn images.
  stream.level_buf = memory->level_buffer.data();
  stream.level_buf_size = sizeof memory->level_buffer;
  stream.end_of_stream = last ? 1 : 0;
  stream.flush = last ? NO_FLUSH : FULL_FLUSH;
  stream.next_in = const_cast<std::uint8_t*>(data.data());  // It is only read.
  stream.avail_in = static_cast<std::uint32_t>(data.size());

  std::vector<std::uint8_t> compressed;
  do {
    stream.next_out = memory->output.data();
    stream.avail_out = sizeof memory->output;
    if (isal_deflate(&stream) != COMP_OK) throw std::bad_alloc();
    compressed.insert(compressed.end(), memory->output.data(), stream.next_out);
  } while (stream.avail_in > 0 ||
           stream.internal_state.state != (last ? ZSTATE_END : ZSTATE_NEW_HDR) ||
           (!last && stream.avail_out == 0));
  return compressed;
}

std::uint32_t adler_checksum(std::span<const std::uint8_t> data) {
  return isal_adler32(1, data.data(), data.size());
}

std::uint32_t png_crc(std::span<const std::uint8_t> data) {
  return crc32_gzip_refl(0, data.data(), data.size());
}

}  // namespace batten

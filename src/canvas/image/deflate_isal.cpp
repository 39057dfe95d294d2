#include <array>
#include <memory>
#include <new>

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include "canvas/image/deflate.hpp"

namespace batten::canvas {
namespace {

struct IsalMemory {
  isal_zstream stream;
  std::array<std::uint8_t, ISAL_DEF_LVL1_SMALL> level_buffer;
  std::array<std::uint8_t, 1 << 14> output;
};

// NO_FLUSH ends the stream.
void deflate_blocks(IsalMemory& memory, std::span<const std::uint8_t> data, std::uint16_t flush,
                    std::vector<std::uint8_t>& compressed) {
  isal_zstream& stream = memory.stream;
  const bool last = flush == NO_FLUSH;
  stream.end_of_stream = last ? 1 : 0;
  stream.flush = flush;
  stream.next_in = const_cast<std::uint8_t*>(data.data());  // It is only read.
  stream.avail_in = static_cast<std::uint32_t>(data.size());
  do {
    stream.next_out = memory.output.data();
    stream.avail_out = sizeof memory.output;
    if (isal_deflate(&stream) != COMP_OK) throw std::bad_alloc();
    compressed.insert(compressed.end(), memory.output.data(), stream.next_out);
  } while (stream.avail_in > 0 ||
           stream.internal_state.state != (last ? ZSTATE_END : ZSTATE_NEW_HDR) ||
           (!last && stream.avail_out == 0));
}

}  // namespace

std::vector<std::uint8_t> deflate_part(std::span<const std::uint8_t> data, bool last) {
  // Not cleared, as ISA-L touches only as much of it as the data needs.
  const auto memory = std::make_unique_for_overwrite<IsalMemory>();
  isal_zstream& stream = memory->stream;
  isal_deflate_init(&stream);
  stream.level = 1;  // Higher levels find nothing more in drawn images.
  stream.level_buf = memory->level_buffer.data();
  stream.level_buf_size = sizeof memory->level_buffer;

  // When ISA-L 2.30's main x86 loop starts a stream, it hashes the address of the stream's state in
  // place of the third byte, so its matches depend on where that was allocated. That loop leaves up
  // to 16 bytes to another, so a first block of that size keeps it from starting the stream.
  constexpr std::size_t lead = 16;
  std::vector<std::uint8_t> compressed;
  if (data.size() > lead) {
    deflate_blocks(*memory, data.first(lead), SYNC_FLUSH, compressed);
    data = data.subspan(lead);
  }
  deflate_blocks(*memory, data, last ? NO_FLUSH : FULL_FLUSH, compressed);
  return compressed;
}

std::uint32_t adler_checksum(std::span<const std::uint8_t> data) {
  return isal_adler32(1, data.data(), data.size());
}

std::uint32_t png_crc(std::span<const std::uint8_t> data) {
  return crc32_gzip_refl(0, data.data(), data.size());
}

}  // namespace batten::canvas

#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace batten::canvas {

// These come from ISA-L if the build has it, which is several times faster, and else from zlib.

/// Raw deflate blocks that end on a whole byte and refer to nothing before them, so that parts
/// compressed apart can be joined. Only the `last` part closes the stream.
std::vector<std::uint8_t> deflate_part(std::span<const std::uint8_t> data, bool last);

std::uint32_t adler_checksum(std::span<const std::uint8_t> data);

/// The CRC-32 that PNG and gzip use.
std::uint32_t png_crc(std::span<const std::uint8_t> data);

}  // namespace batten::canvas

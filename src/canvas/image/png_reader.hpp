#pragma once

#include <span>
#include <string>

#include "batten/image.hpp"

namespace batten::canvas {

bool has_png_signature(std::span<const std::uint8_t> bytes);

/// As `decode_png`, with errors that begin with `name`.
Image decode_named_png(std::span<const std::uint8_t> bytes, const std::string& name);

/// The same, but one of over `most_pixels` is refused before it is unpacked.
Image decode_small_png(std::span<const std::uint8_t> bytes, const std::string& name,
                       double most_pixels);

/// The chunks that decide what an animated PNG shows after its still image; empty for any other.
std::string animation_of(std::span<const std::uint8_t> bytes);

}  // namespace batten::canvas

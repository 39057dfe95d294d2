#pragma once

#include <span>
#include <string>

#include "batten/image.hpp"

namespace batten::formats {

bool has_jpeg_signature(std::span<const std::uint8_t> bytes);

/// As `decode_image`, with errors that begin with `name`. One of over `most_pixels` is refused
/// before it is unpacked.
Image decode_named_image(std::span<const std::uint8_t> bytes, const std::string& name,
                         double most_pixels = 1 << 30);

}  // namespace batten::formats

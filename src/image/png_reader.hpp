#pragma once

#include <span>
#include <string>

#include "batten/image.hpp"

namespace batten {

bool has_png_signature(std::span<const std::uint8_t> bytes);

/// As `decode_png`, with errors that begin with `name`.
Image decode_named_png(std::span<const std::uint8_t> bytes, const std::string& name);

}  // namespace batten

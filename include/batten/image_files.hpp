// The formats beside PNG.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "batten/export.h"
#include "batten/image.hpp"

namespace batten {

/// Reads a PNG as `decode_png` does, or a JPEG as grey or RGB, and turns either as its EXIF says.
/// Colour profiles are not applied. Throws `invalid_data` for a damaged file.
BATTEN_CXX_API Image decode_image(std::span<const std::uint8_t> bytes);
/// `decode_image` of a file.
BATTEN_CXX_API Image read_image(const std::filesystem::path& file);

/// The bytes of a binary PBM file. Throws `invalid_argument` unless every pixel is black or white.
BATTEN_CXX_API std::vector<std::uint8_t> encode_pbm(const ConstImageView& image);

}  // namespace batten

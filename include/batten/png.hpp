#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "batten/export.h"
#include "batten/image.hpp"

namespace batten {

/// How a PNG is written.
struct PngOptions {
  int threads = 1;  ///< 0 for one on each core. It never changes the file.
  double dpi = 0;   ///< Recorded, unless it is 0.
  /// A bit for each pixel. Throws `invalid_argument` if the image has more than two colours.
  bool one_bit = false;
};

/// @{
/// The image as the bytes of a PNG file. The pixels are the same everywhere; the bytes may differ
/// with the compression library and the processor.
BATTEN_CXX_API std::vector<std::uint8_t> encode_png(const Image& image,
                                                    const PngOptions& options = {});
BATTEN_CXX_API std::vector<std::uint8_t> encode_png(const ConstImageView& image,
                                                    const PngOptions& options = {});
/// @}

/// @{
/// Writes a PNG file whole or not at all. docs/limits.md says how an existing file is replaced.
BATTEN_CXX_API void write_png(const Image& image, const std::filesystem::path& file,
                              const PngOptions& options = {});
BATTEN_CXX_API void write_png(const ConstImageView& image, const std::filesystem::path& file,
                              const PngOptions& options = {});
/// @}

/// Reads any valid PNG as 8-bit grey, RGB or RGBA, with 16-bit samples rounded. Gamma, colour
/// profiles and EXIF orientation are not applied, and an animation gives its still image. Throws
/// `invalid_data` for a damaged file.
BATTEN_CXX_API Image decode_png(std::span<const std::uint8_t> bytes);
/// `decode_png` of a file.
BATTEN_CXX_API Image read_png(const std::filesystem::path& file);

}  // namespace batten

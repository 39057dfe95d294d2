#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "batten/image.hpp"

namespace batten {

struct PngOptions {
  int threads = 1;  ///< 0 for one on each core. It never changes the file.
};

/// The image as the bytes of a PNG file. The pixels are the same everywhere; the bytes may differ
/// with the compression library and the processor.
std::vector<std::uint8_t> encode_png(const Image& image, const PngOptions& options = {});

/// Writes a PNG file whole or not at all: on any error an existing file is left as it was.
void write_png(const Image& image, const std::filesystem::path& file,
               const PngOptions& options = {});

}  // namespace batten

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "canvas/image/deflate.hpp"
#include "canvas/image/png_container.hpp"
#include "system/fork.hpp"
#include "system/memory.hpp"

namespace {

// stb frees its buffers only on the paths that it knows, so these return null rather than throw.
void* allocate_for_stb(std::size_t size) noexcept {
  try {
    return batten::system::allocate_zeros(size);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

// stb's hook has no argument to carry this.
thread_local std::size_t compression_workers = 1;

unsigned char* compress_for_stb(unsigned char* data, int size, int* compressed_size,
                                int /*quality*/) noexcept {
  try {
    const auto parts = batten::canvas::png::zlib_stream({data, static_cast<std::size_t>(size)},
                                                        compression_workers);
    std::size_t total = 0;
    for (const auto& part : parts) total += part.size();
    unsigned char* joined = batten::system::allocate_zeros(total);
    unsigned char* end = joined;
    for (const auto& part : parts) end = std::copy(part.begin(), part.end(), end);
    *compressed_size = static_cast<int>(total);
    return joined;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

}  // namespace

// Static, so that a host's own copy of stb and its settings stay apart from this one.
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#define STBIW_MALLOC allocate_for_stb
#define STBIW_REALLOC std::realloc
#define STBIW_FREE std::free
#define STBIW_ZLIB_COMPRESS compress_for_stb
#define STBIW_CRC32(data, size) batten::canvas::png_crc({data, static_cast<std::size_t>(size)})
#include <stb/stb_image_write.h>

namespace batten::canvas::png {

// Images are at most 1 GiB, which keeps every size within stb's ints.
Bytes encode(const ConstImageView& image, std::size_t workers) {
  compression_workers = workers;
  static system::Once filter_set;
  filter_set.call([] { stbi_write_force_png_filter = 0; });

  int size = 0;
  const std::unique_ptr<std::uint8_t, void (*)(void*)> png(
      stbi_write_png_to_mem(image.row(0), static_cast<int>(image.stride()), image.width(),
                            image.height(), bytes_per_pixel(image.format()), &size),
      std::free);
  if (!png) throw std::bad_alloc();
  return {png.get(), png.get() + size};
}

}  // namespace batten::canvas::png

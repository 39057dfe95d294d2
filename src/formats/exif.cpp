#include "formats/exif.hpp"

#include <algorithm>
#include <cstring>

#include "base/table_reader.hpp"
#include "canvas/image/deflate.hpp"

namespace batten::formats {
namespace {

// EXIF is a TIFF file, of whose first directory one entry is wanted.
int tiff_orientation(const TableReader& tiff) {
  constexpr std::size_t entry_size = 12;
  constexpr unsigned orientation_tag = 0x112;
  const bool is_little_endian = tiff.u8(0) == 'I';
  const auto number = [&](std::size_t at, std::size_t size) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size; ++i)
      value = value << 8 | tiff.u8(at + (is_little_endian ? size - 1 - i : i));
    return value;
  };
  const std::size_t directory = std::min<std::size_t>(number(4, 4), tiff.size());
  for (std::size_t i = 0; i < number(directory, 2); ++i) {
    const std::size_t entry = directory + 2 + i * entry_size;
    if (number(entry, 2) != orientation_tag) continue;
    constexpr unsigned long_type = 4;
    const std::uint32_t value = number(entry + 8, number(entry + 2, 2) == long_type ? 4 : 2);
    return value <= 8 ? static_cast<int>(value) : 0;
  }
  return 0;
}

}  // namespace

int exif_orientation(std::span<const std::uint8_t> segment) {
  if (segment.size() < 6 || std::memcmp(segment.data(), "Exif", 5) != 0) return 0;
  return tiff_orientation(TableReader(segment.subspan(6)));
}

// As in browsers, the chunk counts only if it is the first, is whole, and comes before the pixels.
int png_orientation(std::span<const std::uint8_t> png) {
  constexpr std::size_t signature_size = 8;
  constexpr std::size_t framing = 12;  // A chunk's length, type and CRC.
  const TableReader file(png);
  for (std::size_t at = signature_size; at + framing <= png.size();) {
    const std::size_t length = file.u32(at);
    const std::uint32_t type = file.u32(at + 4);
    if (length > png.size() - at - framing || type == table_tag("IDAT")) break;
    if (type == table_tag("eXIf")) {
      const TableReader tiff(png.subspan(at + 8, length));
      const bool is_tiff = tiff.u32(0) == 0x49492A00 || tiff.u32(0) == 0x4D4D002A;
      const bool is_whole =
          canvas::png_crc(png.subspan(at + 4, 4 + length)) == file.u32(at + 8 + length);
      return is_tiff && is_whole ? tiff_orientation(tiff) : 0;
    }
    at += framing + length;
  }
  return 0;
}

Image upright(Image image, int orientation) {
  if (orientation <= 1) return image;
  const bool swaps_axes = orientation >= 5;
  const bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
  const bool from_bottom =
      orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  Image turned(swaps_axes ? image.height() : image.width(),
               swaps_axes ? image.width() : image.height(), image.format());
  const std::ptrdiff_t size = bytes_per_pixel(image.format());
  for (int y = 0; y < image.height(); ++y) {
    const int down = from_bottom ? image.height() - 1 - y : y;
    for (int x = 0; x < image.width(); ++x) {
      const int across = from_right ? image.width() - 1 - x : x;
      std::copy_n(image.row(y) + x * size, size,
                  swaps_axes ? turned.row(across) + down * size : turned.row(down) + across * size);
    }
  }
  return turned;
}

}  // namespace batten::formats

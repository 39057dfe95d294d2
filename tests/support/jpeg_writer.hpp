#pragma once

#include <cstdio>
#include <cstdlib>

#include <jpeglib.h>

#include "batten/image.hpp"
#include "support/font_builder.hpp"

namespace batten::test {

/// An RGB image at the best quality, with this orientation in its EXIF.
inline std::string encode_jpeg(Image image, int orientation = 1) {
  jpeg_compress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&jpeg, &bytes, &size);
  jpeg.image_width = static_cast<JDIMENSION>(image.width());
  jpeg.image_height = static_cast<JDIMENSION>(image.height());
  jpeg.input_components = 3;
  jpeg.in_color_space = JCS_RGB;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 100, TRUE);
  jpeg_start_compress(&jpeg, TRUE);
  const std::string exif = Packer()
                               .append("Exif")
                               .u16({0})
                               .append("MM")
                               .u16({42, 0, 8, 1, 0x112, 3, 0, 1, orientation, 0})
                               .bytes;
  jpeg_write_marker(&jpeg, JPEG_APP0 + 1, reinterpret_cast<const JOCTET*>(exif.data()),
                    static_cast<unsigned>(exif.size()));
  for (int y = 0; y < image.height(); ++y) {
    std::uint8_t* row = image.row(y);
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  std::string file(reinterpret_cast<const char*>(bytes), size);
  std::free(bytes);  // NOLINT(*-no-malloc)
  return file;
}

}  // namespace batten::test

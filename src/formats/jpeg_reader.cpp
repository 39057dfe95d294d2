#include "formats/jpeg_reader.hpp"

#include <array>
#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>
// It needs the definitions above.
#include <jerror.h>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/image_files.hpp"
#include "batten/limits.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/png_reader.hpp"
#include "formats/exif.hpp"
#include "system/files.hpp"

namespace batten::formats {
namespace {

// Each scan of a progressive file goes over the whole image, and may take only a few bytes.
constexpr int most_scans = 200;

// libjpeg reports errors by longjmp, so the functions that call it hold nothing with a destructor.
class JpegReader {
 public:
  JpegReader() {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
    progress_.progress_monitor = on_progress;
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  bool read_header(std::span<const std::uint8_t> bytes) {
    if (setjmp(escape_) != 0) return false;
    jpeg_create_decompress(&jpeg_);
    jpeg_.progress = &progress_;
    jpeg_mem_src(&jpeg_, bytes.data(), static_cast<unsigned>(bytes.size()));  // Under 2 GiB.
    jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(&jpeg_, TRUE);
    return true;
  }

  [[nodiscard]] int width() const { return static_cast<int>(jpeg_.image_width); }
  [[nodiscard]] int height() const { return static_cast<int>(jpeg_.image_height); }
  [[nodiscard]] PixelFormat format() const {
    return jpeg_.num_components == 1 ? PixelFormat::gray : PixelFormat::rgb;
  }
  [[nodiscard]] const char* message() const { return message_.data(); }

  [[nodiscard]] int orientation() const {
    for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker != nullptr;
         marker = marker->next) {
      if (const int found = exif_orientation({marker->data, marker->data_length}); found != 0)
        return found;
    }
    return 1;
  }

  // `inks` has room for a row of four bytes a pixel.
  bool read_pixels(Image& image, std::uint8_t* inks) {
    if (setjmp(escape_) != 0) return false;
    const bool is_cmyk = jpeg_.out_color_space == JCS_CMYK;
    if (!is_cmyk)
      jpeg_.out_color_space = image.format() == PixelFormat::gray ? JCS_GRAYSCALE : JCS_EXT_RGB;
    jpeg_.dct_method = JDCT_ISLOW;  // The one that gives the same on every processor.
    jpeg_start_decompress(&jpeg_);
    for (int y = 0; y < image.height(); ++y) {
      std::uint8_t* row = is_cmyk ? inks : image.row(y);
      jpeg_read_scanlines(&jpeg_, &row, 1);
      if (is_cmyk) convert_inks(inks, image.row(y));
    }
    return true;
  }

 private:
  // Adobe's files hold each ink the other way round.
  void convert_inks(const std::uint8_t* inks, std::uint8_t* colors) const {
    const int flip = jpeg_.saw_Adobe_marker != 0 ? 0 : 255;
    for (int x = 0; x < width(); ++x, inks += 4) {
      for (int i = 0; i < 3; ++i)
        *colors++ = static_cast<std::uint8_t>(((inks[i] ^ flip) * (inks[3] ^ flip) + 127) / 255);
    }
  }

  static JpegReader& own(j_common_ptr jpeg) { return *static_cast<JpegReader*>(jpeg->client_data); }

  [[noreturn]] static void on_error(j_common_ptr jpeg) {
    jpeg->err->format_message(jpeg, own(jpeg).message_.data());
    std::longjmp(own(jpeg).escape_, 1);
  }

  // After any other warning, libjpeg would make up the pixels that it could not read.
  static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL)
      on_error(jpeg);
  }

  static void on_progress(j_common_ptr jpeg) {
    if (own(jpeg).jpeg_.input_scan_number <= most_scans) return;
    std::snprintf(own(jpeg).message_.data(), JMSG_LENGTH_MAX, "it has more than %d scans",
                  most_scans);
    std::longjmp(own(jpeg).escape_, 1);
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf escape_{};
  std::array<char, JMSG_LENGTH_MAX> message_{};
};

Image decode_jpeg(std::span<const std::uint8_t> bytes, const std::string& name,
                  double most_pixels) {
  JpegReader reader;
  if (reader.read_header(bytes)) {
    canvas::check_pixel_count(reader.width(), reader.height(),
                              std::min(most_pixels, canvas::max_image_bytes / 4), name);
    Image image(reader.width(), reader.height(), reader.format());
    Image inks(reader.width(), 1, PixelFormat::rgba);
    const int orientation = reader.orientation();
    if (reader.read_pixels(image, inks.row(0))) return upright(std::move(image), orientation);
  }
  throw Error(ErrorCode::invalid_data, name,
              std::string("the JPEG cannot be read: ") + reader.message());
}

}  // namespace

bool has_jpeg_signature(std::span<const std::uint8_t> bytes) {
  return system::SharedBytes{bytes, nullptr}.text().starts_with("\xFF\xD8\xFF");
}

Image decode_named_image(std::span<const std::uint8_t> bytes, const std::string& name,
                         double most_pixels) {
  if (has_jpeg_signature(bytes)) return decode_jpeg(bytes, name, most_pixels);
  if (canvas::has_png_signature(bytes))
    return upright(canvas::decode_small_png(bytes, name, most_pixels), png_orientation(bytes));
  const std::optional<system::FileKind> kind =
      system::kind_of_file(system::SharedBytes{bytes, nullptr}.text());
  if (bytes.empty() || (kind && kind->family == system::FileKind::Family::png))
    return canvas::decode_named_png(bytes, name);
  throw Error(ErrorCode::invalid_data, name,
              kind ? kind->instead_of("a PNG or a JPEG") : "it is not a PNG or a JPEG file");
}

}  // namespace batten::formats

namespace batten {

using namespace formats;

Image decode_image(std::span<const std::uint8_t> bytes) {
  return decode_named_image(bytes, "image in memory");
}

Image read_image(const std::filesystem::path& file) {
  return decode_named_image(system::read_file(file, limits::png_bytes).bytes, file.string());
}

}  // namespace batten

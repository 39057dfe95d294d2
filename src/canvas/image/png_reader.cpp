#include "canvas/image/png_reader.hpp"

#include <array>
#include <cstring>

#include <png.h>

#include "base/table_reader.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "batten/png.hpp"
#include "canvas/image/image_limits.hpp"
#include "system/files.hpp"

namespace batten::canvas {
namespace {

// libpng reports errors by longjmp, so the functions that call it hold nothing with a destructor.
class PngReader {
 public:
  explicit PngReader(std::span<const std::uint8_t> bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_read_fn(png_, this, on_read);
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // Of the optional chunks, this keeps only tRNS: text and profiles can unpack to any size.
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  bool read_header() {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_read_info(png_, info_);
    return true;
  }

  [[nodiscard]] png_uint_32 width() const { return png_get_image_width(png_, info_); }
  [[nodiscard]] png_uint_32 height() const { return png_get_image_height(png_, info_); }

  [[nodiscard]] PixelFormat format() const {
    const int type = png_get_color_type(png_, info_);
    if ((type & PNG_COLOR_MASK_ALPHA) != 0 || png_get_valid(png_, info_, PNG_INFO_tRNS) != 0)
      return PixelFormat::rgba;
    return (type & PNG_COLOR_MASK_COLOR) != 0 ? PixelFormat::rgb : PixelFormat::gray;
  }

  bool read_pixels(Image& image) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_set_expand(png_);
    png_set_scale_16(png_);
    if (image.format() != PixelFormat::gray) png_set_gray_to_rgb(png_);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    if (png_get_rowbytes(png_, info_) != static_cast<std::size_t>(image.stride()))
      png_error(png_, "unexpected pixel format");
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < image.height(); ++y) png_read_row(png_, image.row(y), nullptr);
    }
    png_read_end(png_, nullptr);
    return true;
  }

  [[nodiscard]] const char* message() const { return message_.data(); }

 private:
  static void on_error(png_structp png, png_const_charp message) {
    auto& kept = static_cast<PngReader*>(png_get_error_ptr(png))->message_;
    std::memcpy(kept.data(), message, std::min(std::strlen(message), kept.size() - 1));
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep to, std::size_t count) {
    auto& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "it is cut off");
    std::memcpy(to, rest.data(), count);
    rest = rest.subspan(count);
  }

  std::span<const std::uint8_t> rest_;
  std::array<char, 200> message_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

bool has_png_signature(std::span<const std::uint8_t> bytes) {
  return bytes.size() >= 8 && png_sig_cmp(bytes.data(), 0, 8) == 0;
}

Image decode_named_png(std::span<const std::uint8_t> bytes, const std::string& name) {
  if (!has_png_signature(bytes)) {
    const std::optional<system::FileKind> kind =
        system::kind_of_file(system::SharedBytes{bytes, nullptr}.text());
    throw Error(ErrorCode::invalid_data, name,
                bytes.empty() ? "the file is empty, not a PNG"
                : !kind       ? "it is not a PNG file"
                : kind->family == system::FileKind::Family::png
                    ? "the PNG is damaged: its signature is cut off, or was copied as text"
                    : kind->instead_of("a PNG"));
  }
  PngReader reader(bytes);
  if (reader.read_header()) {
    check_image_size(reader.width(), reader.height(), reader.format(),
                     ("cannot read " + name).c_str());
    Image image(static_cast<int>(reader.width()), static_cast<int>(reader.height()),
                reader.format());
    if (reader.read_pixels(image)) return image;
  }
  throw Error(ErrorCode::invalid_data, name,
              std::string("the PNG is damaged: ") + reader.message());
}

Image decode_small_png(std::span<const std::uint8_t> bytes, const std::string& name,
                       double most_pixels) {
  check_pixel_count(TableReader(bytes).u32(16), TableReader(bytes).u32(20), most_pixels, name);
  return decode_named_png(bytes, name);
}

std::string animation_of(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t framing = 12;  // A chunk's length, type and CRC.
  std::string_view rest = system::SharedBytes{bytes, nullptr}.text();
  rest.remove_prefix(std::min<std::size_t>(rest.size(), 8));
  std::string chunks;
  bool declared = false;
  bool has_frames = false;
  while (rest.size() >= framing && rest.substr(4, 4) != "IEND") {
    const std::size_t length = png_get_uint_32(reinterpret_cast<png_const_bytep>(rest.data()));
    if (length > rest.size() - framing) break;
    const std::string_view type = rest.substr(4, 4);
    if (type == "IDAT" && !declared) break;  // A later acTL does not count.
    declared = declared || type == "acTL";
    has_frames = has_frames || type == "fdAT";
    for (const char* kept : {"IHDR", "PLTE", "tRNS", "acTL", "fcTL", "fdAT"}) {
      if (type == kept) chunks += rest.substr(0, length + framing);
    }
    rest.remove_prefix(length + framing);
  }
  return declared && has_frames ? chunks : "";
}

}  // namespace batten::canvas

namespace batten {

using namespace canvas;

Image decode_png(std::span<const std::uint8_t> bytes) {
  return decode_named_png(bytes, "PNG in memory");
}

Image read_png(const std::filesystem::path& file) {
  return decode_named_png(system::read_file(file, limits::png_bytes).bytes, file.string());
}

}  // namespace batten

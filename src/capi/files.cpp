// What reads and writes files, beyond the font layer.

#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

std::string as_text(const std::vector<std::uint8_t>& bytes) {
  return {bytes.begin(), bytes.end()};
}

}  // namespace

const batten_color_formats* batten_all_color_formats(void) {
  return reinterpret_cast<const batten_color_formats*>(all_color_formats());
}

batten_status batten_font_open_installed(const char* pattern, batten_font** font) {
  return create(font, [&] { return find_installed_font(&required(pattern, "pattern")); });
}

batten_status batten_png_options_init(batten_png_options* options, size_t size) {
  batten_png_options defaults{};
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_view_write_png(const batten_view* view, const char* path) {
  return guarded([&] { write_png(to_view(view), utf8_path(&required(path, "path"))); });
}

batten_status batten_image_read(const char* path, batten_image** image) {
  return create(image, [&] { return read_image(utf8_path(&required(path, "path"))); });
}

batten_status batten_image_decode(const void* bytes, size_t size, batten_image** image) {
  return create(image, [&] { return decode_image(to_bytes(bytes, size)); });
}

batten_status batten_view_encode_png(const batten_view* view, const batten_png_options* options,
                                     batten_buffer** png) {
  return create(png, [&] {
    const auto given = read_options(options, batten_png_options_init);
    return as_text(encode_png(to_view(view), {given.threads, given.dpi, given.one_bit != 0}));
  });
}

batten_status batten_view_encode_pbm(const batten_view* view, batten_buffer** pbm) {
  return create(pbm, [&] { return as_text(encode_pbm(to_view(view))); });
}

// What needs the top layer to read or write: JPEG, PBM, installed fonts and SVG glyphs.

#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

const batten_color_formats* batten_all_color_formats(void) {
  return reinterpret_cast<const batten_color_formats*>(all_color_formats());
}

batten_status batten_font_open_installed(const char* pattern, batten_font** font) {
  return create(font, [&] { return find_installed_font(&required(pattern, "pattern")); });
}

batten_status batten_image_read(const char* path, batten_image** image) {
  return create(image, [&] { return read_image(system::utf8_path(&required(path, "path"))); });
}

batten_status batten_image_decode(const void* bytes, size_t size, batten_image** image) {
  return create(image, [&] { return decode_image(to_bytes(bytes, size)); });
}

batten_status batten_view_encode_pbm(const batten_view* view, batten_buffer** pbm) {
  return create(pbm, [&] { return as_text(encode_pbm(to_view(view))); });
}

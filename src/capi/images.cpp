#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

batten_status batten_image_create(int width, int height, int format, batten_image** image) {
  return create(image, [&] { return Image(width, height, to_format(format)); });
}

batten_status batten_image_read_png(const char* path, batten_image** image) {
  return create(image, [&] { return read_png(system::utf8_path(&required(path, "path"))); });
}

void batten_image_destroy(batten_image* image) {
  delete image;
}

batten_status batten_image_get_view(batten_image* image, batten_view* view) {
  return guarded([&] { required(view, "view") = to_c(required(image, "image").image); });
}

batten_status batten_view_clear(const batten_view* view, uint32_t color) {
  return guarded([&] { Canvas(to_view(view)).clear(batten::canvas::from_rgba(color)); });
}

batten_status batten_color_parse(const char* text, uint32_t* color) {
  return guarded([&] {
    const std::optional<Color> found = parse_color(to_string(text));
    if (!found)
      throw Error(ErrorCode::invalid_argument, "colour",
                  "'" + to_string(text) + "' is not a CSS colour");
    required(color, "color") = 0;
    for (const std::uint32_t level : {found->red, found->green, found->blue, found->alpha})
      *color = *color << 8 | level;
  });
}

batten_status batten_png_options_init(batten_png_options* options, size_t size) {
  batten_png_options defaults{};
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_view_write_png(const batten_view* view, const char* path) {
  return guarded([&] { write_png(to_view(view), system::utf8_path(&required(path, "path"))); });
}

batten_status batten_view_encode_png(const batten_view* view, const batten_png_options* options,
                                     batten_buffer** png) {
  return create(png, [&] {
    const auto given = read_options(options, batten_png_options_init);
    return as_text(encode_png(to_view(view), {given.threads, given.dpi, given.one_bit != 0}));
  });
}

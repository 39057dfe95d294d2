#include <algorithm>

#include "capi/handles.hpp"
#include "raster/mask.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

PixelFormat to_format(int format) {
  return to_enum(format, PixelFormat::bgra_premultiplied, "format");
}

Image copy_of(const batten_view* given) {
  const ImageView view = to_view(given);
  Image image(view.width, view.height, view.format);
  check_rows(view.pixels, image.stride(), view.height, view.stride);
  for (int y = 0; y < view.height; ++y)
    std::copy_n(view.pixels + y * view.stride, image.stride(), image.row(y));
  return image;
}

}  // namespace

ImageView batten::capi::to_view(const batten_view* view) {
  required(view, "view");
  return {view->pixels, view->width, view->height, view->stride, to_format(view->format)};
}

batten_status batten_image_create(int width, int height, int format, batten_image** image) {
  return create(image, [&] { return Image(width, height, to_format(format)); });
}

batten_status batten_image_read_png(const char* path, batten_image** image) {
  return create(image, [&] { return read_png(&required(path, "path")); });
}

void batten_image_destroy(batten_image* image) {
  delete image;
}

batten_status batten_image_get_view(batten_image* image, batten_view* view) {
  return guarded([&] {
    const ImageView own = required(image, "image").image.view();
    required(view, "view") = {own.pixels, own.width, own.height, own.stride,
                              static_cast<int>(own.format)};
  });
}

batten_status batten_view_clear(const batten_view* view, uint32_t color) {
  return guarded([&] { Canvas(to_view(view)).clear(batten::from_rgba(color)); });
}

batten_status batten_view_write_png(const batten_view* view, const char* path) {
  return guarded([&] { write_png(copy_of(view), &required(path, "path")); });
}

batten_status batten_view_compare(const batten_view* a, const batten_view* b, int tolerance,
                                  batten_image_diff* diff) {
  return guarded([&] {
    const ImageDiff found = compare_images(copy_of(a), copy_of(b), {.tolerance = tolerance});
    required(diff, "diff") = {found.equal ? 1 : 0, found.max_difference, found.differing_pixels};
  });
}

#include <utility>

#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(PixelFormat::gray, PixelFormat::rgb, PixelFormat::rgba,
                              PixelFormat::bgra, PixelFormat::rgba_premultiplied,
                              PixelFormat::bgra_premultiplied));
static_assert(is(bytes_per_pixel(PixelFormat::gray), 1) && bytes_per_pixel(PixelFormat::rgb) == 3 &&
              bytes_per_pixel(PixelFormat::bgra) == 4);
static_assert(std::is_nothrow_move_constructible_v<Image> &&
              std::is_nothrow_move_assignable_v<Image>);

void check_colors() {
  for (const Color& color :
       {Color{1, 2, 3, 4}, Color{.red = 1, .green = 2, .blue = 3, .alpha = 4}}) {
    FIELD(color, red, 0, std::uint8_t{1});
    FIELD(color, green, 0, std::uint8_t{2});
    FIELD(color, blue, 0, std::uint8_t{3});
    FIELD(color, alpha, 255, std::uint8_t{4});
  }
  static_assert(is(black, Color{0, 0, 0, 255}) && is(white, Color{255, 255, 255, 255}));
  static_assert(is(transparent, Color{0, 0, 0, 0}) && black != transparent);
  CHECK(is(parse_color("teal"), std::optional(Color{0, 128, 128})));
  CHECK(parse_color(std::string_view("#01020304")) == Color{1, 2, 3, 4} && !parse_color("#0"));
}

void check_pixels() {
  Image image(2, 3, PixelFormat::bgra);
  CHECK(is(image.width(), 2) && is(image.height(), 3) && is(image.format(), PixelFormat::bgra));
  CHECK(is(image.stride(), std::ptrdiff_t{8}));
  as<std::uint8_t*>(image.row(2))[4] = 255;
  image.row(2)[7] = 255;
  CHECK(as<const std::uint8_t*>(std::as_const(image).row(2)) == image.row(0) + 16);
  CHECK(is(image.pixel(1, 2), blue));
  CHECK(throws(ErrorCode::invalid_argument, [&] { return image.pixel(2, 1); }));

  for (const ImageView& view : {ImageView{image.row(0), 2, 3, 8, PixelFormat::bgra},
                                ImageView{.pixels = image.row(0),
                                .width = 2,
                                .height = 3,
                                .stride = 8,
                                .format = PixelFormat::bgra},
                                image.view()}) {
    FIELD(view, pixels, nullptr, image.row(0));
    FIELD(view, width, 0, 2);
    FIELD(view, height, 0, 3);
    FIELD(view, stride, 0, std::ptrdiff_t{8});
    FIELD(view, format, PixelFormat::rgba, PixelFormat::bgra);
  }

  Image copy = image;
  CHECK(copy == image && copy.row(0) != image.row(0));
  Image moved = std::move(copy);
  copy = Image();
  CHECK(moved == image && copy != image && copy.width() == 0 && copy.format() == PixelFormat::gray);
  copy = moved;
  CHECK(copy == image);
  CHECK(
      throws(ErrorCode::limit_exceeded, [] { return Image(1 << 30, 1 << 30, PixelFormat::rgb); }));
}

void check_pngs(const Folder& folder) {
  for (const PngOptions& options : {PngOptions{2}, PngOptions{.threads = 2}})
    FIELD(options, threads, 1, 2);

  Image image(2, 3, PixelFormat::rgb);
  image.row(1)[2] = 200;
  const Bytes png = as<Bytes>(encode_png(image));
  CHECK(png.at(1) == 'P' && png == encode_png(image, {2}));
  CHECK(is(decode_png(png), image));
  CHECK(throws(ErrorCode::invalid_data, [&] { return decode_png(std::span(png).first(20)); }));

  write_png(image, folder / "one.png");
  write_png(image, folder / "two.png", {2});
  CHECK(is(read_png(folder / "one.png"), image) && read_png(folder / "two.png") == image);
  CHECK(throws(ErrorCode::io, [&] { return read_png(folder / "absent.png"); }));
}

}  // namespace

void check_images(const Folder& folder) {
  check_colors();
  check_pixels();
  check_pngs(folder);
}

}  // namespace released

// Calling the C API from tests: a failure throws, and handles free themselves.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "batten/batten.h"
#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test::c_calls {

inline void succeeds(batten_status status) {
  if (status != BATTEN_OK) throw std::runtime_error(batten_last_error());
}

/// The handle that a function gives through its last argument.
template <typename Handle, typename Create, typename... Arguments>
std::shared_ptr<Handle> made(void (*destroy)(Handle*), Create create, Arguments... arguments) {
  Handle* handle = nullptr;
  succeeds(create(arguments..., &handle));
  return {handle, destroy};
}

/// The value that a function gives through its last argument.
template <typename Value, typename Get, typename... Arguments>
Value got(Get get, Arguments... arguments) {
  Value value{};
  succeeds(get(arguments..., &value));
  return value;
}

/// All that a function lists, asked for once to count and once to fill.
template <typename Item, typename List, typename... Arguments>
std::vector<Item> listed(List list, Arguments... arguments) {
  std::vector<Item> items(got<std::size_t>(list, arguments..., nullptr, std::size_t{0}));
  EXPECT_EQ(got<std::size_t>(list, arguments..., items.data(), items.size()), items.size());
  return items;
}

template <typename Options>
Options defaults(batten_status (*init)(Options*, std::size_t)) {
  Options options{};
  succeeds(init(&options, sizeof options));
  return options;
}

inline Image copy_of(const batten_view& view) {
  return Image(ConstImageView(view.pixels, view.width, view.height, view.stride,
                              static_cast<PixelFormat>(view.format)));
}

inline Image copy_of(const std::shared_ptr<batten_image>& image) {
  batten_view view{};
  succeeds(batten_image_get_view(image.get(), &view));
  return copy_of(view);
}

inline std::string text_of(const std::shared_ptr<batten_buffer>& buffer) {
  return {batten_buffer_data(buffer.get()), batten_buffer_size(buffer.get())};
}

/// Matches the numbers of a point, a rectangle or a box, but for rounding.
template <typename... Numbers>
auto are_about(Numbers... numbers) {
  return ElementsAre(DoubleNear(static_cast<double>(numbers), 1e-9)...);
}

template <typename... Numbers>
std::vector<double> numbers(Numbers... values) {
  return {static_cast<double>(values)...};
}

inline std::vector<double> numbers(batten_point p) {
  return {p.x, p.y};
}
inline std::vector<double> numbers(batten_rect r) {
  return {r.left, r.top, r.right, r.bottom};
}
inline std::vector<double> numbers(batten_box b) {
  return numbers(b.x, b.y, b.width, b.height);
}

inline batten_view view_of(const std::shared_ptr<batten_image>& image) {
  return got<batten_view>(batten_image_get_view, image.get());
}

/// A pixel's bytes as one number, the first highest: 0xRRGGBBAA in an RGBA view.
inline std::uint32_t pixel_at(const batten_view& view, int x, int y) {
  const int size = bytes_per_pixel(static_cast<PixelFormat>(view.format));
  const std::uint8_t* first = view.pixels + y * view.stride + x * size;
  return std::accumulate(first, first + size, 0U,
                         [](std::uint32_t sum, std::uint8_t byte) { return sum << 8 | byte; });
}

/// The least box that holds every pixel that differs from `paper`.
inline batten_box inked_box(const batten_view& view, std::uint32_t paper = 0) {
  int left = view.width;
  int top = view.height;
  int right = 0;
  int bottom = 0;
  for (int y = 0; y < view.height; ++y) {
    for (int x = 0; x < view.width; ++x) {
      if (pixel_at(view, x, y) == paper) continue;
      left = std::min(left, x);
      top = std::min(top, y);
      right = std::max(right, x + 1);
      bottom = y + 1;
    }
  }
  return right == 0 ? batten_box{} : batten_box{left, top, right - left, bottom - top};
}

/// How many pixels have this value.
inline int count_pixels(const batten_view& view, std::uint32_t value) {
  int count = 0;
  for (int y = 0; y < view.height; ++y) {
    for (int x = 0; x < view.width; ++x) count += pixel_at(view, x, y) == value ? 1 : 0;
  }
  return count;
}

/// A path's curves, read back through the C API.
inline reference::Shape curves_of(const std::shared_ptr<batten_path>& path) {
  reference::Shape shape;
  for (const batten_segment& s : listed<batten_segment>(batten_path_get_segments, path.get())) {
    shape.push_back({{s.start.x, s.start.y},
                     {s.control1.x, s.control1.y},
                     {s.control2.x, s.control2.y},
                     {s.end.x, s.end.y}});
  }
  return shape;
}

/// A font of rectangles, whose every measure is whole at 10 px per em. There A is 4 by 7 pixels
/// and advances by 6, B is 3 by 6 and advances by 4, a space is 3, and "AB" is kerned by -1.
inline FontBuilder block_font() {
  FontBuilder font;
  font.add({"A", 'A', {box(100, 0, 500, 700)}, 600})
      .add({"B", 'B', {box(0, -200, 300, 400)}, 400})
      .add({"space", ' ', {}, 300});
  font.kerning[{1, 2}] = -100;
  return font;
}

inline std::shared_ptr<batten_font> opened(const FontBuilder& font) {
  const std::string bytes = font.bytes();
  return made(batten_font_destroy, batten_font_open_memory, bytes.data(), bytes.size(), 0);
}

/// A canvas on a clear RGBA image of its own.
struct Easel {
  Easel(int width, int height)
      : image(made(batten_image_destroy, batten_image_create, width, height, BATTEN_FORMAT_RGBA)) {}

  std::shared_ptr<batten_image> image;
  batten_view view = view_of(image);
  std::shared_ptr<batten_canvas> canvas =
      made(batten_canvas_destroy, batten_canvas_create, &view, 1, nullptr);
};

}  // namespace batten::test::c_calls

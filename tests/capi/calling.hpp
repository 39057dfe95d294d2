// Calling the C API from tests: a failure throws, and handles free themselves.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "batten/batten.h"
#include "support/fixtures.hpp"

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

}  // namespace batten::test::c_calls

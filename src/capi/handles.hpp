// What the C API's handles point to, and what its functions share.
#pragma once

#include "base/messages.hpp"
#include "batten/batten.h"
#include "batten/batten.hpp"
#include "image/pixels.hpp"

// NOLINTBEGIN(readability-identifier-naming)
struct batten_font {
  batten::Font font;
};
struct batten_rasterizer {
  batten::Rasterizer rasterizer;
};
struct batten_image {
  batten::Image image;
};
struct batten_style {
  batten::Font font;
  batten::TextOptions options;
};
struct batten_layout {
  batten::TextLayout layout;
};
struct batten_path {
  batten::PathBuilder builder;
};
// NOLINTEND(readability-identifier-naming)

namespace batten::capi {

/// Keeps the message of the exception being handled, and returns its status.
batten_status status_of_current_exception() noexcept;

template <typename Action>
batten_status guarded(Action action) noexcept {
  try {
    action();
    return BATTEN_OK;
  } catch (...) {
    return status_of_current_exception();
  }
}

template <typename T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(ErrorCode::invalid_argument, name, "it is NULL");
  return *pointer;
}

/// Sets `*result` to a new handle around what `make` returns, or to null.
template <typename Handle, typename Make>
batten_status create(Handle** result, Make make) noexcept {
  return guarded([&] {
    required(result, "result") = nullptr;
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): `guarded` handles it.
    *result = new Handle{make()};
  });
}

/// The C API's constants have the values of the C++ enumerators, of which `last` is the highest.
template <typename Enum>
Enum to_enum(int value, Enum last, const char* name) {
  require_in_range(name, value, 0, static_cast<int>(last));
  return static_cast<Enum>(value);
}

ImageView to_view(const batten_view* view);

}  // namespace batten::capi

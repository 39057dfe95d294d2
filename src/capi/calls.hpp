// How the C API's functions take their arguments and give their results.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "base/messages.hpp"
#include "batten/c/base.h"
#include "batten/error.hpp"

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

template <typename T>
std::span<const T> to_span(const T* first, std::size_t count, const char* name) {
  require_in_range(name, static_cast<double>(count), 0, 0x1p31);
  return {count > 0 ? &required(first, name) : nullptr, count};
}

template <typename T, typename Convert>
auto to_vector(const T* first, std::size_t count, const char* name, Convert convert) {
  std::vector<decltype(convert(*first))> all;
  for (const T& item : to_span(first, count, name)) all.push_back(convert(item));
  return all;
}

inline std::string to_string(const char* text) {
  return text != nullptr ? text : "";
}

template <typename T>
const T& item_at(const std::vector<T>& all, std::size_t index) {
  if (index >= all.size())
    throw Error(
        ErrorCode::invalid_argument, "index",
        std::to_string(index) + " is not below the count, which is " + std::to_string(all.size()));
  return all[index];
}

template <typename Items, typename T, typename Convert>
void give_list(const Items& all, T* room, std::size_t capacity, std::size_t* count,
               Convert convert) {
  required(count, "count") = all.size();
  for (std::size_t i = 0; i < std::min(capacity, all.size()); ++i)
    (&required(room, "list"))[i] = convert(all[i]);
}

/// Writes as much of the defaults as the caller's release knows of, and zeros past what this one
/// does.
template <typename Options>
batten_status init_options(Options* options, std::size_t size, Options defaults) noexcept {
  return guarded([&] {
    // The size of a pointer to them is a common slip.
    require_in_range("struct size", static_cast<double>(size), 2 * sizeof size, 1 << 16);
    std::memset(&required(options, "options"), 0, size);
    defaults.struct_size = size;
    std::memcpy(options, &defaults, std::min(size, sizeof defaults));
  });
}

/// The caller's options, with defaults for the fields that are newer than it. Those that are newer
/// than this library must be zero.
template <typename Options>
Options read_options(const Options* given, batten_status (*init)(Options*, std::size_t)) {
  Options options{};
  init(&options, sizeof options);
  if (given == nullptr) return options;
  std::size_t size = 0;
  std::memcpy(&size, given, sizeof size);
  if (size < sizeof size || size > 1 << 16)
    throw Error(ErrorCode::invalid_argument, "options",
                "their struct_size is not set; call their init function first");
  const std::span bytes(reinterpret_cast<const unsigned char*>(given), size);
  if (size > sizeof options &&
      std::any_of(bytes.begin() + sizeof options, bytes.end(), [](auto byte) { return byte != 0; }))
    throw Error(ErrorCode::invalid_argument, "options", "they use a field of a later release");
  std::memcpy(&options, given, std::min(size, sizeof options));
  return options;
}

}  // namespace batten::capi

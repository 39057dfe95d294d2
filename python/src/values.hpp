// Python's values as Batten's, and back. A wrong type raises TypeError, and a wrong value
// batten.Error.
#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <pybind11/pybind11.h>

#include "batten/batten.hpp"

namespace batten::python {

namespace py = pybind11;

/// A Python value, and what to call it in a message.
struct Given {
  py::handle value;
  const char* name = "";

  [[noreturn]] void refuse(const char* wanted) const;
  [[nodiscard]] bool is_text() const { return PyUnicode_Check(value.ptr()) != 0; }
  [[nodiscard]] bool is_sequence() const;
  /// A copy, which no code of the caller's can change while it is read.
  [[nodiscard]] py::tuple items() const;
  /// From a sequence, or from text such as "1,2" or "640x480".
  [[nodiscard]] std::vector<double> numbers(std::size_t least, std::size_t most,
                                            const char* wanted) const;
  [[nodiscard]] std::int64_t integer(std::int64_t low, std::int64_t high) const;
  /// The index of one of `names`, which are between spaces.
  [[nodiscard]] int choice(std::string_view names) const;

  template <typename T>
  [[nodiscard]] T as() const;
};

/// Python's names for an enumeration's values, in their order.
template <typename Enum>
inline constexpr std::string_view names_of{};
template <>
inline constexpr std::string_view names_of<Fit> = "faithful smooth";
template <>
inline constexpr std::string_view names_of<Hinting> = "none light full";
template <>
inline constexpr std::string_view names_of<PixelFormat> =
    "gray rgb rgba bgra rgba_premultiplied bgra_premultiplied";

std::string_view name_at(std::string_view names, int index);

/// The bytes of anything that has a buffer.
struct Bytes {
  std::vector<std::uint8_t> all;
};

template <typename T>
inline constexpr bool is_optional = false;
template <typename T>
inline constexpr bool is_optional<std::optional<T>> = true;
template <typename T>
inline constexpr bool is_vector = false;
template <typename T>
inline constexpr bool is_vector<std::vector<T>> = true;

template <typename T>
T Given::as() const {
  if constexpr (std::is_enum_v<T>) {
    static_assert(!names_of<T>.empty());
    return static_cast<T>(choice(names_of<T>));
  } else if constexpr (std::is_integral_v<T>) {
    return static_cast<T>(
        integer(std::numeric_limits<T>::min(), static_cast<std::int64_t>(std::min<std::uint64_t>(
                                                   std::numeric_limits<T>::max(), INT64_MAX))));
  } else if constexpr (is_optional<T>) {
    return value.is_none() ? T() : T(as<typename T::value_type>());
  } else if constexpr (is_vector<T>) {
    T all;
    for (const py::handle item : items())
      all.push_back(Given{item, name}.as<typename T::value_type>());
    return all;
  } else {
    if (Py_TYPE(value.ptr()) != reinterpret_cast<PyTypeObject*>(py::type::of<T>().ptr()))
      refuse(
          ("a batten." + py::type::of<T>().attr("__name__").template cast<std::string>()).c_str());
    return value.cast<const T&>();
  }
}

template <>
bool Given::as() const;
template <>
double Given::as() const;
template <>
std::string Given::as() const;
template <>
std::filesystem::path Given::as() const;
template <>
Bytes Given::as() const;
template <>
Point Given::as() const;
template <>
Rect Given::as() const;
template <>
PixelSize Given::as() const;
template <>
PixelRect Given::as() const;
template <>
Transform Given::as() const;
template <>
Color Given::as() const;
template <>
std::vector<Variation> Given::as() const;
template <>
ShapedGlyph Given::as() const;

/// A call's keyword arguments. One that is None keeps its default.
class Keywords {
 public:
  Keywords(const py::dict& given, const char* function)
      : rest_(given.attr("copy")()), function_(function) {}

  /// Null if it is absent or None.
  py::object take(const char* name);

  template <typename T>
  Keywords& read(const char* name, T& target) {
    if (const py::object value = take(name)) target = Given{value, name}.as<T>();
    return *this;
  }

  template <typename T>
  T get(const char* name, T fallback) {
    read(name, fallback);
    return fallback;
  }

  /// Raises TypeError if any is left.
  void finish() const;

 private:
  py::dict rest_;
  const char* function_;
};

// The other way.

/// One of the named tuples of _records.py.
py::object record_type(const char* name);

py::object to_python(std::string_view text);
py::object to_python(Point point);
py::object to_python(const Rect& rect);
py::object to_python(const PixelRect& box);
py::object to_python(const Transform& transform);
py::object to_python(char32_t character);
py::object to_python(Image&& image);
py::object to_python(const Font& font);
py::bytes to_python_bytes(const std::vector<std::uint8_t>& bytes);

template <typename T>
requires std::is_arithmetic_v<T> || std::is_base_of_v<py::handle, T> py::object to_python(
    const T& value) {
  if constexpr (std::is_arithmetic_v<T>)
    return py::cast(value);
  else
    return py::reinterpret_borrow<py::object>(value);
}

template <typename T>
py::object to_python(const std::optional<T>& value) {
  return value ? to_python(*value) : py::none();
}

template <typename Items, typename Convert>
py::list list_of(const Items& items, const Convert& convert) {
  py::list all;
  for (const auto& item : items) all.append(convert(item));
  return all;
}

template <typename Items>
py::list list_of(const Items& items) {
  return list_of(items, [](const auto& item) { return to_python(item); });
}

template <typename... Fields>
py::object record(const char* name, Fields&&... fields) {
  return record_type(name)(to_python(std::forward<Fields>(fields))...);
}

}  // namespace batten::python

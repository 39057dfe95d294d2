// These checks fail when something released is inserted into, reordered, renamed or retyped. They
// must pass when it is added to, so they use no sizes, structured bindings or function addresses.
#pragma once

#include <cmath>
#include <type_traits>

#include "batten/batten.hpp"

#define CHECK(...) released::check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

/// FIELD(object, member, its default, the value that it was given). That value states its type.
#define FIELD(object, member, ...)                                                            \
  released::check(                                                                            \
      released::holds((object).member, std::decay_t<decltype(object)>{}.member, __VA_ARGS__), \
      #object "." #member, __FILE__, __LINE__)

namespace released {

using namespace batten;
using namespace std::string_literals;
using Bytes = std::vector<std::uint8_t>;
using Folder = std::filesystem::path;
using Progress = std::function<void(double)>;

inline constexpr const char* dejavu = BUNDLED_FONTS "/DejaVuSans.ttf";
inline constexpr const char* inter = BUNDLED_FONTS "/Inter-roman.var.ttf";
inline constexpr Color red{255, 0, 0};
inline constexpr Color blue{0, 0, 255};

// DejaVu Sans has 2048 units in its em, and its I is a rectangle.
inline constexpr GlyphId glyph_i = 44;
inline constexpr Rect ink_of_i{201, -1493, 403, 0};
inline constexpr double advance_of_i = 604;
inline constexpr double area_of_i_at_64 = 202.0 * 1493 / (32 * 32);

void check(bool passed, const char* what, const char* file, int line);

/// The value, which must have exactly this type.
template <typename Released, typename Actual>
constexpr const Actual& as(const Actual& value) {
  static_assert(std::is_same_v<Released, Actual>, "a released type has changed");
  return value;
}

/// Whether both the type and the value are as expected.
template <typename Actual, typename Released>
constexpr bool is(const Actual& value, const Released& expected) {
  return as<Released>(value) == expected;
}

template <typename Actual, typename Released>
bool holds(const Actual& filled, const Actual& unset, const std::type_identity_t<Released>& usual,
           const Released& given) {
  return is(filled, given) && is(unset, usual) && given != usual;
}

template <typename... Enum>
constexpr bool count_from_zero(Enum... values) {
  int next = 0;
  return ((is(static_cast<std::underlying_type_t<Enum>>(values), next++)) && ...);
}

template <typename Action>
bool throws(ErrorCode code, const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.code() == code;
  }
  return false;
}

template <typename Actual>
bool near(const Actual& value, double expected, double tolerance = 1e-9) {
  return std::abs(as<double>(value) - expected) <= tolerance;
}

inline bool contains(const std::string& text, const char* part) {
  return text.find(part) != std::string::npos;
}

inline void ignore_progress(double /*share*/) {}

Path rectangle(const Rect& rect);
/// In pixels, of coverage from 0 to 255.
double area_of(const Bytes& mask);
/// In pixels, of black over white or over nothing.
double ink_area(const Image& image);
void write_file(const std::filesystem::path& file, const std::string& text);

void check_geometry();
void check_splines();
void check_images(const Folder& folder);
void check_drawing(const Folder& folder);
void check_fonts();
void check_atlases(const Folder& folder);
void check_layouts();
void check_text();
void check_font_comparison();
void check_image_comparison(const Folder& folder);

}  // namespace released

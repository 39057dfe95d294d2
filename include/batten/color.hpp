#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "batten/export.h"

namespace batten {

/// An sRGB colour with straight alpha.
struct Color {
  std::uint8_t red = 0;      ///< From 0 to 255.
  std::uint8_t green = 0;    ///< From 0 to 255.
  std::uint8_t blue = 0;     ///< From 0 to 255.
  std::uint8_t alpha = 255;  ///< From 0 for clear to 255 for opaque.

  /// Whether all four channels are the same.
  friend constexpr bool operator==(Color, Color) = default;
};

/// Opaque black.
inline constexpr Color black{0, 0, 0};
/// Opaque white.
inline constexpr Color white{255, 255, 255};
/// No colour at all: black with an alpha of 0.
inline constexpr Color transparent{0, 0, 0, 0};

/// Reads a CSS colour: a name, `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, rgb(), rgba(), hsl(),
/// hsla(), hwb(), lab(), lch(), oklab(), oklch() or color(). One outside sRGB is clipped to it.
/// Gives nothing for any other text.
BATTEN_CXX_API std::optional<Color> parse_color(std::string_view text);

}  // namespace batten

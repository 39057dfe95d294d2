#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "batten/export.h"

namespace batten {

/// An sRGB colour with straight alpha.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 255;

  friend constexpr bool operator==(Color, Color) = default;
};

/// The colours that options default to.
inline constexpr Color black{0, 0, 0};
inline constexpr Color white{255, 255, 255};
inline constexpr Color transparent{0, 0, 0, 0};

/// Reads a CSS colour: a name, #rgb, #rgba, #rrggbb, #rrggbbaa, rgb(), rgba(), hsl(), hsla(),
/// hwb(), lab(), lch(), oklab(), oklch() or color(). One outside sRGB is clipped to it.
BATTEN_CXX_API std::optional<Color> parse_color(std::string_view text);

}  // namespace batten

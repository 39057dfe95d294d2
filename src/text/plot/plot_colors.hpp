// The colours that the plots of curves and of glyphs share.
#pragma once

#include "batten/color.hpp"

namespace batten {

inline constexpr Color ink_color{40, 44, 52};
inline constexpr Color spline_color{0, 96, 223};
/// For what a spline was made from, or is compared with.
inline constexpr Color guide_color{130, 136, 146};

}  // namespace batten

#pragma once

#include <variant>
#include <vector>

#include "batten/color.hpp"
#include "batten/transform.hpp"

namespace batten {

/// How paint combines with what is under it, as in the W3C's Compositing and Blending.
enum class BlendMode {
  // Porter and Duff's operators.
  clear,
  source,
  destination,
  source_over,
  destination_over,
  source_in,
  destination_in,
  source_out,
  destination_out,
  source_atop,
  destination_atop,
  exclusive_or,
  plus,
  // Ways of mixing colours where both are present; elsewhere as source_over.
  screen,
  overlay,
  darken,
  lighten,
  color_dodge,
  color_burn,
  hard_light,
  soft_light,
  difference,
  exclusion,
  multiply,
  hue,
  saturation,
  color,
  luminosity,
};

/// What a gradient does past its ends.
enum class Extend { pad, repeat, reflect };

/// A colour at a place along a gradient.
struct GradientStop {
  double offset = 0;  ///< From 0 to 1. One that is less than an earlier one counts as equal to it.
  Color color{};
};

/// From offset 0 at `start` to 1 at `end`.
struct LinearGradient {
  Point start{};
  Point end{};
};

/// The cone between two circles, as in HTML's canvas. Nothing is painted outside it.
struct RadialGradient {
  Point start_center{};
  double start_radius = 0;
  Point end_center{};
  double end_radius = 0;
};

/// By the angle about a point, from +x towards +y, which runs from 0 to 360 degrees.
struct SweepGradient {
  Point center{};
  double start_degrees = 0;
  double end_degrees = 360;
};

/// Stops mix as sRGB levels.
struct Gradient {
  std::variant<LinearGradient, RadialGradient, SweepGradient> shape{};
  std::vector<GradientStop> stops{};
  Extend extend = Extend::pad;
  Transform transform{};  ///< From the gradient's coordinates to those of what it paints.
  /// Mix colours times their alphas, as CSS and COLR do, rather than each by itself, as SVG does.
  bool premultiplied = false;
};

/// What a shape is filled with, and how that meets what is under it.
struct Paint {
  std::variant<Color, Gradient> source = black;
  double opacity = 1;
  BlendMode mode = BlendMode::source_over;
};

}  // namespace batten

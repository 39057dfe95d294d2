#pragma once

#include <variant>
#include <vector>

#include "batten/color.hpp"
#include "batten/transform.hpp"

namespace batten {

/// How paint combines with what is under it, as in the W3C's Compositing and Blending.
enum class BlendMode {
  // Porter and Duff's operators.
  clear,             ///< Erases what is under the paint.
  source,            ///< Replaces what is under it.
  destination,       ///< Changes nothing.
  source_over,       ///< Paints over what is there, as usual.
  destination_over,  ///< Paints behind what is there.
  source_in,         ///< Leaves only the paint, where both are present.
  destination_in,    ///< Leaves only what was there, where both are present.
  source_out,        ///< Leaves only the paint, where nothing was.
  destination_out,   ///< Leaves only what was there, where there is no paint.
  source_atop,       ///< Paints over what is there, and nowhere else.
  destination_atop,  ///< Keeps what was there over the paint, and nowhere else.
  exclusive_or,      ///< Leaves each where the other is absent.
  plus,              ///< Adds the two, up to full brightness.
  // Ways of mixing colours where both are present; elsewhere as source_over.
  screen,       ///< Multiplies their inverses, which lightens.
  overlay,      ///< Multiplies on a dark ground, and screens on a light one.
  darken,       ///< The darker of the two, channel by channel.
  lighten,      ///< The lighter of the two, channel by channel.
  color_dodge,  ///< Brightens the ground: divides it by the paint's inverse.
  color_burn,   ///< Darkens the ground: divides its inverse by the paint.
  hard_light,   ///< Multiplies by dark paint, and screens by light paint.
  soft_light,   ///< Darkens or lightens likewise, but more gently.
  difference,   ///< The lighter less the darker, channel by channel.
  exclusion,    ///< Like the difference, with less contrast.
  multiply,     ///< Multiplies the two, which darkens.
  hue,          ///< The paint's hue, with the rest from the ground.
  saturation,   ///< The paint's saturation, with the rest from the ground.
  color,        ///< The paint's hue and saturation, and the ground's luminosity.
  luminosity,   ///< The paint's luminosity, with the rest from the ground.
};

/// What a gradient does past its ends.
enum class Extend {
  pad,      ///< Keeps the colour of the nearer end.
  repeat,   ///< Starts again.
  reflect,  ///< Runs backwards and forwards in turn.
};

/// A colour at a place along a gradient.
struct GradientStop {
  double offset = 0;  ///< From 0 to 1. One that is less than an earlier one counts as equal to it.
  Color color{};      ///< The colour there.
};

/// A gradient along a line.
struct LinearGradient {
  Point start{};  ///< Where the offset is 0.
  Point end{};    ///< Where the offset is 1.
};

/// The cone between two circles, as in HTML's canvas. Nothing is painted outside it.
struct RadialGradient {
  Point start_center{};     ///< The centre of the circle at offset 0.
  double start_radius = 0;  ///< That circle's radius.
  Point end_center{};       ///< The centre of the circle at offset 1.
  double end_radius = 0;    ///< That circle's radius.
};

/// By the angle about a point, from +x towards +y, which runs from 0 to 360 degrees.
struct SweepGradient {
  Point center{};            ///< The point that it turns about.
  double start_degrees = 0;  ///< The angle at offset 0.
  double end_degrees = 360;  ///< The angle at offset 1.
};

/// A paint whose colour varies from place to place. Its stops mix as sRGB levels.
struct Gradient {
  /// Gives each point an offset.
  std::variant<LinearGradient, RadialGradient, SweepGradient> shape{};
  std::vector<GradientStop> stops{};  ///< The colours, in the order of their offsets.
  Extend extend = Extend::pad;        ///< What it does past its ends.
  Transform transform{};  ///< From the gradient's coordinates to those of what it paints.
  /// Mix colours times their alphas, as CSS and COLR do, rather than each by itself, as SVG does.
  bool premultiplied = false;
};

/// What a shape is filled with, and how that meets what is under it.
struct Paint {
  std::variant<Color, Gradient> source = black;  ///< One colour, or a gradient.
  double opacity = 1;                            ///< From 0 to 1. It multiplies the source's alpha.
  BlendMode mode = BlendMode::source_over;       ///< How it combines with what is under it.
};

}  // namespace batten

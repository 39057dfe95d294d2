#pragma once

#include <vector>

#include "batten/export.h"
#include "batten/path.hpp"

namespace batten {

/// How an open stroke, or a dash, ends.
enum class LineCap {
  butt,    ///< Flat, at the end point.
  round,   ///< With a half circle about the end point.
  square,  ///< Flat, half the width past the end point.
};
/// How a stroke turns a corner.
enum class LineJoin {
  miter,  ///< The outer edges go on until they meet, within the miter limit.
  round,  ///< With an arc about the corner.
  bevel,  ///< With a straight cut across the corner.
};

/// A pen, as in SVG. Lengths are in the path's own units.
struct StrokeStyle {
  double width = 1;             ///< The whole width, half of which lies on each side of the path.
  LineCap cap = LineCap::butt;  ///< How open contours and dashes end.
  LineJoin join = LineJoin::miter;  ///< How corners are turned.
  double miter_limit = 4;           ///< Sharper joins than this many widths long are bevelled.
  std::vector<double> dashes{};  ///< Lengths on and off in turn. An odd number of them is doubled.
  double dash_offset = 0;        ///< How far into the dashes each contour starts.
};

/// What a pen sweeps along the path, as a path to fill by the non-zero rule. Its edges are within
/// `tolerance` of the true ones. Throws `limit_exceeded` past a million dashes.
BATTEN_CXX_API Path stroke_outline(const Path& path, const StrokeStyle& style,
                                   double tolerance = 0.001);

}  // namespace batten

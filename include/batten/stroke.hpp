#pragma once

#include <vector>

#include "batten/export.h"
#include "batten/path.hpp"

namespace batten {

/// How an open stroke, or a dash, ends.
enum class LineCap { butt, round, square };
/// How a stroke turns a corner.
enum class LineJoin { miter, round, bevel };

/// As in SVG. Lengths are in the path's own units.
struct StrokeStyle {
  double width = 1;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
  double miter_limit = 4;        ///< Sharper joins than this many widths long are bevelled.
  std::vector<double> dashes{};  ///< Lengths on and off in turn. An odd number of them is doubled.
  double dash_offset = 0;
};

/// What a pen sweeps along the path, as a path to fill by the non-zero rule. Its edges are within
/// `tolerance` of the true ones. Throws `limit_exceeded` past a million dashes.
BATTEN_CXX_API Path stroke_outline(const Path& path, const StrokeStyle& style,
                                   double tolerance = 0.001);

}  // namespace batten

#pragma once

#include "raster/outline/dasher.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Throws `invalid_argument` for a number that is out of range.
void check_stroke_style(const StrokeStyle& style);

/// Tells a caller who set a budget for dashes to stroke a smaller part at a time.
struct TooManyDashes {};

/// Finds what a pen sweeps along a path. It keeps its memory between calls.
class Stroker {
 public:
  /// Adds closed chains, in the path's own units, that nowhere wind negatively.
  void stroke(const Path& path, const StrokeStyle& style, const StrokeAccuracy& accuracy,
              Polylines& out);

 private:
  CenterlineTracer tracer_;
  Dasher dasher_;
  std::vector<Station> dot_;
  std::vector<Station> joined_dashes_;
};

}  // namespace batten::raster

// What the kernels need to fit a small outline with a spline that has a piece for each edge.
// Lengths are in pixels.
#pragma once

#include <array>

#include "raster/kernel/edge_list.hpp"

namespace batten::raster {

/// A vertex is moved by the mean gap between its chords and the curve, but a corner stays where it
/// is. So the chord at a corner keeps its area only if it has half the gap of the next. Gaps go
/// with the square of the step.
inline constexpr double step_at_a_corner = 0.7071;

struct PlacedControls {
  bool are_finite = false;
  bool has_curves = false;
  float left = 0, top = 0, right = 0, bottom = 0;
};

struct FineFitJob {
  /// Each list may be read this far before its start, and read or written this far past its end.
  static constexpr int margin = 48;

  // What a knot is.
  static constexpr std::int32_t inner = 0;
  static constexpr std::int32_t joint = 1;   // Between two curves that join smoothly.
  static constexpr std::int32_t corner = 2;  // Any other end of a segment.

  bool upright = true;  // Whether edges must be short only along the axes.
  float tolerance = 0;

  // For each segment. After each contour comes a segment that is a point, and closes it.
  int segment_count = 0;
  std::array<float*, 2> source{};    // Its first two points and its last two, in the path's units.
  std::array<float, 4> to_pixels{};  // A transform's a, b, c and d.
  std::array<PointColumns, 4> controls{};
  std::array<PointColumns, 3> terms{};  // The coefficients of k, k² and k³, after k steps.
  float* steps = nullptr;               // Fewer than its pieces, if it has corners.
  PointColumns start_tangent{};         // Of unit length, or zero for a line.
  PointColumns end_tangent{};
  float* need = nullptr;
  std::int32_t* pieces = nullptr;
  std::int32_t* start_kind = nullptr;
  std::int32_t* first_knot = nullptr;

  // For each knot, and the piece that starts there. For s from 0 to 1 along it, the source is
  // s (s - 1) (bend + (s - ½) twist) from the chord.
  int knot_count = 0;
  std::uint8_t* ranks = nullptr;
  PointColumns knots{};
  std::int32_t* kinds = nullptr;
  PointColumns bend{};
  PointColumns twist{};
  PointColumns leaving{};   // The tangents at its segment's start...
  PointColumns arriving{};  // ...and at its end.
  struct Rows {
    float* below = nullptr;
    float* above = nullptr;
    PointColumns value{};
  };
  std::array<Rows, 2> rows{};  // The diagonal is 1.
  float* errors = nullptr;     // No less than each piece's distance from the source.
  PointColumns vertices{};     // The knots, moved so that edges between them keep the area.
};

}  // namespace batten::raster

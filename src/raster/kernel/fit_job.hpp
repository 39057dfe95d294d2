// What the kernels need to plan a spline's knots and to check it. Each list has an entry for each
// curve or piece, and lengths are floats, as they decide only where knots go.
#pragma once

#include <array>

namespace batten::raster {

inline constexpr int fit_batch = 64;

struct alignas(64) FloatList : std::array<float, fit_batch> {};

struct PointList {
  FloatList x;
  FloatList y;
};

/// Curves c1 u + c2 u² + c3 u³, in units of the tolerance.
struct CubicList {
  PointList c1;
  PointList c2;
  PointList c3;
};

struct KnotPlan {
  static constexpr int quarters = 4;

  CubicList curves;
  std::array<FloatList, quarters> needed;  // How many pieces each quarter of a curve takes.
  FloatList count;                         // Their sum, rounded up.
  FloatList piece_length;
  FloatList start_curvature;
  FloatList end_curvature;
};

struct PieceCheck {
  CubicList sources;
  // The piece has its source's ends, and these terms more.
  PointList extra2;
  PointList extra3;
  FloatList squared_error;  // A bound on it.
};

}  // namespace batten::raster

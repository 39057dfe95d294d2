// Cubic splines through given points. This header and its library, batten::spline, need nothing
// but the standard library. docs/splines.md has the mathematics.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "batten/export.h"
#include "batten/rect.hpp"
#include "batten/segment.hpp"

namespace batten {

/// The condition that fixes one end of a spline.
enum class EndKind {
  natural,     ///< The second derivative is zero.
  not_a_knot,  ///< The two pieces at the end are one cubic.
  periodic,    ///< The ends join smoothly. It goes for both ends or neither.
  clamped,     ///< The first derivative is given.
  curvature,   ///< The second derivative is given.
};

/// The condition at one end.
template <typename Value>
struct SplineEnd {
  EndKind kind = EndKind::natural;  ///< Which condition holds there.
  Value value{};                    ///< The derivative that `clamped` or `curvature` gives.
};

/// The end conditions and the corners.
template <typename Value>
struct SplineOptions {
  SplineEnd<Value> start{};  ///< The condition at the first knot.
  SplineEnd<Value> end{};    ///< The condition at the last knot.
  /// The indices of knots where the slope may jump. The spline is natural on both sides of each.
  std::vector<std::size_t> corners{};
};

/// A piecewise cubic whose first and second derivatives are continuous, except at corners. `Value`
/// is `double` or `Point`. It never changes, so any number of threads may share it.
template <typename Value>
class BATTEN_API CubicSpline {
 public:
  /// Solves in linear time. Needs two or more knots that rise strictly, as many values, and all of
  /// them finite; a periodic spline's last value repeats its first. Else throws `invalid_argument`.
  BATTEN_CXX_API CubicSpline(std::vector<double> knots, std::vector<Value> values,
                             const SplineOptions<Value>& options = {});

  /// The positions at which the pieces meet, as they were given.
  [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
  /// The value at each knot, as they were given.
  [[nodiscard]] const std::vector<Value>& values() const { return values_; }
  /// The second derivative at each knot.
  [[nodiscard]] const std::vector<Value>& second_derivatives() const { return second_derivatives_; }
  /// Whether its ends join.
  [[nodiscard]] bool is_periodic() const { return periodic_; }

  /// The value, or the derivative of an order up to 3. At a knot it is that of the piece that
  /// starts there. Past the ends a periodic spline repeats, and any other's end piece goes on.
  BATTEN_CXX_API Value operator()(double t, int order = 0) const;
  /// The same at many positions, in time linear in their number and the knots' if they are sorted.
  [[nodiscard]] BATTEN_CXX_API std::vector<Value> evaluate(std::span<const double> positions,
                                                           int order = 0) const;

  /// The exact integral between two positions. It changes sign if `to` is less than `from`.
  [[nodiscard]] BATTEN_CXX_API Value integral(double from, double to) const;
  /// The integral of the squared second derivative, from the first knot to the last.
  [[nodiscard]] BATTEN_CXX_API double bending_energy() const;
  /// The piece that starts at knot `piece`, as c[0] + c[1] s + c[2] s² + c[3] s³ with s the
  /// distance from that knot.
  [[nodiscard]] BATTEN_CXX_API std::array<Value, 4> coefficients(std::size_t piece) const;

  // These treat it as a curve in the plane, which for numbers is their graph.
  /// The curvature at `t`: positive where the curve turns from +x towards +y, and 0 where it stands
  /// still.
  [[nodiscard]] BATTEN_CXX_API double curvature(double t) const;
  /// The length of the curve from the first knot to the last, to about twelve digits.
  [[nodiscard]] BATTEN_CXX_API double arc_length() const;
  /// The tight box from the first knot to the last.
  [[nodiscard]] BATTEN_CXX_API Rect bounds() const;
  /// The same curve exactly, one Bézier for each piece.
  [[nodiscard]] BATTEN_CXX_API std::vector<Segment> to_beziers() const;

 private:
  [[nodiscard]] double wrapped(double t) const;
  [[nodiscard]] std::size_t piece_at(double t, std::size_t guess) const;

  std::vector<double> knots_;
  std::vector<Value> values_;
  std::vector<Value> second_derivatives_;
  bool periodic_ = false;
};

extern template class CubicSpline<double>;
extern template class CubicSpline<Point>;

/// A function y(x), with the x as its knots.
using Spline = CubicSpline<double>;
/// A curve in the plane, with a parameter for each point as its knots.
using Curve = CubicSpline<Point>;

/// How far a curve's parameter advances from each point to the next.
enum class Parameter {
  chord,        ///< By their distance, which keeps the speed near 1.
  centripetal,  ///< By the root of that, which overshoots less at sharp turns.
  uniform,      ///< By 1.
};

/// How a curve is put through points.
struct CurveOptions {
  bool closed = false;  ///< The same as periodic ends. The first point need not be repeated.
  Parameter parameter = Parameter::chord;  ///< How the knots are spaced.
  SplineEnd<Point> start{};                ///< The condition at the first point.
  SplineEnd<Point> end{};                  ///< The condition at the last point.
  std::vector<std::size_t> corners{};      ///< The indices of points where the direction may jump.
};

/// The curve through points in the order given. Neighbours that repeat count as one point, and at
/// least two must differ.
BATTEN_CXX_API Curve curve_through(std::span<const Point> points, const CurveOptions& options = {});

/// The graph of the spline y(x) through points whose x rise strictly: a curve with x as its
/// parameter. It does not repeat past its ends, even if the function is periodic.
BATTEN_CXX_API Curve graph_through(std::span<const Point> points,
                                   const SplineEnd<double>& start = {},
                                   const SplineEnd<double>& end = {});
/// The same with corners: the indices of points where the slope may jump.
BATTEN_CXX_API Curve graph_through(std::span<const Point> points, const SplineEnd<double>& start,
                                   const SplineEnd<double>& end,
                                   const std::vector<std::size_t>& corners);

}  // namespace batten

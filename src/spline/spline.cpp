#include "batten/spline.hpp"

#include <algorithm>
#include <string>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "spline/cubic_measures.hpp"
#include "spline/second_derivatives.hpp"

namespace batten {

using namespace spline;

namespace {

// So that one template serves numbers and points. A number v at t is the point (t, v).
double product(double a, double b) {
  return a * b;
}
double product(Point a, Point b) {
  return dot(a, b);
}
bool is_finite_value(double value) {
  return std::isfinite(value);
}
bool is_finite_value(Point value) {
  return is_finite(value);
}
Point in_plane(double x, double value) {
  return {x, value};
}
Point in_plane(double /*x*/, Point value) {
  return value;
}

[[noreturn]] void reject_spline(const std::string& cause) {
  throw Error(ErrorCode::invalid_argument, "spline", cause);
}

template <typename Value>
void check_spline(const std::vector<double>& knots, const std::vector<Value>& values,
                  const SplineOptions<Value>& options) {
  if (knots.size() != values.size()) reject_spline("it needs as many values as knots");
  if (knots.size() < 2) reject_spline("it needs at least two different points");
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (!std::isfinite(knots[i]) || !is_finite_value(values[i]))
      reject_spline("knot " + std::to_string(i) + " or its value is not finite");
    if (i > 0 && knots[i] <= knots[i - 1])
      reject_spline("knot " + std::to_string(i) + " is not above the one before it");
  }
  if (!is_finite_value(options.start.value) || !is_finite_value(options.end.value))
    reject_spline("an end value is not finite");
  if ((options.start.kind == EndKind::periodic) != (options.end.kind == EndKind::periodic))
    reject_spline("both ends must be periodic, or neither");
  for (const std::size_t corner : options.corners)
    require_in_range("corner", static_cast<double>(corner), 0,
                     static_cast<double>(knots.size() - 1));
}

// The ends of sampled periodic data may differ by rounding, as sin(2π) does from 0.
template <typename Value>
void join_ends(std::vector<Value>& values) {
  double largest = 0;
  for (const Value& value : values) largest = std::max(largest, product(value, value));
  const Value gap = values.back() - values.front();
  if (product(gap, gap) > 1e-26 * largest)
    reject_spline("periodic ends need the last value to equal the first");
  values.back() = values.front();
}

template <typename Value>
Value derivative_of(const std::array<Value, 4>& c, double s, int order) {
  switch (order) {
    case 0:
      return c[0] + (c[1] + (c[2] + c[3] * s) * s) * s;
    case 1:
      return c[1] + (c[2] * 2 + c[3] * (3 * s)) * s;
    case 2:
      return c[2] * 2 + c[3] * (6 * s);
    case 3:
      return c[3] * 6;
    default:
      throw_out_of_range("order of the derivative", order, 0, 3);
  }
}

template <typename Value>
Value integral_of(const std::array<Value, 4>& c, double s) {
  return (c[0] + (c[1] * 0.5 + (c[2] * (1.0 / 3) + c[3] * (s / 4)) * s) * s) * s;
}

template <typename Value>
Cubic piece_in_plane(const CubicSpline<Value>& spline, std::size_t piece) {
  const auto c = spline.coefficients(piece);
  const double start = spline.knots()[piece];
  const double h = spline.knots()[piece + 1] - start;
  return {in_plane(start, c[0]), in_plane(1, c[1]) * h, in_plane(0, c[2]) * h * h,
          in_plane(0, c[3]) * h * h * h};
}

}  // namespace

template <typename Value>
CubicSpline<Value>::CubicSpline(std::vector<double> knots, std::vector<Value> values,
                                const SplineOptions<Value>& options)
    : knots_(std::move(knots)),
      values_(std::move(values)),
      periodic_(options.start.kind == EndKind::periodic) {
  check_spline(knots_, values_, options);
  if (periodic_) join_ends(values_);
  second_derivatives_ = SecondDerivativeSolver<Value>(knots_, values_, options).solve();
  if (!std::all_of(second_derivatives_.begin(), second_derivatives_.end(),
                   [](Value v) { return is_finite_value(v); })) {
    reject_spline("its derivatives overflow; scale the data");
  }
}

template <typename Value>
std::array<Value, 4> CubicSpline<Value>::coefficients(std::size_t piece) const {
  require_in_range("piece", static_cast<double>(piece), 0, static_cast<double>(knots_.size() - 2));
  const double h = knots_[piece + 1] - knots_[piece];
  const Value from = second_derivatives_[piece];
  const Value to = second_derivatives_[piece + 1];
  return {values_[piece],
          (values_[piece + 1] - values_[piece]) * (1 / h) - (from * 2 + to) * (h / 6), from * 0.5,
          (to - from) * (1 / (6 * h))};
}

template <typename Value>
double CubicSpline<Value>::wrapped(double t) const {
  if (!periodic_ || (t >= knots_.front() && t <= knots_.back())) return t;
  const double period = knots_.back() - knots_.front();
  const double rest = std::fmod(t - knots_.front(), period);
  return knots_.front() + (rest < 0 ? rest + period : rest);
}

// Gallops ahead from the guess, which takes the logarithm of the distance and not of the count.
template <typename Value>
std::size_t CubicSpline<Value>::piece_at(double t, std::size_t guess) const {
  std::size_t low = t >= knots_[guess] ? guess : 0;
  std::size_t high = low + 1;
  const std::size_t last = knots_.size() - 1;
  for (std::size_t stride = 1; high < last && t >= knots_[high]; stride *= 2) {
    low = high;
    high = std::min(high + stride, last);
  }
  return static_cast<std::size_t>(
      std::upper_bound(knots_.data() + low + 1, knots_.data() + high, t) - knots_.data() - 1);
}

template <typename Value>
Value CubicSpline<Value>::operator()(double t, int order) const {
  t = wrapped(t);
  if (order == 0 && t == knots_.back()) return values_.back();
  const std::size_t piece = piece_at(t, 0);
  return derivative_of(coefficients(piece), t - knots_[piece], order);
}

template <typename Value>
std::vector<Value> CubicSpline<Value>::evaluate(std::span<const double> positions,
                                                int order) const {
  std::vector<Value> results;
  results.reserve(positions.size());
  std::size_t piece = 0;
  for (const double position : positions) {
    const double t = wrapped(position);
    piece = piece_at(t, piece);
    results.push_back(order == 0 && t == knots_.back()
                          ? values_.back()
                          : derivative_of(coefficients(piece), t - knots_[piece], order));
  }
  return results;
}

template <typename Value>
Value CubicSpline<Value>::integral(double from, double to) const {
  if (from > to) return integral(to, from) * -1;
  const double start = wrapped(from);
  const double end = wrapped(to);
  if (periodic_ && (start != from || end != to) && std::isfinite(start + end)) {
    const double periods =
        std::floor(((to - end) - (from - start)) / (knots_.back() - knots_.front()) + 0.5);
    return integral(start, end) + integral(knots_.front(), knots_.back()) * periods;
  }
  std::size_t piece = piece_at(start, 0);
  Value sum = integral_of(coefficients(piece), start - knots_[piece]) * -1;
  for (const std::size_t last = piece_at(end, piece); piece < last; ++piece) {
    sum = sum + integral_of(coefficients(piece), knots_[piece + 1] - knots_[piece]);
  }
  return sum + integral_of(coefficients(piece), end - knots_[piece]);
}

template <typename Value>
double CubicSpline<Value>::bending_energy() const {
  double energy = 0;
  for (std::size_t i = 1; i < knots_.size(); ++i) {
    const Value a = second_derivatives_[i - 1];
    const Value b = second_derivatives_[i];
    energy += (knots_[i] - knots_[i - 1]) * (product(a, a) + product(a, b) + product(b, b)) / 3;
  }
  return energy;
}

template <typename Value>
double CubicSpline<Value>::curvature(double t) const {
  const Point velocity = in_plane(1, (*this)(t, 1));
  const double speed = length(velocity);
  return speed == 0 ? 0 : cross(velocity, in_plane(0, (*this)(t, 2))) / (speed * speed * speed);
}

template <typename Value>
double CubicSpline<Value>::arc_length() const {
  double total = 0;
  for (std::size_t piece = 0; piece + 1 < knots_.size(); ++piece)
    total += arc_length_of(piece_in_plane(*this, piece));
  return total;
}

template <typename Value>
Rect CubicSpline<Value>::bounds() const {
  Rect box = united(no_bounds, in_plane(knots_.back(), values_.back()));
  for (std::size_t piece = 0; piece + 1 < knots_.size(); ++piece)
    box = united(box, bounds_before_end(piece_in_plane(*this, piece)));
  return box;
}

template <typename Value>
std::vector<Segment> CubicSpline<Value>::to_beziers() const {
  std::vector<Segment> segments;
  segments.reserve(knots_.size() - 1);
  for (std::size_t piece = 0; piece + 1 < knots_.size(); ++piece) {
    segments.push_back(
        to_segment(piece_in_plane(*this, piece), in_plane(knots_[piece + 1], values_[piece + 1])));
  }
  return segments;
}

template class CubicSpline<double>;
template class CubicSpline<Point>;

}  // namespace batten

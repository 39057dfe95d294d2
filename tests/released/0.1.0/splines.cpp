#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(EndKind::natural, EndKind::not_a_knot, EndKind::periodic,
                              EndKind::clamped, EndKind::curvature));
static_assert(count_from_zero(Parameter::chord, Parameter::centripetal, Parameter::uniform));
static_assert(std::is_same_v<Spline, CubicSpline<double>>);
static_assert(std::is_same_v<Curve, CubicSpline<Point>>);

template <typename Value>
void check_spline_options(Value value) {
  using End = SplineEnd<Value>;
  using Options = SplineOptions<Value>;
  for (const End& end :
       {End{EndKind::clamped, value}, End{.kind = EndKind::clamped, .value = value}}) {
    FIELD(end, kind, EndKind::natural, EndKind::clamped);
    FIELD(end, value, {}, value);
  }
  for (const Options& options :
       {Options{{EndKind::clamped}, {EndKind::curvature}, {1, 2}},
        Options{.start = {EndKind::clamped}, .end = {EndKind::curvature}, .corners = {1, 2}}}) {
    FIELD(options, start.kind, EndKind::natural, EndKind::clamped);
    FIELD(options, end.kind, EndKind::natural, EndKind::curvature);
    FIELD(options, corners, {}, std::vector<std::size_t>{1, 2});
    CHECK(as<End>(options.start).value == as<End>(options.end).value);
  }
}

// With its true end conditions, the spline through three points of y = t² is that parabola.
// `graph` makes a value of an x and a y, and `y_of` takes the y back.
template <typename Value>
void check_parabola(Value (*graph)(double, double), double (*y_of)(Value)) {
  const std::vector<double> knots{0, 1, 2};
  const std::vector<Value> values{graph(0, 0), graph(1, 1), graph(2, 4)};
  const CubicSpline<Value> spline(
      knots, values, {{EndKind::clamped, graph(1, 0)}, {EndKind::curvature, graph(0, 2)}});
  CHECK(is(spline.knots(), knots) && is(spline.values(), values));
  CHECK(near(y_of(as<std::vector<Value>>(spline.second_derivatives()).at(1)), 2));
  CHECK(is(spline.is_periodic(), false));
  CHECK(near(y_of(as<Value>(spline(1.5))), 2.25) && near(y_of(spline(1.5, 1)), 3));
  CHECK(near(y_of(as<std::vector<Value>>(spline.evaluate(knots)).at(2)), 4));
  CHECK(near(y_of(spline.evaluate(knots, 2).at(0)), 2));
  CHECK(near(y_of(as<Value>(spline.integral(0.5, 1.5))), 3.25 / 3));
  CHECK(near(spline.bending_energy(), 8));
  CHECK(near(y_of(as<std::array<Value, 4>>(spline.coefficients(1))[1]), 2));
  CHECK(near(spline.curvature(0.5), std::sqrt(0.5)));
  CHECK(near(spline.arc_length(), std::sqrt(17.0) + std::asinh(4.0) / 4));
  CHECK(near(as<Rect>(spline.bounds()).right, 2) && near(spline.bounds().bottom, 4));
  CHECK(near(as<std::vector<Segment>>(spline.to_beziers()).at(1).control1.y, 5.0 / 3));

  CubicSpline<Value> natural = {knots, values};
  CHECK(near(y_of(natural.second_derivatives().at(1)), 3));
  natural = spline;
  CHECK(near(natural.bending_energy(), 8));
  CHECK(throws(ErrorCode::invalid_argument, [&] { return CubicSpline<Value>({0, 1}, values); }));
}

void check_curves() {
  for (const CurveOptions& options :
       {CurveOptions{true, Parameter::uniform, {EndKind::clamped}, {EndKind::curvature}, {1, 2}},
        CurveOptions{.closed = true,
        .parameter = Parameter::uniform,
        .start = {EndKind::clamped},
        .end = {EndKind::curvature},
        .corners = {1, 2}}}) {
    FIELD(options, closed, false, true);
    FIELD(options, parameter, Parameter::chord, Parameter::uniform);
    FIELD(options, start.kind, EndKind::natural, EndKind::clamped);
    FIELD(options, end.kind, EndKind::natural, EndKind::curvature);
    FIELD(options, corners, {}, std::vector<std::size_t>{1, 2});
    CHECK(as<SplineEnd<Point>>(options.start).value == as<SplineEnd<Point>>(options.end).value);
  }
  const std::vector<Point> triangle{{0, 0}, {3, 0}, {3, 4}};
  CHECK(near(as<Curve>(curve_through(triangle)).knots().back(), 7));
  const Curve closed = curve_through(triangle, {true, Parameter::uniform});
  CHECK(closed.is_periodic() && near(closed.knots().back(), 3));
}

}  // namespace

void check_splines() {
  check_spline_options(1.5);
  check_spline_options(Point{1, 2});
  check_parabola<double>([](double, double y) { return y; }, [](double y) { return y; });
  check_parabola<Point>(
      [](double x, double y) {
        return Point{x, y};
      },
      [](Point p) { return p.y; });
  check_curves();
}

}  // namespace released

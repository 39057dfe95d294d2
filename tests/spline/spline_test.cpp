#include <numbers>

#include <nlohmann/json.hpp>

#include "spline/dense_solver.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

using Numbers = std::vector<double>;
constexpr std::array open_kinds{EndKind::natural, EndKind::not_a_knot, EndKind::clamped,
                                EndKind::curvature};

struct Case {
  Numbers x;
  Numbers y;
  SplineOptions<double> ends;

  [[nodiscard]] Spline spline() const { return {x, y, ends}; }
};

// Every pair of end conditions, and periodic ends, on uneven knots.
std::vector<Case> cases_with(std::size_t fewest, std::size_t most) {
  Random random(9);
  std::vector<Case> cases;
  for (std::size_t count = fewest; count <= most; ++count) {
    for (std::size_t kinds = 0; kinds <= 16; ++kinds) {
      Case& c = cases.emplace_back(Case{{random.real(-5, 5)},
                                        {random.real(-5, 5)},
                                        {{open_kinds[kinds % 4], random.real(-3, 3)},
                                         {open_kinds[kinds / 4 % 4], random.real(-3, 3)}}});
      while (c.x.size() < count) {
        c.x.push_back(c.x.back() + random.real(0.1, 2));
        c.y.push_back(random.real(-5, 5));
      }
      if (kinds == 16) c.ends.start.kind = c.ends.end.kind = EndKind::periodic;
      if (kinds == 16) c.y.back() = c.y.front();
    }
  }
  return cases;
}

void expect_coefficients(const Spline& spline, const Coefficients& expected) {
  for (std::size_t piece = 0; piece < expected.size(); ++piece) {
    for (std::size_t k = 0; k < 4; ++k)
      EXPECT_NEAR(spline.coefficients(piece)[k], expected[piece][k],
                  1e-9 * (1 + std::abs(expected[piece][k])));
  }
}

TEST(Spline, TheNaturalSplineThroughThreePoints) {
  const Spline spline({0, 1, 2}, {0, 1, 16});
  EXPECT_DOUBLE_EQ(spline(1, 2), 21);
  for (const double x : {0.0, 0.3, 0.9}) EXPECT_NEAR(spline(x), 3.5 * x * x * x - 2.5 * x, 1e-12);
  for (const double x : {1.0, 1.4, 1.7, 2.0})
    EXPECT_NEAR(spline(x), -3.5 * x * x * x + 21 * x * x - 23.5 * x + 7, 1e-12);
  EXPECT_NEAR(spline.bending_energy(), 2 * 21 * 21 / 3.0, 1e-12);
}

TEST(Spline, AKnownSplineIsRecoveredFromItsKnotsAndEndSlopes) {
  const Spline spline({0, 1, 2}, {0, 2, 13}, {{EndKind::clamped, 0}, {EndKind::clamped, 19}});
  expect_coefficients(spline, {{0, 0, 1, 1}});
  EXPECT_NEAR(spline(1.5, 3), 12, 1e-12);
  for (const double x : {1.0, 1.2, 1.7, 2.0})
    EXPECT_NEAR(spline(x), -1 + 3 * x - 2 * x * x + 2 * x * x * x, 1e-12);
}

TEST(Spline, AgreesWithTheDenseSolver) {
  std::vector<Case> cases = cases_with(4, 9);
  cases.push_back({{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5}, {}});
  for (const Case& c : cases) expect_coefficients(c.spline(), dense_spline(c.x, c.y, c.ends));
}

TEST(Spline, AgreesWithScipyForEveryEndConditionFromTwoPointsUp) {
  need_python_module("scipy");
  const std::vector<Case> cases = cases_with(2, 12);
  nlohmann::json input;
  for (const Case& c : cases) {
    const auto end = [](const SplineEnd<double>& e) -> nlohmann::json {
      if (e.kind == EndKind::clamped || e.kind == EndKind::curvature)
        return {e.kind == EndKind::clamped ? 1 : 2, e.value};
      return e.kind == EndKind::natural    ? "natural"
             : e.kind == EndKind::periodic ? "periodic"
                                           : "not-a-knot";
    };
    input.push_back({c.x, c.y, end(c.ends.start), end(c.ends.end)});
  }
  const char* script =
      "import json, sys\nfrom scipy.interpolate import CubicSpline\n"
      "print(json.dumps([CubicSpline(x, y, bc_type=a if a == 'periodic' else (a, "
      "b)).c[::-1].T.tolist()\n"
      "                  for x, y, a, b in json.load(sys.stdin)]))";
  const RunResult result = run_program({"/usr/bin/python3", "-c", script}, {.input = input.dump()});
  ASSERT_EQ(result.status, 0) << result.err;
  const auto expected = nlohmann::json::parse(result.out).get<std::vector<Coefficients>>();
  for (std::size_t i = 0; i < cases.size(); ++i) {
    SCOPED_TRACE(input[i].dump());
    expect_coefficients(cases[i].spline(), expected[i]);
  }
}

TEST(Spline, InterpolatesAndIsC2) {
  for (const Case& c : cases_with(2, 20)) {
    const Spline spline = c.spline();
    EXPECT_EQ(spline.evaluate(c.x), c.y);
    for (std::size_t i = 1; i + 1 < c.x.size(); ++i) {
      for (const int order : {0, 1, 2})
        EXPECT_NEAR(spline(std::nextafter(c.x[i], -99), order), spline(c.x[i], order), 1e-9);
    }
  }
}

TEST(Spline, ReproducesCubicsExactly) {
  const auto cubic = [](double x) { return 2 - x + 0.5 * x * x + 0.25 * x * x * x; };
  for (Case c : cases_with(4, 8)) {
    std::transform(c.x.begin(), c.x.end(), c.y.begin(), cubic);
    const double a = c.x.front();
    const double b = c.x.back();
    c.ends = {{EndKind::clamped, -1 + a + 0.75 * a * a},
              {c.ends.end.kind == EndKind::curvature ? EndKind::curvature : EndKind::not_a_knot,
               1 + 1.5 * b}};
    for (const double x : {a - 1, (a + b) / 2, b + 1}) EXPECT_NEAR(c.spline()(x), cubic(x), 1e-8);
    EXPECT_NEAR(c.spline().integral(2, 0), -(4 - 2 + 4.0 / 3 + 1), 1e-6);
  }
}

TEST(Spline, TheClampedSplineConvergesAtTheFourthOrder) {
  const auto error_with = [](int pieces) {
    Case c{{}, {}, {{EndKind::clamped, 1}, {EndKind::clamped, std::cos(3)}}};
    for (int i = 0; i <= pieces; ++i) c.y.push_back(std::sin(c.x.emplace_back(3.0 * i / pieces)));
    const Spline spline = c.spline();
    double worst = 0;
    for (int i = 0; i < 3000; ++i)
      worst = std::max(worst, std::abs(spline(i / 1000.0) - std::sin(i / 1000.0)));
    return worst;
  };
  for (const int pieces : {8, 16, 32})
    EXPECT_NEAR(error_with(pieces) / error_with(2 * pieces), 16, 0.7);
}

TEST(Spline, TheNaturalSplineBendsLessThanAnyPerturbedInterpolant) {
  Random random(10);
  for (const Case& c : cases_with(2, 8)) {
    const Spline natural(c.x, c.y);
    Case other = c;  // Other ends, and one more point off the natural spline.
    const double extra = (c.x[0] + c.x[1]) / 2;
    other.x.insert(other.x.begin() + 1, extra);
    other.y.insert(other.y.begin() + 1, natural(extra) + random.real(-0.1, 0.1));
    EXPECT_LT(natural.bending_energy(), other.spline().bending_energy());
    EXPECT_LE(natural.bending_energy(), c.spline().bending_energy() * (1 + 1e-12));
  }
}

TEST(Spline, APeriodicSplineRepeatsAndIntegratesOverManyPeriods) {
  const Spline spline({1, 2, 4}, {5, 8, 5}, {{EndKind::periodic}, {EndKind::periodic}});
  EXPECT_NEAR(spline(-7.5), spline(1.5), 1e-12);
  EXPECT_NEAR(spline.integral(-7.5, 8), spline.integral(1.5, 2) + 5 * spline.integral(1, 4), 1e-10);
}

TEST(Spline, NamesBadInput) {
  const auto error_for = [](const Case& c) {
    return error_from(ErrorCode::invalid_argument, [&] { static_cast<void>(c.spline()); });
  };
  EXPECT_THAT(error_for({{1}, {1}, {}}), HasSubstr("at least two"));
  EXPECT_THAT(error_for({{1, 3, 2}, {1, 1, 1}, {}}), HasSubstr("knot 2"));
  EXPECT_THAT(error_for({{1, 2}, {1, NAN}, {}}), HasSubstr("not finite"));
  EXPECT_THAT(error_for({{1, 2}, {1, 2}, {{EndKind::periodic}, {EndKind::periodic}}}),
              HasSubstr("equal the first"));
}

TEST(Curve, AClosedCurveThroughACircleMeasuresAsOne) {
  std::vector<Point> points;
  for (int i = 0; i <= 200; ++i)
    points.push_back(Point{std::cos(i * std::numbers::pi / 100 + 0.01),
                           std::sin(i * std::numbers::pi / 100 + 0.01)} *
                     3);
  const Curve circle = curve_through(points, {.closed = true});
  EXPECT_EQ(circle.knots().size(), 201U);
  EXPECT_NEAR(circle.arc_length(), 6 * std::numbers::pi, 1e-7);
  EXPECT_NEAR(circle.curvature(1.234), 1.0 / 3, 1e-4);
  EXPECT_NEAR(circle.bounds().right, 3, 1e-7);
  const Segment s = circle.to_beziers()[7];
  const Point middle = (s.start + (s.control1 + s.control2) * 3 + s.end) * 0.125;
  EXPECT_NEAR(middle.x, circle((circle.knots()[7] + circle.knots()[8]) / 2).x, 1e-13);
}

TEST(Curve, RepeatedPointsAreMergedAndTheClosingPointIsOptional) {
  const Curve line = curve_through(std::vector<Point>{{0, 0}, {0, 0}, {1, 1}});
  EXPECT_NEAR(line(std::sqrt(0.5)).y, 0.5, 1e-15);
  std::vector<Point> square{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  const Curve open_ended = curve_through(square, {.closed = true});
  square.push_back({0, 0});
  EXPECT_EQ(curve_through(square, {.closed = true}).second_derivatives(),
            open_ended.second_derivatives());
  for (const int order : {1, 2}) EXPECT_NEAR(open_ended(0, order).x, open_ended(4, order).x, 1e-14);
}

TEST(Curve, ParametersAndCorners) {
  const std::vector<Point> points{{0, 0}, {4, 0}, {4, 9}};
  EXPECT_THAT(curve_through(points).knots(), ElementsAre(0, 4, 13));
  EXPECT_THAT(curve_through(points, {.parameter = Parameter::centripetal}).knots(),
              ElementsAre(0, 2, 5));
  EXPECT_THAT(curve_through(points, {.parameter = Parameter::uniform}).knots(),
              ElementsAre(0, 1, 2));
  EXPECT_NEAR(curve_through(points, {.corners = {1}}).arc_length(), 13, 1e-12);
  EXPECT_NEAR(curve_through(points, {.closed = true, .corners = {0, 1, 2}}).arc_length(),
              13 + std::sqrt(97), 1e-12);
}

}  // namespace
}  // namespace batten::test

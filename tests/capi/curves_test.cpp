// The C API's splines, beside the formulas of curves that they reproduce.

#include <cmath>
#include <numbers>

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

// The parabola (t, t²) from -1 to 2, which not-a-knot ends reproduce exactly.
std::shared_ptr<batten_curve> parabola_curve() {
  const std::array<batten_point, 4> points{{{-1, 1}, {0.5, 0.25}, {1, 1}, {2, 4}}};
  const std::array knots{-1.0, 0.5, 1.0, 2.0};
  auto options = defaults(batten_curve_options_init);
  options.start = options.end = BATTEN_END_NOT_A_KNOT;
  options.knots = knots.data();
  return made(batten_curve_destroy, batten_curve_create, points.data(), points.size(), &options);
}

TEST(CCurves, AParabolaHasItsLengthEnergyAndBounds) {
  const auto info = got<batten_curve_info>(batten_curve_get_info, parabola_curve().get());
  const auto length_to = [](double t) {
    return t * std::hypot(1, 2 * t) / 2 + std::asinh(2 * t) / 4;
  };
  EXPECT_THAT(numbers(info.knot_count, info.first_knot, info.last_knot), ElementsAre(4, -1, 2));
  EXPECT_NEAR(info.arc_length, length_to(2) - length_to(-1), 1e-9);
  EXPECT_NEAR(info.bending_energy, 2 * 2 * 3, 1e-9);
  EXPECT_THAT(numbers(info.bounds), are_about(-1, 0, 2, 4));
}

TEST(CCurves, AParabolaHasItsDerivativesCurvatureAndIntegral) {
  const auto curve = parabola_curve();
  const double t = 1.5;
  EXPECT_THAT(numbers(got<batten_point>(batten_curve_evaluate, curve.get(), &t, 1U, 1)),
              are_about(1, 3));
  EXPECT_THAT(numbers(got<batten_point>(batten_curve_evaluate, curve.get(), &t, 1U, 2)),
              are_about(0, 2));
  EXPECT_NEAR(got<double>(batten_curve_get_curvature, curve.get(), t),
              2 / std::pow(1 + 4 * t * t, 1.5), 1e-9);
  EXPECT_THAT(numbers(got<batten_point>(batten_curve_integrate, curve.get(), 0, t)),
              are_about(t * t / 2, t * t * t / 3));
}

TEST(CCurves, AClosedCurveThroughACircleTurnsAsItDoes) {
  constexpr double turn = 2 * std::numbers::pi;
  auto options = defaults(batten_curve_options_init);
  options.closed = 1;
  options.parameter = BATTEN_PARAMETER_UNIFORM;
  for (const double sign : {1, -1}) {
    std::vector<batten_point> points(64);
    for (int i = 0; i < 64; ++i)
      points[i] = {5 * std::cos(turn * i / 64), sign * 5 * std::sin(turn * i / 64)};
    const auto curve =
        made(batten_curve_destroy, batten_curve_create, points.data(), points.size(), &options);
    const auto info = got<batten_curve_info>(batten_curve_get_info, curve.get());
    EXPECT_EQ(info.last_knot, 64);
    EXPECT_NEAR(info.arc_length, 5 * turn, 1e-4);
    EXPECT_NEAR(got<double>(batten_curve_get_curvature, curve.get(), 0.3), sign / 5, 1e-3);
  }
}

TEST(CCurves, ACornerLeavesStraightChords) {
  const std::array<batten_point, 3> points{{{0, 0}, {3, 4}, {15, -1}}};
  const std::size_t corner = 1;
  auto options = defaults(batten_curve_options_init);
  options.corners = &corner;
  options.corner_count = 1;
  const auto curve =
      made(batten_curve_destroy, batten_curve_create, points.data(), points.size(), &options);
  const auto info = got<batten_curve_info>(batten_curve_get_info, curve.get());
  EXPECT_THAT(numbers(info.last_knot, info.arc_length, info.bending_energy),
              are_about(5 + 13, 5 + 13, 0));
}

}  // namespace
}  // namespace batten::test

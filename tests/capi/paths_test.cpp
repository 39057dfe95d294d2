// The C API's paths, beside their areas and exact coverage.

#include <numbers>

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class CPaths : public testing::Test {
 protected:
  static constexpr int side = 32;
  static constexpr double pi = std::numbers::pi;

  static std::vector<std::uint8_t> mask_of(const batten_path* shape,
                                           const batten_fill_options* options = nullptr) {
    std::vector<std::uint8_t> mask(side * side, 99);  // Every byte must be set.
    succeeds(batten_path_draw_mask(shape, options, mask.data(), side, side, side));
    return mask;
  }

  static double area_of(const batten_path* shape, const batten_fill_options* options = nullptr) {
    const std::vector<std::uint8_t> mask = mask_of(shape, options);
    return std::accumulate(mask.begin(), mask.end(), 0.0) / 255;
  }

  [[nodiscard]] int levels_from(const reference::Shape& shape) const {
    return reference::exact_coverage({shape}, side, side).levels_off(mask_of(path).data(), side);
  }

  std::shared_ptr<batten_path> owner = made(batten_path_destroy, batten_path_create);
  batten_path* path = owner.get();
};

TEST_F(CPaths, CurvesCoverWhatTheirBeziersDo) {
  succeeds(batten_path_move_to(path, 2, 3));
  succeeds(batten_path_quad_to(path, 20, 1, 29, 12));
  succeeds(batten_path_cubic_to(path, 25, 31, 12, 14, 4, 28));
  EXPECT_LE(levels_from({{{2, 3}, {20, 1}, {29, 12}},
                         {{29, 12}, {25, 31}, {12, 14}, {4, 28}},
                         {{4, 28}, {2, 3}}}),
            1);
}

TEST_F(CPaths, AnOpenContourIsToldFromAClosedOne) {
  for (const bool closed : {false, true}) {
    succeeds(batten_path_move_to(path, 0, 0));
    succeeds(batten_path_line_to(path, 0, 5));
    succeeds(batten_path_line_to(path, 5, 5));
    if (closed) succeeds(batten_path_close(path));
  }
  std::vector<batten_contour> contours(2);
  std::size_t count = 0;
  succeeds(batten_path_get_contours(path, nullptr, 0, &count));
  ASSERT_EQ(count, 2U);
  succeeds(batten_path_get_contours(path, contours.data(), contours.size(), &count));
  EXPECT_THAT(contours,
              ElementsAre(testing::FieldsAre(0U, 3U, 2U, 0), testing::FieldsAre(3U, 3U, 3U, 1)));
}

TEST_F(CPaths, SegmentsAreCubicsAndKnowTheirContours) {
  const batten_rect rect{20, 20, 30, 30};
  succeeds(batten_path_move_to(path, 0, 0));
  succeeds(batten_path_quad_to(path, 3, 9, 12, 0));
  succeeds(batten_path_add_rect(path, &rect, 0, 0));
  const auto segments = listed<batten_segment>(batten_path_get_segments, path);
  ASSERT_EQ(segments.size(), 6U);
  // A quadratic's cubic has its controls two thirds of the way to the one control.
  EXPECT_THAT(numbers(segments[0].control1), are_about(2, 6));
  EXPECT_THAT(numbers(segments[0].control2), are_about(6, 6));
  const batten_segment& back = segments[1];
  EXPECT_THAT(numbers(back.start.x, back.control1.x, back.control2.x, back.end.x),
              are_about(12, 12, 0, 0));
  EXPECT_THAT(numbers(back.contour, segments[2].contour), ElementsAre(0, 1));
}

TEST_F(CPaths, AnEllipseHasItsAreaAndItsPlace) {
  succeeds(batten_path_add_ellipse(path, 15, 10, 12, 7));
  EXPECT_NEAR(area_of(path), pi * 12 * 7, 0.2);
  std::vector<std::uint8_t> mask = mask_of(path);
  EXPECT_THAT(numbers(inked_box({mask.data(), side, side, side, BATTEN_FORMAT_GRAY})),
              ElementsAre(3, 3, 24, 14));
}

TEST_F(CPaths, AnArcsFlagsAndRotationPickItsSector) {
  // From the right of an ellipse about (16, 16) to its bottom. The radii are given turned.
  const auto sector = [](int large_arc, int sweep) {
    const auto slice = made(batten_path_destroy, batten_path_create);
    succeeds(batten_path_move_to(slice.get(), 16, 16));
    succeeds(batten_path_line_to(slice.get(), 28, 16));
    succeeds(batten_path_arc_to(slice.get(), 8, 12, 90, large_arc, sweep, 16, 24));
    return area_of(slice.get());
  };
  EXPECT_NEAR(sector(0, 1), pi * 96 / 4, 0.2);
  EXPECT_NEAR(sector(1, 0), pi * 96 * 3 / 4, 0.2);
  EXPECT_NEAR(sector(0, 0), 96 - pi * 96 / 4, 0.2);
}

TEST_F(CPaths, RoundCornersTakeWhatAnEllipseLeavesOfItsBox) {
  const batten_rect rect{2, 3, 30, 23};
  succeeds(batten_path_add_rect(path, &rect, 6, 4));
  EXPECT_NEAR(area_of(path), 28 * 20 - (4 - pi) * 6 * 4, 0.2);
}

TEST_F(CPaths, ASplineThroughASquareHasTheKnownControls) {
  // A periodic spline through a circle's four compass points has handles of half the radius.
  const std::array<double, 8> points{28, 16, 16, 28, 4, 16, 16, 4};
  succeeds(batten_path_add_spline(path, points.data(), 4, 1));
  EXPECT_LE(levels_from({{{28, 16}, {28, 22}, {22, 28}, {16, 28}},
                         {{16, 28}, {10, 28}, {4, 22}, {4, 16}},
                         {{4, 16}, {4, 10}, {10, 4}, {16, 4}},
                         {{16, 4}, {22, 4}, {28, 10}, {28, 16}}}),
            1);
}

TEST_F(CPaths, AParabolaCoversTwoThirdsOfItsBox) {
  const std::array<batten_point, 4> points{{{4, 2}, {10, 20}, {16, 26}, {28, 2}}};
  auto options = defaults(batten_curve_options_init);
  options.start = options.end = BATTEN_END_NOT_A_KNOT;
  succeeds(batten_path_add_curve(
      path,
      made(batten_curve_destroy, batten_curve_create_graph, points.data(), 4, &options).get()));
  EXPECT_NEAR(area_of(path), 24.0 * 24 * 2 / 3, 0.2);
}

TEST_F(CPaths, ClosingAddsASideAndTwoJoinsToTheStroke) {
  auto pen = defaults(batten_stroke_options_init);
  pen.width = 2;
  const auto stroked_area = [&] {
    return area_of(made(batten_path_destroy, batten_path_create_stroked, path, &pen, 0.001).get());
  };
  succeeds(batten_path_move_to(path, 5, 5));
  succeeds(batten_path_line_to(path, 25, 5));
  succeeds(batten_path_line_to(path, 25, 15));
  succeeds(batten_path_line_to(path, 5, 15));
  EXPECT_NEAR(stroked_area(), 2 * 50, 0.05);
  succeeds(batten_path_close(path));
  EXPECT_NEAR(stroked_area(), 22 * 12 - 18 * 8, 0.05);
  pen.join = BATTEN_JOIN_ROUND;
  EXPECT_NEAR(stroked_area(), 22 * 12 - 18 * 8 - (4 - pi), 0.05);
}

TEST_F(CPaths, AMaskFollowsItsRuleAndItsTransform) {
  for (const batten_rect rect : {batten_rect{0, 0, 10, 10}, batten_rect{2, 2, 6, 6}})
    succeeds(batten_path_add_rect(path, &rect, 0, 0));
  auto options = defaults(batten_fill_options_init);
  EXPECT_EQ(area_of(path, &options), 100);
  options.rule = BATTEN_FILL_EVEN_ODD;
  EXPECT_EQ(area_of(path, &options), 100 - 16);
  options.transform = {2, 0, 1, 1, 1, 3};
  EXPECT_NEAR(area_of(path, &options), 2 * (100 - 16), 0.1);
}

}  // namespace
}  // namespace batten::test

#include "raster/outline/fit.hpp"

#include <algorithm>

#include "raster/outline/fine_fitter.hpp"
#include "raster/random_paths.hpp"
#include "reference/curve_distance.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// The textbook slopes of a spline piece, from its knots and second derivatives.
Point slope_at_start(const spline::Knot& a, const spline::Knot& b) {
  const double h = b.parameter - a.parameter;
  return (b.point - a.point) * (1 / h) - (a.second_derivative * 2 + b.second_derivative) * (h / 6);
}

Point slope_at_end(const spline::Knot& a, const spline::Knot& b) {
  const double h = b.parameter - a.parameter;
  return (b.point - a.point) * (1 / h) + (a.second_derivative + b.second_derivative * 2) * (h / 6);
}

reference::Shape as_beziers(const raster::SplineOutline& outline) {
  reference::Shape shape;
  for (const raster::Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const spline::Knot& a = knots[i - 1];
      const spline::Knot& b = knots[i];
      const Point c = a.point + slope_at_start(a, b) * ((b.parameter - a.parameter) / 3);
      const Point d = b.point - slope_at_end(a, b) * ((b.parameter - a.parameter) / 3);
      shape.push_back({{a.point.x, a.point.y}, {c.x, c.y}, {d.x, d.y}, {b.point.x, b.point.y}});
    }
  }
  return shape;
}

// Pieces share their knots' second derivatives, so equal slopes make a run C2.
testing::AssertionResult is_c2_by_chord_length(std::span<const spline::Knot> knots, RunKind kind) {
  const std::size_t last = knots.size() - 1;
  for (std::size_t i = 1; i <= last; ++i) {
    const double step = knots[i].parameter - knots[i - 1].parameter;
    if (std::abs(step - length(knots[i].point - knots[i - 1].point)) > 1e-8) {
      return testing::AssertionFailure() << "step " << i << " is not its chord";
    }
    if (i == last && kind != RunKind::periodic) break;
    const std::size_t next = i % last;
    if (length(slope_at_end(knots[i - 1], knots[i]) -
               slope_at_start(knots[next], knots[next + 1])) > 1e-7 ||
        knots[i].second_derivative != knots[next].second_derivative) {
      return testing::AssertionFailure() << "it is not C2 at knot " << i;
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_closed_and_c2(const raster::SplineOutline& outline) {
  Point contour_start;
  Point pen;
  for (const raster::Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    if (pen != (run.starts_contour ? contour_start : knots.front().point))
      return testing::AssertionFailure() << "it has a gap";
    if (run.starts_contour) contour_start = knots.front().point;
    pen = knots.back().point;
    if (auto smooth = is_c2_by_chord_length(knots, run.kind); !smooth) return smooth;
  }
  return pen == contour_start ? testing::AssertionSuccess()
                              : testing::AssertionFailure() << "it is open";
}

testing::AssertionResult follows(const raster::SplineOutline& outline, reference::Shape source,
                                 double tolerance) {
  // A contour of one point has no ink, and no spline.
  std::erase_if(source, [](const reference::Bezier& curve) {
    return std::all_of(curve.begin(), curve.end(),
                       [&](auto p) { return p.x == curve[0].x && p.y == curve[0].y; });
  });
  const reference::Shape spline = as_beziers(outline);
  const double distance = std::max(reference::directed_distance(spline, source, tolerance),
                                   reference::directed_distance(source, spline, tolerance));
  if (distance > tolerance)
    return testing::AssertionFailure() << "it strays by " << distance / tolerance << " tolerances";
  return is_closed_and_c2(outline);
}

class FitOfFont : public testing::TestWithParam<const char*> {};

TEST_P(FitOfFont, FollowsEveryGlyphWithClosedC2Runs) {
  const Font font = font_named(GetParam());
  const reference::FontShapes shapes(find_font(GetParam()));
  raster::Fitter fitter;
  for (GlyphId glyph = 0; glyph < font.glyph_count(); glyph += sweep_step) {
    const double size = glyph % 97 == 0 ? 1e6 : glyph % 7 == 0 ? 1024 : 16;
    const double tolerance = raster::fit_tolerance_in_pixels * font.units_per_em() / size;
    ASSERT_TRUE(follows(fitter.fit(font.outline(glyph), Fit::faithful, tolerance),
                        shapes.glyph(glyph), tolerance))
        << "glyph " << glyph << " at " << size;
  }
}

TEST_P(FitOfFont, IsFineAtTextSizesForNearlyEveryGlyph) {
  const Font font = font_named(GetParam());
  const reference::FontShapes shapes(find_font(GetParam()));
  raster::FineFitter fitter(raster::active_kernels());
  raster::EdgeBuffer edges;
  unsigned declined = 0;
  for (GlyphId glyph = 0; glyph < font.glyph_count(); glyph += 5 * sweep_step) {
    const double scale = (glyph % 7 == 0 ? 128.0 : 16.0) / font.units_per_em();
    const Path path = font.outline(glyph);
    if (path.segments().empty()) continue;
    if (!fitter.fit(path, Transform::scale(scale, -scale), glyph % 2 == 0, edges)) {
      declined += 5 * sweep_step;
      continue;
    }
    ASSERT_TRUE(
        follows(fitter.spline(path), shapes.glyph(glyph), raster::fine_fit_tolerance / scale))
        << "glyph " << glyph;
  }
  EXPECT_LT(declined, font.glyph_count() / 20);
}

INSTANTIATE_TEST_SUITE_P(Bundled, FitOfFont, testing::Values(dejavu, garamond, inter),
                         [](const auto& font) { return std::string(font.param, 5); });

TEST(Fit, FollowsCuspsLoopsAndRepeatedPoints) {
  Random random(2);
  raster::Fitter fitter;
  for (unsigned trial = 0; trial < 1500; trial += sweep_step) {
    // A coarse grid makes control points coincide with each other and with the ends.
    const auto point = [&] {
      return Point{100.0 * random.integer(0, 3), 100.0 * random.integer(0, 3)};
    };
    PathBuilder builder;
    for (int i = random.integer(1, 3); i > 0; --i) {
      const std::array points{point(), point(), point()};
      builder.cubic_to(points[0], points[1], points[2]);
    }
    const Path path = builder.build();
    const double tolerance = trial % 2 == 0 ? 0.1 : 0.001;
    ASSERT_TRUE(follows(fitter.fit(path, Fit::faithful, tolerance), to_reference(path), tolerance))
        << "trial " << trial;
  }
}

TEST(Fit, AFineOneFollowsRandomCurvesOrDeclines) {
  Random random(3);
  raster::FineFitter fitter(raster::active_kernels());
  raster::EdgeBuffer edges;
  unsigned fitted = 0;
  for (unsigned trial = 0; trial < 600; trial += sweep_step) {
    const Path path = random_path(
        random, {.extent = trial % 5 == 0 ? 60.0 : 6, .grid = trial % 3 == 0 ? 2.0 : 0});
    if (path.segments().empty() || !fitter.fit(path, {}, trial % 2 == 0, edges)) continue;
    fitted += sweep_step;
    ASSERT_TRUE(follows(fitter.spline(path), to_reference(path), raster::fine_fit_tolerance))
        << trial;
  }
  EXPECT_GT(fitted, 200U);
}

std::vector<RunKind> run_kinds(char32_t character, Fit kind) {
  const Font font = Font::built_in();
  raster::Fitter fitter;
  std::vector<RunKind> kinds;
  for (const raster::Run& run :
       fitter.fit(font.outline(*font.glyph_for(character)), kind, 0.03).runs)
    kinds.push_back(run.kind);
  return kinds;
}

TEST(Fit, KeepsLinesAndCornersAndClosesRoundContoursPeriodically) {
  EXPECT_EQ(run_kinds('H', Fit::faithful), std::vector(12, RunKind::line));
  EXPECT_EQ(run_kinds('o', Fit::faithful), std::vector(2, RunKind::periodic));
  EXPECT_THAT(run_kinds('D', Fit::faithful), testing::Contains(RunKind::clamped).Times(2));
}

TEST(Fit, SmoothIsOnePeriodicSplineThroughTheOnCurvePoints) {
  EXPECT_EQ(run_kinds('H', Fit::smooth), std::vector{RunKind::periodic});
  raster::Fitter fitter;
  const Path square = PathBuilder().line_to({1, 0}).line_to({1, 1}).line_to({0, 1}).build();
  const raster::SplineOutline& outline = fitter.fit(square, Fit::smooth, 0);
  ASSERT_EQ(outline.knots.size(), 5U);
  EXPECT_TRUE(is_closed_and_c2(outline));
  // By symmetry the neighbours cancel in M[-1] + 4 M[0] + M[1] = 6 (P[-1] - 2 P[0] + P[1]).
  EXPECT_NEAR(outline.knots[0].second_derivative.x, 1.5, 1e-12);
  EXPECT_NEAR(outline.knots[0].second_derivative.y, 1.5, 1e-12);
}

// The arch peaks at three quarters of its controls' height.
TEST(Path, HasTightBoundsThatFollowATransform) {
  const Path arch = PathBuilder().move_to({0, 0}).cubic_to({0, 8}, {4, 8}, {4, 0}).build();
  const Rect box = arch.transformed({2, 0, 0, -1, 10, 20}).bounds().value_or(Rect{});
  EXPECT_THAT((std::array{box.left, box.top, box.right, box.bottom}), ElementsAre(10, 14, 18, 20));
  EXPECT_FALSE(Path().bounds());
}

TEST(Path, IsClosedAndHasNoPointSegments) {
  const Path path = PathBuilder()
                        .move_to({5, 5})
                        .move_to({1, 1})
                        .line_to({1, 1})
                        .line_to({2, 1})
                        .line_to({2, 2})
                        .build();
  ASSERT_EQ(path.contour_count(), 1U);
  ASSERT_EQ(path.contour(0).size(), 3U);
  EXPECT_EQ(path.contour(0).back().end, (Point{1, 1}));
  EXPECT_THAT(error_from(ErrorCode::invalid_argument,
                         [] {
                           PathBuilder().line_to({NAN, 0});
                         }),
              HasSubstr("not a number"));
}

}  // namespace
}  // namespace batten::test

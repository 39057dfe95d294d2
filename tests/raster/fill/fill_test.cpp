#include <numeric>

#include "raster/overlap/overlap.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

std::vector<std::uint8_t> filled(const Path& path, int width, int height,
                                 const FillOptions& options = {}) {
  std::vector<std::uint8_t> pixels(static_cast<std::size_t>(width * height), 99);
  fill_path(path, {pixels.data(), width, height, width}, options);
  return pixels;
}

void expect_random_paths_exact(unsigned trials, const PathRecipe& recipe) {
  Random random(3);
  const int side = static_cast<int>(recipe.extent);
  for (unsigned trial = 0; trial < trials; trial += sweep_step) {
    const Path path = random_path(random, recipe);
    for (const auto& [rule, same_rule] : {std::pair{FillRule::non_zero, reference::Rule::non_zero},
                                          {FillRule::even_odd, reference::Rule::even_odd}}) {
      const auto exact = reference::exact_coverage({to_reference(path)}, side, side, same_rule);
      ASSERT_LE(exact.levels_off(filled(path, side, side, {.rule = rule}).data(), side), 1)
          << "trial " << trial;
    }
  }
}

TEST(Fill, RandomPolygonsAreExact) {
  expect_random_paths_exact(2000, {.curves = false});
}

TEST(Fill, PolygonsWithCoincidentEdgesAreExact) {
  expect_random_paths_exact(2000, {.grid = 4, .curves = false});
  expect_random_paths_exact(1000, {.grid = 2.5, .curves = false});
}

TEST(Fill, PolygonsWithNearlyCoincidentEdgesAreExact) {
  for (const double jitter : {1e-12, 1e-6, 1e-3})
    expect_random_paths_exact(700, {.grid = 4, .jitter = jitter, .curves = false});
}

TEST(Fill, RandomCurvesAreExact) {
  expect_random_paths_exact(1000, {});
}

TEST(Fill, CurvesWithCoincidentPointsAreExact) {
  expect_random_paths_exact(1000, {.grid = 4});
}

TEST(Fill, PathsAcrossManyTilesAreExact) {
  expect_random_paths_exact(6, {.extent = 700});
}

TEST(Fill, MatchesAreasKnownByFormula) {
  const Path square = PathBuilder()
                          .move_to({0.5, 0.25})
                          .line_to({2, 0.25})
                          .line_to({2, 2})
                          .line_to({0.5, 2})
                          .build();
  EXPECT_THAT(filled(square, 3, 2), ElementsAre(96, 191, 0, 128, 255, 0));

  // Archimedes: a parabolic segment is two thirds of its box.
  const auto pixels = filled(PathBuilder().quad_to({45, 120}, {90, 0}).build(), 90, 60);
  EXPECT_NEAR(std::accumulate(pixels.begin(), pixels.end(), 0.0) / 255, 90 * 60 * 2.0 / 3, 0.1);
}

TEST(Fill, TheReferenceMatchesAFormulaToo) {
  const auto exact =
      reference::exact_coverage({{{{0, 0}, {45, 120}, {90, 0}}, {{90, 0}, {0, 0}}}}, 90, 60);
  EXPECT_NEAR(std::accumulate(exact.shares.begin(), exact.shares.end(), 0.0), 3600, 0.002);
}

TEST(Fill, ADoubledContourCountsOnceOrNotAtAll) {
  const auto blob = [](int copies) {
    PathBuilder builder;
    for (int i = 0; i < copies; ++i)
      builder.move_to({1, 1}).cubic_to({30, -5}, {5, 30}, {2.5, 9.5});
    return builder.build();
  };
  EXPECT_EQ(filled(blob(50), 16, 16), filled(blob(1), 16, 16));
  EXPECT_THAT(filled(blob(50), 16, 16, {.rule = FillRule::even_odd}), testing::Each(0));
}

TEST(Fill, AWindowOnAVastCurveIsExact) {
  const Path path =
      PathBuilder().move_to({-4e9, 4e9}).quad_to({8.5, -4e9 + 10.6}, {4e9, 4e9}).build();
  const auto exact = reference::exact_coverage({to_reference(path)}, 16, 16);
  EXPECT_NEAR(exact.at(3, 5), 0.7, 1e-3);
  EXPECT_LE(exact.levels_off(filled(path, 16, 16).data(), 16), 1);
}

TEST(Fill, WritesOnlyTheMaskWhateverItsStride) {
  std::vector<std::uint8_t> pixels(8, 7);
  const Path top_row =
      PathBuilder().move_to({-5, -5}).line_to({9, -5}).line_to({9, 1}).line_to({-5, 1}).build();
  fill_path(top_row, {&pixels[4], 3, 2, -4});
  EXPECT_THAT(pixels, ElementsAre(0, 0, 0, 7, 255, 255, 255, 7));
  EXPECT_THAT(error_from(ErrorCode::invalid_argument,
                         [&] {
                           fill_path(top_row, {pixels.data(), 3, 2, 2});
                         }),
              HasSubstr("stride"));
}

TEST(Fill, RefusesAPathPastTheLimitUnlessItMissesTheMask) {
  const Path path = PathBuilder().move_to({1, 1}).line_to({1e30, 1}).line_to({1, 1e30}).build();
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [&] { filled(path, 4, 4); }),
              HasSubstr("10000000000"));
  EXPECT_THAT(filled(path, 4, 4, {.transform = Transform::translate(50, 0)}), testing::Each(0));
}

TEST(Overlap, TheBoundaryOfAbuttingSquaresIsOneClosedChain) {
  const raster::Polylines squares{
      {{0, 0}, {2, 0}, {2, 1}, {0, 1}, {0, 0}, {0, 1}, {2, 1}, {2, 2}, {0, 2}, {0, 1}}, {5, 10}};
  raster::Polylines boundary;
  raster::append_boundary(squares, FillRule::non_zero, boundary);
  EXPECT_THAT(boundary.points,
              ElementsAre(Point{0, 0}, Point{2, 0}, Point{2, 2}, Point{0, 2}, Point{0, 0}));
}

}  // namespace
}  // namespace batten::test

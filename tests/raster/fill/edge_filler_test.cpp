#include "raster/fill/edge_filler.hpp"

#include "raster/fill/mask.hpp"
#include "raster/outline/fit.hpp"
#include "raster/outline/flatten.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

std::vector<std::uint8_t> levels_with(const raster::Kernels& kernels, const Path& path,
                                      FillRule rule, int side, int threads = 1) {
  raster::Polylines edges;
  raster::flatten(raster::Fitter(kernels).fit(path, Fit::faithful, raster::fit_tolerance_in_pixels),
                  {}, edges);
  std::vector<std::uint8_t> pixels(static_cast<std::size_t>(side * side));
  raster::EdgeFiller(kernels).fill(
      edges, rule, {0, 0, side, side},
      [&](std::span<const raster::CoverageRun> runs) {
        raster::copy_runs(runs, {pixels.data(), side, side, side}, 0, 0);
      },
      threads);
  return pixels;
}

void expect_exact_by_both_rules(const Path& path, int side) {
  for (const bool even_odd : {false, true}) {
    const auto pixels = levels_with(raster::active_kernels(), path,
                                    even_odd ? FillRule::even_odd : FillRule::non_zero, side);
    const auto rule = even_odd ? reference::Rule::even_odd : reference::Rule::non_zero;
    // Of which rounding takes up to a half.
    EXPECT_LT(reference::exact_coverage({to_reference(path)}, side, side, rule)
                  .distance_to(pixels.data(), side),
              0.75);
    for (const raster::Kernels* kernels : raster::available_kernels())
      EXPECT_EQ(
          levels_with(*kernels, path, even_odd ? FillRule::even_odd : FillRule::non_zero, side),
          pixels)
          << kernels->name;
  }
}

Path scribble(int points, const std::function<Point(int)>& place) {
  PathBuilder builder;
  builder.move_to(place(0));
  for (int i = 1; i < points; ++i) builder.line_to(place(i));
  return builder.build();
}

TEST(EdgeFiller, EveryKernelGivesTheScalarKernelsBytes) {
  Random random(31);
  for (unsigned trial = 0; trial < 300; trial += sweep_step) {
    const int side = trial % 50 == 0 ? 600 : 3 + static_cast<int>(trial % 40);
    const Path path = random_path(random, {.extent = 1.0 * side, .grid = trial % 2 * 2.0});
    const auto rule = static_cast<FillRule>(trial / 2 % 2);
    const auto expected = levels_with(raster::kernel::scalar, path, rule, side);
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_EQ(levels_with(*kernels, path, rule, side), expected)
          << kernels->name << " in trial " << trial;
  }
}

TEST(EdgeFiller, ThreadsChangeNoPixel) {
  Random random(32);
  const Path path = scribble(300, [&](int) { return random.point(-50, 1250); });
  EXPECT_EQ(levels_with(raster::active_kernels(), path, FillRule::even_odd, 1200, 4),
            levels_with(raster::active_kernels(), path, FillRule::even_odd, 1200));
}

TEST(EdgeFiller, DozensOrHundredsOfEdgesInEachPixelAreExact) {
  Random random(33);
  for (const int points : {150, 400})
    expect_exact_by_both_rules(scribble(points, [&](int) { return random.point(-1, 7); }), 6);
  // Many that are upright or level, and end on the corners of pixels.
  expect_exact_by_both_rules(
      scribble(300,
               [&](int) {
                 return Point{random.integer(0, 12) / 2.0, random.integer(0, 12) / 2.0};
               }),
      6);
}

TEST(EdgeFiller, FineHatchingIsExact) {
  for (const int lines : {128, 200}) {
    for (const double lean : {0.0, 0.3, 4.0}) {
      PathBuilder builder;
      for (int i = 0; i < lines; ++i) {
        const double at = 8.0 * i / lines - 4;
        const double width = 3.0 / lines;
        for (const bool level : {false, true}) {
          const auto place = [&](double x, double y) {
            return level ? Point{y, 4 - x} : Point{x, y};
          };
          builder.move_to(place(at, 0)).line_to(place(at + lean, 4));
          builder.line_to(place(at + lean + width, 4)).line_to(place(at + width, 0));
        }
      }
      expect_exact_by_both_rules(builder.build(), 4);
    }
  }
}

TEST(EdgeFiller, ACurveThatIsPlottedOverAndOverIsExact) {
  expect_exact_by_both_rules(
      scribble(700,
               [](int i) {
                 return Point{6 + 5.5 * std::sin(i * 0.331), 6 + 5.5 * std::cos(i * 0.4965)};
               }),
      12);
}

TEST(EdgeFiller, BundlesOfEdgesAreExactHoweverTight) {
  Random random(34);
  const std::array<Point, 3> corners{{{0.3, 0.2}, {5.6, 1.1}, {2.2, 5.7}}};
  for (const double spread : {0.0, 1e-9, 1e-5, 1e-2}) {
    expect_exact_by_both_rules(
        scribble(
            100,
            [&](int) { return corners[random.integer(0, 2)] + random.point(-spread, spread); }),
        6);
  }
}

TEST(EdgeFiller, ManyEdgesThroughOnePointAreExact) {
  Random random(35);
  for (const Point hub : {Point{3, 3}, {2.5, 2.5}, {2.71, 3.14}})
    expect_exact_by_both_rules(
        scribble(120, [&](int i) { return i % 3 == 0 ? hub : random.point(-1, 7); }), 6);
}

}  // namespace
}  // namespace batten::test

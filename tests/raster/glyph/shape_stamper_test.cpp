#include "raster/glyph/shape_stamper.hpp"

#include "raster/fill/mask.hpp"
#include "raster/glyph/stamp_drawer.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

// A stamper and a drawer that go on from shape to shape, as a canvas's do.
class StampedShapes {
 public:
  explicit StampedShapes(const raster::Kernels& kernels) : stamper_(kernels), drawer_(kernels) {}

  // Empty if the shape makes no stamp.
  std::vector<std::uint8_t> levels(const Path& path, FillRule rule, const PixelRect& window) {
    if (!stamper_.take_fill(path, {}, rule, inflated({}, 1000)) || !stamper_.stamp(rule, stamp_))
      return {};
    std::vector<std::uint8_t> pixels(static_cast<std::size_t>(window.width * window.height));
    const raster::PlacedStamp placed{&stamp_};
    const PixelRect part = intersection(placed.box(), window);
    if (part.empty()) return pixels;
    const auto runs = drawer_.draw_runs(placed, placed.box(), part);
    for (const raster::CoverageRun& run : runs) {
      EXPECT_EQ(intersection(run.box, part), run.box);
      for (int y = 0; run.levels != nullptr && y < run.box.height; ++y) {
        const std::span row(run.levels + y * run.stride, raster::whole_blocks(run.box.width));
        EXPECT_EQ(std::ranges::count(row.subspan(run.box.width), 0),
                  std::ssize(row) - run.box.width);
      }
    }
    raster::copy_runs(runs, {pixels.data(), window.width, window.height, window.width}, window.x,
                      window.y);
    return pixels;
  }

 private:
  raster::ShapeStamper stamper_;
  raster::StampDrawer drawer_;
  raster::Stamp stamp_;
};

// Windows that hold the whole shape, and that cut it on any side.
PixelRect random_window(Random& random, int side) {
  if (random.integer(0, 2) == 0) return {-side / 4, -side / 4, 3 * side / 2, 3 * side / 2};
  return {random.integer(-2, side / 2), random.integer(-2, side / 2), random.integer(1, side),
          random.integer(1, side)};
}

TEST(ShapeStamper, TakesNearlyEverySmallShapeAndIsExactInAnyWindow) {
  Random random(51);
  StampedShapes shapes(raster::active_kernels());
  unsigned declined = 0;
  for (unsigned trial = 0; trial < 400; trial += sweep_step) {
    const int side = trial % 20 == 0 ? 200 : trial % 3 == 0 ? 50 : 12;
    const Path path = random_path(random, {.extent = 1.0 * side, .curves = trial % 4 != 1});
    const PixelRect window = random_window(random, side);
    const bool even_odd = trial % 5 < 2;
    const auto pixels =
        shapes.levels(path, even_odd ? FillRule::even_odd : FillRule::non_zero, window);
    if (pixels.empty()) {
      declined += sweep_step;
      continue;
    }
    const auto exact = reference::exact_coverage(
        {reference::mapped(to_reference(path), {1, 0, 0, 1, -1.0 * window.x, -1.0 * window.y})},
        window.width, window.height,
        even_odd ? reference::Rule::even_odd : reference::Rule::non_zero);
    ASSERT_LE(exact.distance_to(pixels.data(), window.width), 1) << trial;
  }
  EXPECT_LT(declined, 40U);
}

// Each kernel must also decline the same shapes. Only the scalar one has seen others before.
TEST(ShapeStamper, EveryKernelGivesTheSameBytesWhateverCameBefore) {
  Random random(52);
  StampedShapes used(raster::kernel::scalar);
  for (unsigned trial = 0; trial < 300; trial += sweep_step) {
    const int side = trial % 10 == 0 ? 120 : 12;
    const Path path = random_path(
        random,
        {.extent = 1.0 * side, .grid = trial % 3 == 0 ? side / 3.0 : 0, .curves = trial % 2 == 0});
    const PixelRect window = random_window(random, side);
    const auto rule = static_cast<FillRule>(trial / 2 % 2);
    const auto expected = used.levels(path, rule, window);
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_TRUE(StampedShapes(*kernels).levels(path, rule, window) == expected)
          << kernels->name << ' ' << trial;
  }
}

TEST(ShapeStamper, LeavesWhatIsMostlyOutOfSightOrFarFromItsOrigin) {
  const Rect visible{0, 0, 100, 100};
  EXPECT_TRUE(raster::ShapeStamper::suits({-20, -20, 90, 120}, {}, visible));
  EXPECT_TRUE(raster::ShapeStamper::suits({0, 0, 9, 9}, {99, 99}, visible));
  EXPECT_FALSE(raster::ShapeStamper::suits({0, 0, 9, 9}, {100, 0}, visible));
  EXPECT_FALSE(raster::ShapeStamper::suits({0, 0, 300, 300}, {90, 90}, visible));
  EXPECT_FALSE(raster::ShapeStamper::suits({1e15, 0, 1e15 + 50, 50}, {-1e15, 0}, visible));
}

TEST(ShapeStamper, EvenlySpacedBarsInAPixelAddUpToTheirWidths) {
  Random random(53);
  for (unsigned trial = 0; trial < 600; trial += sweep_step) {
    const int count = 8 << trial % 4;
    const double width = random.real(0.2, 0.7) / count;
    const double first = random.real(0, 0.25) / count;
    const int length = trial % 3 == 0 ? 9 : 3;
    const Transform turn = trial / 4 % 2 == 0 ? Transform{} : Transform{0, 1, 1, 0, 0, 0};
    PathBuilder builder;
    for (int i = 0; i < count; ++i)
      builder.add_rect(
          {-1, first + 1.0 * i / count, 1.0 * length, first + 1.0 * i / count + width});
    std::array<std::uint8_t, 4> pixels{};
    fill_path(builder.build(), {pixels.data(), 2, 2, 2}, {.transform = turn});
    ASSERT_NEAR(pixels[0], 255 * count * width, 1) << trial;
  }
}

TEST(ShapeStamper, APathInVastOrMinuteUnitsIsFilledAlike) {
  const Path path = PathBuilder().move_to({1, 1}).cubic_to({30, -5}, {5, 30}, {2.5, 9.5}).build();
  const auto exact = reference::exact_coverage({to_reference(path)}, 16, 16);
  for (const double unit : {1e-60, 1e-39, 1e-19, 1e19, 1e39, 1e60}) {
    for (const double squash : {1.0, 1e7}) {
      const Transform there = Transform::rotate(30) * Transform::scale(unit, unit * squash);
      std::vector<std::uint8_t> pixels(256);
      fill_path(path.transformed(there), {pixels.data(), 16, 16, 16},
                {.transform = inverted(there)});
      EXPECT_LE(exact.distance_to(pixels.data(), 16), 1) << unit << ' ' << squash;
    }
  }
}

}  // namespace
}  // namespace batten::test

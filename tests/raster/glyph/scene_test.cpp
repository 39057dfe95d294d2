#include "raster/glyph/prepared_shape.hpp"
#include "raster/glyph/scene_drawer.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

constexpr int scene_side = 40;
constexpr PixelRect target{0, 0, scene_side, scene_side};

// Shapes on a grid, so that edges of different ones coincide, or turned and anywhere.
struct RandomScene {
  RandomScene(Random& random, unsigned trial) : shapes(2 + trial % 7) {
    const bool turned = trial % 4 == 1;
    raster::ShapePreparer preparer;
    for (raster::PreparedShape& shape : shapes) {
      const Path path = random_path(random, {.grid = 4, .curves = trial % 2 == 0});
      const Transform on_grid{
          trial % 3 == 0 ? -1.0 : 1.0,   0, 0, 1, 4 * random.integer(0, 6) + 0.5,
          4 * random.integer(0, 6) + 0.3};
      const Transform t = on_grid * Transform::rotate(turned ? random.real(0, 360) : 0);
      shape = preparer.prepare(
          path, {.kind = turned ? raster::StampKind::turnable : raster::StampKind::upright});
      for (unsigned copies = trial % 10 == 0 ? 2 : 1; copies > 0; --copies)
        shape.add_to(scene, t, target);
      exact.push_back(reference::mapped(to_reference(path), {t.a, t.b, t.c, t.d, t.e, t.f}));
    }
  }

  std::vector<raster::PreparedShape> shapes;
  std::vector<reference::Shape> exact;
  raster::Scene scene;
};

TEST(Scene, IsTheExactUnionOfItsStampsWithEveryKernel) {
  Random random(6);
  for (unsigned trial = 0; trial < 300; trial += sweep_step) {
    const RandomScene made(random, trial);
    const auto drawn_with = [&](const raster::Kernels& kernels) {
      std::vector<std::uint8_t> pixels(std::size_t{scene_side} * scene_side);
      raster::draw_scene(made.scene, 0, 0, {pixels.data(), scene_side, scene_side, scene_side},
                         {.kernels = &kernels});
      return pixels;
    };
    const auto pixels = drawn_with(raster::kernel::scalar);
    ASSERT_LE(reference::exact_coverage(made.exact, scene_side, scene_side)
                  .levels_off(pixels.data(), scene_side),
              1)
        << trial;
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_TRUE(drawn_with(*kernels) == pixels) << kernels->name;
  }
}

TEST(Scene, BoxesJoinTheUnionWhereverTheyLie) {
  Random random(9);
  for (unsigned trial = 0; trial < 200; trial += sweep_step) {
    RandomScene made(random, trial);
    std::vector<Rect> boxes(1 + trial % 3);
    for (Rect& box : boxes) {
      const Point corner = trial % 2 == 0 ? random.point(-10, 35)
                                          : Point{4.0 * random.integer(0, 6) + 0.5,
                                                  4.0 * random.integer(0, 6) + 0.3};
      box = bounds_of(
          corner,
          corner + (trial % 2 == 0 ? Point{random.real(0, 60), random.real(0, 4)} : Point{16, 4}));
      made.exact.push_back(to_reference(PathBuilder().add_rect(box).build()));
    }
    made.scene.add_rectangles(boxes, {}, to_rect(target));
    std::vector<std::uint8_t> pixels(std::size_t{scene_side} * scene_side);
    raster::draw_scene(made.scene, 0, 0, {pixels.data(), scene_side, scene_side, scene_side}, {});
    ASSERT_LE(reference::exact_coverage(made.exact, scene_side, scene_side)
                  .levels_off(pixels.data(), scene_side),
              1)
        << trial;
  }
}

TEST(Scene, UnderlinesThatLieApartNeedNoEdges) {
  raster::Scene scene;
  const std::array<Rect, 3> lines{{{0, 9, 20, 10}, {20, 9, 30, 10.5}, {0, 20, 30, 21}}};
  scene.add_rectangles(lines, {}, to_rect(target));
  EXPECT_EQ(scene.boxes.size(), 3U);
  EXPECT_TRUE(scene.regions.empty());
}

// How many terms there are for one stamp, for two, and so on, and last how many are crowded.
std::vector<int> plan_for_squares(std::span<const Point> corners) {
  const raster::PreparedShape square =
      raster::ShapePreparer().prepare(PathBuilder().add_rect({0, 0, 10, 10}).build(), {});
  raster::Scene scene;
  for (const Point corner : corners)
    square.add_to(scene, Transform::translate(corner.x, corner.y), target);
  raster::SceneMemo memo(raster::active_kernels(), 0);
  raster::ScenePlan plan;
  plan.make(scene, target, memo);
  std::vector<int> counts(5);
  for (const raster::UnionTerm& term : plan.terms())
    ++counts[term.is_crowded ? 4 : std::min(term.overlaps, 3)];
  return counts;
}

TEST(Scene, OnlyStampsThatOverlapCostMoreAndOnlyAHeapNeedsItsEdges) {
  EXPECT_THAT(plan_for_squares(std::vector<Point>{{0, 0}, {10, 0}, {0, 10}}),
              ElementsAre(3, 0, 0, 0, 0));
  EXPECT_THAT(plan_for_squares(std::vector<Point>{{0, 0}, {9, 0}, {18, 0}}),
              ElementsAre(3, 2, 0, 0, 0));
  EXPECT_THAT(plan_for_squares(std::vector<Point>{{0, 0}, {9, 0}, {5, 5}}),
              ElementsAre(3, 3, 1, 0, 0));
  EXPECT_GT(plan_for_squares(std::vector<Point>(100, {1, 1}))[4], 90);
}

}  // namespace
}  // namespace batten::test

#include "raster/fill/mask.hpp"
#include "raster/glyph/prepared_shape.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

template <typename Pixel>
std::vector<Pixel> copied(const Drawn<Pixel>& drawn, int width, int height) {
  std::vector<Pixel> pixels;
  for (int y = 0; y < height; ++y)
    pixels.insert(pixels.end(), drawn.pixels + y * drawn.stride,
                  drawn.pixels + y * drawn.stride + width);
  return pixels;
}

// Sizes for each layout of the cells, and transforms of every kind.
template <typename Check>
void for_random_stamps(unsigned trials, Check check) {
  Random random(4);
  ShapePreparer preparer;
  for (unsigned trial = 0; trial < trials && !testing::Test::HasFailure(); trial += sweep_step) {
    SCOPED_TRACE(trial);
    const double extent = trial % 50 == 0 ? 600 : trial % 5 == 0 ? 80 : 14;
    const Path path =
        random_path(random, {.extent = extent, .grid = trial % 3 == 0 ? extent / 3 : 0});
    const bool upright = trial % 4 != 1;
    const PreparedShape shape =
        preparer.prepare(path, {.kind = upright ? StampKind::upright : StampKind::turnable,
                                .is_text_size = trial % 11 != 0});
    if (shape.stamp.empty()) continue;
    const Point shift = random.point(-50, 50);
    const Point scale = trial % 7 == 0 ? Point{1, 1} : random.point(-1, 1);
    const Transform placement = Transform::translate(shift.x, shift.y) *
                                Transform::rotate(upright ? 0 : random.real(0, 360)) *
                                Transform::scale(scale.x, scale.y);
    check(path, PlacedStamp{&shape.stamp, placement});
  }
}

TEST(Stamp, IsExactUnderAnyTransform) {
  StampDrawer drawer(active_kernels());
  for_random_stamps(1000, [&](const Path& path, const PlacedStamp& placed) {
    const PixelRect box = placed.box();
    const Transform& t = placed.placement;
    const auto exact = reference::exact_coverage(
        {reference::mapped(to_reference(path), {t.a, t.b, t.c, t.d, t.e - box.x, t.f - box.y})},
        box.width, box.height);
    const auto drawn = drawer.draw_levels(placed, box, box);
    EXPECT_LE(exact.levels_off(drawn.pixels, drawn.stride), 1);
  });
}

TEST(Stamp, EveryKernelGivesTheScalarKernelsBytes) {
  StampDrawer scalar(kernel::scalar);
  for (const Kernels* kernels : available_kernels()) {
    SCOPED_TRACE(kernels->name);
    StampDrawer drawer(*kernels);
    for_random_stamps(500, [&](const Path&, const PlacedStamp& placed) {
      const PixelRect box = placed.box();
      EXPECT_TRUE(copied(drawer.draw_levels(placed, box, box), box.width, box.height) ==
                  copied(scalar.draw_levels(placed, box, box), box.width, box.height));
      EXPECT_TRUE(copied(drawer.draw_areas(placed, box, box), box.width, box.height) ==
                  copied(scalar.draw_areas(placed, box, box), box.width, box.height));
    });
  }
}

// One preparer has seen other shapes before, and the others are new.
TEST(Stamp, EveryKernelPreparesTheSameWhateverCameBefore) {
  Random random(7);
  ShapePreparer used(kernel::scalar);
  const auto edges_of = [](const PreparedShape& shape) {
    Polylines edges;
    unpack_stamp(shape.stamp, {}, edges);
    return edges.points;
  };
  for (unsigned trial = 0; trial < 400; trial += sweep_step) {
    const Path path = random_path(
        random, {.extent = trial % 5 == 0 ? 70.0 : 9, .grid = trial % 3 == 0 ? 3.0 : 0});
    const Preparation how{.kind = trial % 2 == 0 ? StampKind::upright : StampKind::turnable};
    const auto expected = edges_of(used.prepare(path, how));
    for (const Kernels* kernels : available_kernels())
      ASSERT_TRUE(edges_of(ShapePreparer(*kernels).prepare(path, how)) == expected)
          << kernels->name << ' ' << trial;
  }
}

TEST(Stamp, EdgesThatCoincideOrEndOnEachOtherAreTrimmedExactly) {
  Random random(8);
  ShapePreparer preparer;
  StampDrawer drawer(active_kernels());
  for (unsigned trial = 0; trial < 1500; trial += sweep_step) {
    const Path path =
        random_path(random, {.grid = 3, .jitter = trial % 4 == 0 ? 1e-6 : 0, .curves = false});
    const PreparedShape shape = preparer.prepare(path, {});
    const PlacedStamp placed{&shape.stamp, Transform::translate(4.3, 4.6)};
    std::vector<std::uint8_t> pixels(24 * 24UL);
    if (!shape.stamp.empty()) {
      const Drawn<std::uint8_t> drawn = drawer.draw_levels(placed, placed.box(), placed.box());
      const CoverageRun run{placed.box(), drawn.pixels, drawn.stride};
      copy_runs({&run, 1}, {pixels.data(), 24, 24, 24}, 0, 0);
    }
    const auto exact = reference::exact_coverage(
        {reference::mapped(to_reference(path), {1, 0, 0, 1, 4.3, 4.6})}, 24, 24);
    ASSERT_LE(exact.levels_off(pixels.data(), 24), 1) << trial;
  }
}

TEST(Stamp, AWindowHoldsTheSameAreasAsTheWhole) {
  Random random(5);
  StampDrawer drawer(active_kernels());
  for_random_stamps(1000, [&](const Path&, const PlacedStamp& placed) {
    const PixelRect box = placed.box();
    const int x = random.integer(0, box.width - 1);
    const int y = random.integer(0, box.height - 1);
    const PixelRect window{box.x + x, box.y + y, random.integer(1, box.width - x),
                           random.integer(1, box.height - y)};
    const auto whole = drawer.draw_areas(placed, box, box);
    const auto expected = copied<Area>({whole.pixels + y * whole.stride + x, whole.stride},
                                       window.width, window.height);
    EXPECT_TRUE(copied(drawer.draw_areas(placed, box, window), window.width, window.height) ==
                expected);
  });
}

TEST(Kernels, ACapPicksNothingWiderAndAnUnknownOneIsAnError) {
  EXPECT_STREQ(select_kernels("scalar").name, "scalar");
  EXPECT_THAT(select_kernels("neon").name,
              testing::AnyOf(testing::StrEq("neon"), testing::StrEq("sse4")));
  EXPECT_EQ(&select_kernels("avx512"), available_kernels().back());
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [] { select_kernels("mmx"); }),
              HasSubstr("BATTEN_SIMD"));
}

}  // namespace
}  // namespace batten::test

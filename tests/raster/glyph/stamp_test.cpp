#include "raster/fill/mask.hpp"
#include "raster/glyph/prepared_shape.hpp"
#include "raster/random_paths.hpp"

namespace batten::test {
namespace {

template <typename Pixel>
std::vector<Pixel> copied(const raster::Drawn<Pixel>& drawn, int width, int height) {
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
  raster::ShapePreparer preparer;
  for (unsigned trial = 0; trial < trials && !testing::Test::HasFailure(); trial += sweep_step) {
    SCOPED_TRACE(trial);
    const double extent = trial % 50 == 0 ? 600 : trial % 5 == 0 ? 80 : 14;
    const Path path =
        random_path(random, {.extent = extent, .grid = trial % 3 == 0 ? extent / 3 : 0});
    const bool upright = trial % 4 != 1;
    const raster::PreparedShape shape = preparer.prepare(
        path, {.kind = upright ? raster::StampKind::upright : raster::StampKind::turnable,
               .is_text_size = trial % 11 != 0});
    if (shape.stamp.empty()) continue;
    const Point shift = random.point(-50, 50);
    const Point scale = trial % 7 == 0 ? Point{1, 1} : random.point(-1, 1);
    const Transform placement = Transform::translate(shift.x, shift.y) *
                                Transform::rotate(upright ? 0 : random.real(0, 360)) *
                                Transform::scale(scale.x, scale.y);
    check(path, raster::PlacedStamp{&shape.stamp, placement});
  }
}

TEST(Stamp, IsExactUnderAnyTransform) {
  raster::StampDrawer drawer(raster::active_kernels());
  for_random_stamps(1000, [&](const Path& path, const raster::PlacedStamp& placed) {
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
  raster::StampDrawer scalar(raster::kernel::scalar);
  for (const raster::Kernels* kernels : raster::available_kernels()) {
    SCOPED_TRACE(kernels->name);
    raster::StampDrawer drawer(*kernels);
    for_random_stamps(500, [&](const Path&, const raster::PlacedStamp& placed) {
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
  raster::ShapePreparer used(raster::kernel::scalar);
  const auto edges_of = [](const raster::PreparedShape& shape) {
    raster::Polylines edges;
    raster::unpack_stamp(shape.stamp, {}, edges);
    return edges.points;
  };
  for (unsigned trial = 0; trial < 400; trial += sweep_step) {
    const Path path = random_path(
        random, {.extent = trial % 5 == 0 ? 70.0 : 9, .grid = trial % 3 == 0 ? 3.0 : 0});
    const raster::Preparation how{.kind = trial % 2 == 0 ? raster::StampKind::upright
                                                         : raster::StampKind::turnable};
    const auto expected = edges_of(used.prepare(path, how));
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_TRUE(edges_of(raster::ShapePreparer(*kernels).prepare(path, how)) == expected)
          << kernels->name << ' ' << trial;
  }
}

TEST(Stamp, EdgesThatCoincideOrEndOnEachOtherAreTrimmedExactly) {
  Random random(8);
  raster::ShapePreparer preparer;
  raster::StampDrawer drawer(raster::active_kernels());
  for (unsigned trial = 0; trial < 1500; trial += sweep_step) {
    const Path path =
        random_path(random, {.grid = 3, .jitter = trial % 4 == 0 ? 1e-6 : 0, .curves = false});
    const raster::PreparedShape shape = preparer.prepare(path, {});
    const raster::PlacedStamp placed{&shape.stamp, Transform::translate(4.3, 4.6)};
    std::vector<std::uint8_t> pixels(24 * 24UL);
    if (!shape.stamp.empty()) {
      const raster::Drawn<std::uint8_t> drawn =
          drawer.draw_levels(placed, placed.box(), placed.box());
      const raster::CoverageRun run{placed.box(), drawn.pixels, drawn.stride};
      raster::copy_runs({&run, 1}, {pixels.data(), 24, 24, 24}, 0, 0);
    }
    const auto exact = reference::exact_coverage(
        {reference::mapped(to_reference(path), {1, 0, 0, 1, 4.3, 4.6})}, 24, 24);
    ASSERT_LE(exact.levels_off(pixels.data(), 24), 1) << trial;
  }
}

TEST(Stamp, AWindowHoldsTheSameAreasAsTheWhole) {
  Random random(5);
  raster::StampDrawer drawer(raster::active_kernels());
  for_random_stamps(1000, [&](const Path&, const raster::PlacedStamp& placed) {
    const PixelRect box = placed.box();
    const int x = random.integer(0, box.width - 1);
    const int y = random.integer(0, box.height - 1);
    const PixelRect window{box.x + x, box.y + y, random.integer(1, box.width - x),
                           random.integer(1, box.height - y)};
    const auto whole = drawer.draw_areas(placed, box, box);
    const auto expected = copied<raster::Area>({whole.pixels + y * whole.stride + x, whole.stride},
                                               window.width, window.height);
    EXPECT_TRUE(copied(drawer.draw_areas(placed, box, window), window.width, window.height) ==
                expected);
  });
}

TEST(Kernels, ACapPicksNothingWiderAndAnUnknownOneIsAnError) {
  EXPECT_STREQ(raster::select_kernels("scalar").name, "scalar");
  EXPECT_THAT(raster::select_kernels("neon").name,
              testing::AnyOf(testing::StrEq("neon"), testing::StrEq("sse4")));
  EXPECT_EQ(&raster::select_kernels("avx512"), raster::available_kernels().back());
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [] { raster::select_kernels("mmx"); }),
              HasSubstr("BATTEN_SIMD"));
}

}  // namespace
}  // namespace batten::test

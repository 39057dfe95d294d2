#include <cmath>
#include <numbers>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

Path rect_path(const Rect& rect) {
  return PathBuilder().add_rect(rect).build();
}

Color blended(Color backdrop, Color source, BlendMode mode) {
  Canvas canvas(1, 1);
  canvas.clear(backdrop);
  canvas.paint({source, 1, mode});
  return canvas.image().pixel(0, 0);
}

TEST(Canvas, PorterDuffOperatorsWeighSourceAndBackdropAsPublished) {
  constexpr double s = 0.6;
  constexpr double b = 0.8;
  const std::vector<std::pair<double, double>> weights{
      {0, 0}, {1, 0},     {0, 1},     {1, 1 - s}, {1 - b, 1}, {b, 0},
      {0, s}, {1 - b, 0}, {0, 1 - s}, {b, 1 - s}, {1 - b, s}, {1 - b, 1 - s}};
  for (std::size_t mode = 0; mode < weights.size(); ++mode) {
    const Color result = blended({0, 0, 255, 204}, {255, 0, 0, 153}, static_cast<BlendMode>(mode));
    const auto [of_source, of_backdrop] = weights[mode];
    EXPECT_NEAR(result.alpha, 255 * (s * of_source + b * of_backdrop), 1) << mode;
    EXPECT_NEAR(result.red * result.alpha / 255.0, 255 * s * of_source, 1) << mode;
    EXPECT_NEAR(result.blue * result.alpha / 255.0, 255 * b * of_backdrop, 1) << mode;
  }
}

TEST(Canvas, BlendModesFollowTheW3cFormulas) {
  constexpr double s = 0.6;
  constexpr double b = 0.2;
  for (const auto& [mode, expected] :
       {std::pair{BlendMode::multiply, s * b},
        {BlendMode::screen, s + b - s * b},
        {BlendMode::overlay, 2 * s * b},
        {BlendMode::darken, b},
        {BlendMode::lighten, s},
        {BlendMode::color_dodge, b / (1 - s)},
        {BlendMode::color_burn, 0},
        {BlendMode::hard_light, 1 - 2 * (1 - s) * (1 - b)},
        {BlendMode::soft_light, b + (2 * s - 1) * (((16 * b - 12) * b + 4) * b - b)},
        {BlendMode::difference, s - b},
        {BlendMode::exclusion, s + b - 2 * s * b},
        {BlendMode::plus, s + b},
        {BlendMode::luminosity, s},
        {BlendMode::color, b}})
    EXPECT_NEAR(blended({51, 51, 51}, {153, 153, 153}, mode).green, 255 * expected, 1)
        << static_cast<int>(mode);
}

TEST(Canvas, DrawsOnTheCallersPixelsInEachByteOrderAndNowhereElse) {
  using Bytes = std::vector<std::uint8_t>;
  for (const auto& [format, expected] : {std::pair{PixelFormat::rgba, Bytes{200, 100, 0, 51}},
                                         {PixelFormat::bgra, {0, 100, 200, 51}},
                                         {PixelFormat::rgba_premultiplied, {40, 20, 0, 51}},
                                         {PixelFormat::bgra_premultiplied, {0, 20, 40, 51}}}) {
    Bytes memory(16);
    Canvas({memory.data() + 8, 1, 2, -8, format})
        .fill(rect_path({-5, 0, 5, 0.2}), {Color{200, 100, 0}});
    Bytes wanted(16);
    std::copy(expected.begin(), expected.end(), wanted.begin() + 8);
    EXPECT_EQ(memory, wanted);
  }
}

TEST(Canvas, ClipsAreAntialiasedAndEndWithRestore) {
  Canvas canvas(4, 1, PixelFormat::gray);
  canvas.save();
  canvas.transform(Transform::scale(2, 1));
  canvas.clip(rect_path({0.3, 0, 1, 1}));
  canvas.paint({white});
  canvas.restore();
  canvas.fill(rect_path({3, 0, 4, 1}), {white, 0.2});
  EXPECT_THAT(std::vector<int>(canvas.image().row(0), canvas.image().row(1)),
              ElementsAre(102, 255, 0, 51));
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [&] { canvas.restore(); }),
              HasSubstr("save"));
}

TEST(Canvas, AShapeThatFailedLeavesNothingForTheNextLayer) {
  Random random(5);
  PathBuilder builder;
  builder.add_rect({600, 0, 1000, 9}).move_to({0, 0});
  for (int i = 0; i < 400'000; ++i) builder.line_to(random.point(0, 100));
  Canvas canvas(1000, 100, PixelFormat::gray);
  canvas.save_layer();
  error_from(ErrorCode::limit_exceeded,
             [&] { canvas.fill(builder.build(), {white}, FillRule::even_odd); });
  canvas.restore();
  canvas.clear(black);
  canvas.save_layer();
  canvas.fill(PathBuilder().add_rect({0, 0, 1, 1}).add_rect({999, 99, 1000, 100}).build(), {white});
  canvas.restore();
  EXPECT_EQ(std::count(canvas.image().row(0), canvas.image().row(100), 255), 2);
}

TEST(Canvas, ALayerIsFadedAsOne) {
  Canvas canvas(2, 1);
  canvas.save_layer(0.4);
  canvas.fill(rect_path({0, 0, 2, 1}), {Color{255, 0, 0}});
  canvas.fill(rect_path({1, 0, 2, 1}), {Color{0, 0, 255}});
  canvas.restore();
  EXPECT_EQ(canvas.image().pixel(0, 0), (Color{255, 0, 0, 102}));
  EXPECT_EQ(canvas.image().pixel(1, 0), (Color{0, 0, 255, 102}));
}

void expect_gradient(Gradient gradient, const std::function<double(double, double)>& offset_at) {
  gradient.stops = {{0, black}, {1, white}};
  for (const Extend extend : {Extend::pad, Extend::repeat, Extend::reflect}) {
    gradient.extend = extend;
    Canvas canvas(30, 30);
    canvas.paint({gradient});
    for (int i = 0; i < 900; ++i) {
      const auto [y, x] = std::div(i, 30);
      const double t = offset_at(x + 0.5, y + 0.5);
      if (std::abs(std::remainder(t, 1)) < 0.001) continue;
      const double expected = extend == Extend::pad      ? std::clamp(t, 0.0, 1.0)
                              : extend == Extend::repeat ? t - std::floor(t)
                                                         : std::abs(std::remainder(t, 2));
      ASSERT_NEAR(canvas.image().pixel(x, y).red, 255 * expected, 1) << x << "," << y;
    }
  }
}

TEST(Canvas, GradientsFollowTheirFormulasUnderEachExtend) {
  expect_gradient({LinearGradient{{10, 10}, {13, 14}}},
                  [](double x, double y) { return (3 * (x - 10) + 4 * (y - 10)) / 25; });
  expect_gradient({RadialGradient{{15, 15}, 2, {15, 15}, 9}},
                  [](double x, double y) { return (std::hypot(x - 15, y - 15) - 2) / 7; });
  // The positive root of (x - 15 - 3t)² + (y - 15)² = (5t)².
  expect_gradient({RadialGradient{{15, 15}, 0, {18, 15}, 5}}, [](double x, double y) {
    return (std::hypot(5 * (x - 15), 4 * (y - 15)) - 3 * (x - 15)) / 16;
  });
  expect_gradient({SweepGradient{{15, 15}, 30, 130}}, [](double x, double y) {
    return (std::atan2(15 - y, 15 - x) * 180 / std::numbers::pi + 150) / 100;
  });
}

TEST(Canvas, TextIsJustAnotherShapeAndThreadsChangeNoPixel) {
  const TextLayout layout = layout_text(font_named(inter), "t4f+", {.size = 300});
  const RenderOptions options{.canvas = PixelSize{600, 300}, .origin = Point{3.3, 260}};
  const auto draw = [&](int threads, bool as_path) {
    Canvas canvas(600, 300, PixelFormat::rgb, {threads});
    canvas.clear(white);
    canvas.transform(Transform::translate(3.3, 260));
    as_path ? canvas.fill(layout_to_path(layout), {}) : draw_layout(canvas, layout);
    return canvas.image();
  };
  const reference::Coverage exact = exact_coverage_of(layout, options);
  for (const bool as_path : {false, true}) {
    EXPECT_LE(exact.levels_off(ink_of(draw(1, as_path)).data(), 600), 1);
    EXPECT_TRUE(draw(1, as_path) == draw(3, as_path));
  }
}

}  // namespace
}  // namespace batten::test

#include "canvas/effects/blur.hpp"

#include <cmath>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// The share of a Gaussian about a pixel's centre that lies between two borders.
double gaussian_share(int pixel, double from, double to, double deviation) {
  const auto below = [&](double at) {
    return std::erf((at - pixel - 0.5) / deviation / std::sqrt(2.0)) / 2;
  };
  return below(to) - below(from);
}

TEST(Blur, IsNearlyAGaussianAndTakesInWhatLiesOffTheCanvas) {
  for (const double deviation : {1.0, 2.5, 7.0, 20.0}) {
    Canvas canvas(70, 50, PixelFormat::gray);
    canvas.transform(Transform::scale(2, 2));
    canvas.save_blurred_layer(deviation / 2);
    canvas.fill(PathBuilder().add_rect({-20, 5, 15, 20}).build(), {white});
    canvas.restore();
    for (int y = 0; y < 50; ++y) {
      for (int x = 0; x < 70; ++x)
        ASSERT_NEAR(
            canvas.image().row(y)[x],
            255 * gaussian_share(x, -40, 30, deviation) * gaussian_share(y, 10, 40, deviation), 7)
            << x << ',' << y << " at " << deviation;
    }
  }
}

TEST(Blur, IsTheSameForEachKernelAndNumberOfThreads) {
  Random random(7);
  Image noise(301, 223, PixelFormat::rgba_premultiplied);
  std::generate(noise.row(0), noise.row(223), [&] { return random.integer(0, 255); });
  const auto blurred = [&](const raster::Kernels& kernels, int threads) {
    Image image = noise;
    canvas::blur({image.row(0), image.stride(), {0, 0, 301, 223}}, {1, 2, 299, 220}, {0.7, 11},
                 threads, kernels);
    return image;
  };
  const Image expected = blurred(raster::kernel::scalar, 1);
  EXPECT_FALSE(expected == noise);
  for (const raster::Kernels* kernels : raster::available_kernels())
    EXPECT_TRUE(blurred(*kernels, 3) == expected);
}

TEST(Shadows, AreTheSilhouetteMovedAndBlurredBehindTheText) {
  const TextLayout layout = layout_text(Font::built_in(), "I", {.size = 204.8});
  const RenderOptions options{.foreground = {255, 0, 0},
                              .margin = 0,
                              .crop_to_ink = true,
                              .shadow = Shadow{{40, 5}, 8, {0, 0, 0, 128}}};
  const Image image = render_layout(layout, options);
  const Point origin = frame_layout(layout, options).to_image({});
  const int y = static_cast<int>(origin.y) - 70;
  EXPECT_EQ(image.pixel(10, y), options.foreground);
  for (int x = 25; x < image.width(); ++x)
    EXPECT_NEAR(image.pixel(x, y).red,
                255 - 128 * gaussian_share(x, origin.x + 60.1, origin.x + 80.3, 4), 3)
        << x;
  EXPECT_EQ(image.pixel(image.width() - 1, y), white);
}

TEST(RoundedRectangles, LackTheirCorners) {
  Canvas canvas(60, 40, PixelFormat::gray);
  canvas.clear(white);
  canvas.fill(PathBuilder().add_rounded_rect({5, 5, 55, 35}, {10, 99}).build(), {black});
  EXPECT_NEAR(ink_area(canvas.image()), 50 * 30 - (4 - std::acos(-1.0)) * 10 * 15, 0.1);
}

TEST(Blur, ANarrowOneIsNearlyTheGaussianSampledAtEachPixel) {
  for (const double deviation :
       {0.05, 0.2, 0.3, 0.4, 0.46, 0.47, 0.5, 0.56, 0.57, 0.75, 0.85, 0.86, 1.1, 1.3, 1.6}) {
    const auto share = [deviation](int pixel) {
      double inside = 0;
      double all = 0;
      for (int i = pixel - 9; i <= pixel + 9; ++i) {
        const double weight = std::exp(-(i - pixel) * (i - pixel) / (2 * deviation * deviation));
        all += weight;
        inside += i >= 6 ? weight : 0;
      }
      return inside / all;
    };
    Canvas canvas(12, 12, PixelFormat::gray);
    canvas.save_blurred_layer(deviation);
    canvas.fill(PathBuilder().add_rect({6, 6, 40, 40}).build(), {white});
    canvas.restore();
    for (int y = 0; y < 12; ++y) {
      for (int x = 0; x < 12; ++x)
        ASSERT_NEAR(canvas.image().row(y)[x], 255 * share(x) * share(y), 7) << deviation;
    }
  }
}

}  // namespace
}  // namespace batten::test

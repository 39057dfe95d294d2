#include "base/geometry.hpp"
#include "canvas/paint/painter.hpp"
#include "canvas/paint/source.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

constexpr std::array painted_formats{PixelFormat::gray, PixelFormat::rgb, PixelFormat::rgba,
                                     PixelFormat::rgba_premultiplied,
                                     PixelFormat::bgra_premultiplied};

Color random_color(Random& random, bool opaque) {
  const auto byte = [&] { return static_cast<std::uint8_t>(random.integer(0, 255)); };
  return {byte(), byte(), byte(), opaque ? std::uint8_t{255} : byte()};
}

Image noise(Random& random, int width, int height, PixelFormat format, bool opaque) {
  Image image(width, height, format);
  const int size = bytes_per_pixel(format);
  for (int y = 0; y < height; ++y) {
    for (std::ptrdiff_t x = 0; x < width; ++x) {
      const Color c = random_color(random, opaque);
      const std::array bytes{std::min(c.red, c.alpha), std::min(c.green, c.alpha),
                             std::min(c.blue, c.alpha), c.alpha};
      std::copy_n(bytes.begin(), size, image.row(y) + x * size);
    }
  }
  return image;
}

Paint random_paint(Random& random, int kind) {
  if (kind == 0) return {random_color(random, random.integer(0, 1) == 0)};
  const Point a = random.point(0, 40);
  const Point b = random.point(0, 40);
  Gradient gradient{LinearGradient{a, b}};
  if (kind == 2) gradient.shape = RadialGradient{a, 0, a, 30};
  if (kind == 3) gradient.shape = RadialGradient{a, 3, b, 19};
  if (kind == 4) gradient.shape = SweepGradient{a, 20, 200};
  for (int i = 0, count = random.integer(1, 6); i < count; ++i)
    gradient.stops.push_back({random.integer(i, i + 1) / 6.0, random_color(random, false)});
  gradient.extend = static_cast<Extend>(random.integer(0, 2));
  gradient.premultiplied = random.integer(0, 1) == 0;
  return {gradient};
}

std::vector<std::uint8_t> bytes_of(const Image& image) {
  return {image.row(0), image.row(image.height())};
}

TEST(PaintKernels, EachGivesTheScalarKernelsBytes) {
  Random random(41);
  constexpr int height = 6;
  for (unsigned trial = 0; trial < 1600; trial += sweep_step) {
    const auto coin = [&] { return random.integer(0, 1) == 0; };
    const int width = trial % 37 == 0 ? 300 : random.integer(1, 70);
    const PixelFormat format = painted_formats[trial % 5];
    const bool blue_first = format == PixelFormat::bgra_premultiplied;
    const Image backdrop = noise(random, width, height, format, coin());
    const Image picture =
        noise(random, width, height, painted_formats[random.integer(0, 4)], coin());
    const Image mask = noise(random, width, height + raster::block_width, PixelFormat::gray, true);
    Image levels = noise(random, raster::whole_blocks(width), height, PixelFormat::gray, true);
    for (int y = 0; y < height; ++y) std::fill(levels.row(y) + width, levels.row(y + 1), 0);

    const int kind = static_cast<int>(trial / 5 % 8);
    const double scale = random.real(0.2, 3);
    const Transform place = kind == 5 ? Transform{}
                            : kind == 6
                                ? Transform::scale(scale, scale)
                                : Transform::rotate(scale * 100) * Transform::scale(scale, 1.1);
    std::vector<canvas::RampPiece> ramp;
    const canvas::Source source =
        kind < 5 ? canvas::paint_source(random_paint(random, kind), place, blue_first, ramp)
                 : canvas::image_source(picture.row(0), {width, height}, picture.stride(),
                                        picture.format(), place, blue_first);
    const PixelRect all{0, 0, width, height};
    const raster::CoverageRun run{all, coin() ? levels.row(0) : nullptr, levels.stride()};
    const canvas::Plane<const std::uint8_t> clip{coin() ? mask.row(0) : nullptr, mask.stride(),
                                                 all};
    const double opacity = coin() ? 1 : random.real(0, 1);
    const auto painted_with = [&](const raster::Kernels& kernels) {
      Image image = backdrop;
      canvas::Surface surface = canvas::Surface::of(image.view());
      surface.clip_mask = clip;
      canvas::Painter(surface, source, opacity, BlendMode::source_over, kernels).paint({&run, 1});
      return bytes_of(image);
    };
    const std::vector<std::uint8_t> expected = painted_with(raster::kernel::scalar);
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_EQ(painted_with(*kernels), expected) << kernels->name << " in trial " << trial;
  }
}

// Of a four-byte pixel, in RGBA order.
std::array<double, 4> premultiplied_levels(const Image& image, int x) {
  const std::uint8_t* p = image.row(0) + std::ptrdiff_t{4} * x;
  const double scale = image.format() == PixelFormat::rgba ? p[3] / 255.0 : 1;
  const int red = image.format() == PixelFormat::bgra_premultiplied ? 2 : 0;
  return {p[red] * scale, p[1] * scale, p[2 - red] * scale, 1.0 * p[3]};
}

TEST(PaintKernels, SourceOverFollowsItsFormulaInEachFormatWithAlpha) {
  Random random(42);
  constexpr int width = 1000;
  for (const PixelFormat from : std::span(painted_formats).subspan(2)) {
    for (const PixelFormat to : std::span(painted_formats).subspan(2)) {
      const Image source = noise(random, width, 1, from, false);
      const Image backdrop = noise(random, width, 1, to, false);
      Image result = backdrop;
      Canvas(result.view()).draw_image(source, 0.7);
      for (int x = 0; x < width; ++x) {
        const auto over = premultiplied_levels(source, x);
        for (int c = 0; c < 4; ++c) {
          ASSERT_NEAR(
              premultiplied_levels(result, x)[c],
              0.7 * over[c] + premultiplied_levels(backdrop, x)[c] * (1 - 0.7 * over[3] / 255),
              1.05);
        }
      }
    }
  }
}

TEST(PaintKernels, AnEnlargedImageIsInterpolatedAndAShrunkOneAveraged) {
  Image ramp(64, 1, PixelFormat::gray);
  for (int x = 0; x < 64; ++x) ramp.row(0)[x] = static_cast<std::uint8_t>(4 * x);
  for (const double scale : {2.0, 0.25}) {
    Canvas canvas(static_cast<int>(64 * scale), 1, PixelFormat::gray);
    canvas.transform(Transform::scale(scale, 1));
    canvas.draw_image(ramp);
    for (int x = 1; x + 1 < canvas.image().width(); ++x)
      EXPECT_EQ(canvas.image().row(0)[x], 4 * ((x + 0.5) / scale - 0.5)) << x;
  }
}

// Premultiplied, by the textbook formula. Pixels at the border go on for ever.
double bilinear_level(const Image& image, Point place, int channel) {
  double sum = 0;
  for (const int corner : {0, 1, 2, 3}) {
    const Point center{std::floor(place.x - 0.5) + corner % 2 + 0.5,
                       std::floor(place.y - 0.5) + (corner >> 1) + 0.5};
    const int x = std::clamp(static_cast<int>(std::floor(center.x)), 0, image.width() - 1);
    const int y = std::clamp(static_cast<int>(std::floor(center.y)), 0, image.height() - 1);
    const std::uint8_t* pixel = image.row(y) + std::ptrdiff_t{x} * bytes_per_pixel(image.format());
    const double level = image.format() == PixelFormat::gray ? (channel < 3 ? pixel[0] : 255)
                         : image.format() == PixelFormat::rgb
                             ? (channel < 3 ? pixel[channel] : 255)
                             : premultiplied_levels(image, y * image.width() + x)[channel];
    sum += level * (1 - std::abs(place.x - center.x)) * (1 - std::abs(place.y - center.y));
  }
  return sum;
}

TEST(PaintKernels, AnUprightEnlargementIsBilinearInEachFormatAndEitherWayRound) {
  Random random(43);
  for (unsigned trial = 0; trial < 60; ++trial) {
    const int width = trial % 12 == 0 ? 290 : random.integer(1, 30);
    const Image source =
        noise(random, width, random.integer(1, 4), painted_formats[trial % 5], trial % 7 == 0);
    const Point scale{trial % 6 == 0 ? 1 : random.real(1, 4), random.real(1, 3)};
    const Point size{source.width() * scale.x, source.height() * scale.y};
    const Transform place = trial % 4 == 1 ? Transform{-scale.x, 0, 0, -scale.y, size.x, size.y}
                                           : Transform{scale.x, 0, 0, scale.y, -0.3, 0};
    Canvas canvas(static_cast<int>(size.x + 1), static_cast<int>(size.y),
                  PixelFormat::rgba_premultiplied);
    canvas.transform(place);
    canvas.draw_image(source);
    const Image& result = canvas.image();
    for (int y = 0; y < result.height(); ++y) {
      for (int x = 0; x + 2 < result.width(); ++x) {
        for (int c = 0; c < 4; ++c) {
          ASSERT_NEAR(premultiplied_levels(result, y * result.width() + x)[c],
                      bilinear_level(source, inverted(place)({x + 0.5, y + 0.5}), c), 1.5)
              << trial << ' ' << x;
        }
      }
    }
  }
}

TEST(PaintKernels, AHardStopOnPixelCentresIsStraight) {
  for (int side = 21; side < 600; side += 34) {
    const double middle = side / 2.0;
    Canvas canvas(side, side, PixelFormat::gray);
    canvas.fill(PathBuilder().add_ellipse({middle, middle}, {middle, middle}).build(),
                {Gradient{LinearGradient{{0, 0}, {2 * middle, 0}}, {{0.5, black}, {0.5, white}}}});
    for (int y = 1; y + 1 < side; ++y)
      ASSERT_THAT(std::span(canvas.image().row(y) + side / 2 - 1, 2), ElementsAre(0, 255)) << side;
  }
}

TEST(PaintKernels, AConeWithItsFocusOnItsCirclePaintsHalfThePlane) {
  for (int size = 1; size < 40; ++size) {
    const Point focus{2.2, 2.2};
    Canvas canvas(4, 4, PixelFormat::gray);
    canvas.paint({Gradient{RadialGradient{focus, 0, focus + Point{3, 4} * size, 5.0 * size},
                           {{0, white}, {1, white}}}});
    EXPECT_EQ(canvas.image().row(0)[0], 0) << size;
    EXPECT_EQ(canvas.image().row(3)[3], 255) << size;
  }
}

TEST(PaintKernels, FilterAsTheScalarOneDoes) {
  Random random(44);
  const auto factor = [&] { return static_cast<float>(random.real(-1, 1.5)); };
  canvas::LightTables light;
  for (float& amount : light.lights) amount = static_cast<float>(random.real(0, 255));
  for (std::int32_t& level : light.levels) level = random.integer(0, 255);
  for (int trial = 0; trial < 20; ++trial) {
    constexpr int count = 256;
    const Image first = noise(random, count, 1, PixelFormat::rgba_premultiplied, false);
    const Image second = noise(random, count, 1, PixelFormat::rgba_premultiplied, false);
    canvas::ColorMatrix matrix;
    for (float& number : matrix.numbers) number = factor() / 2;
    const canvas::Combination sum{factor(), factor(), factor(), factor(), factor()};
    const auto filtered_with = [&](const raster::Kernels& kernels) {
      const canvas::PaintKernels& own = canvas::paint_kernels_for(kernels);
      std::vector<std::uint8_t> pixels = bytes_of(second);
      own.transform_colors(pixels.data(), count, matrix, trial % 2 == 0 ? &light : nullptr);
      own.combine(first.row(0), pixels.data(), count, sum);
      own.map_levels(pixels.data(), count, light.levels.data());
      return pixels;
    };
    for (const raster::Kernels* kernels : raster::available_kernels())
      ASSERT_EQ(filtered_with(*kernels), filtered_with(raster::kernel::scalar))
          << kernels->name << " in trial " << trial;
  }
}

TEST(ShapeQueue, ManySmallShapesGiveTheSamePixelsOnThreads) {
  Random random(43);
  std::string text =
      "<svg width='300' height='300'><clipPath id='c'><circle cx='150' cy='150' "
      "r='99'/></clipPath>";
  for (int i = 0; i < 600; ++i) {
    const auto number = [&](int most) { return std::to_string(random.real(0, most)); };
    if (i % 100 == 20) text += i % 200 == 20 ? "<g opacity='.6'>" : "<g clip-path='url(#c)'>";
    if (i % 100 == 70) text += "</g>";
    text += "<circle cx='" + number(300) + "' cy='" + number(300) + "' r='" + number(30) +
            "' fill='rgba(" + number(255) + ",90,30,.5)' stroke='blue'/>";
  }
  const Svg svg = Svg::from_text(text + "</svg>");
  const auto drawn_on = [&](int threads) {
    Canvas canvas(300, 300, PixelFormat::rgba, {.threads = threads});
    svg.draw(canvas);
    return bytes_of(canvas.image());
  };
  EXPECT_EQ(drawn_on(4), drawn_on(1));
}

}  // namespace
}  // namespace batten::test

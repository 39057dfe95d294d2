// The canvas's fills and strokes against the exact reference.

#include "raster/random_paths.hpp"
#include "reference/pen_sweep.hpp"

namespace batten::test {
namespace {

Transform random_turn_about(Random& random, double middle) {
  return Transform::translate(middle, middle) * Transform::rotate(random.real(0, 360)) *
         Transform::scale(random.real(0.5, 1.5), random.real(-1.5, -0.5)) *
         Transform::translate(-middle, -middle);
}

int levels_off(const Canvas& canvas, const reference::Shape& shape, const Transform& t,
               reference::Rule rule = reference::Rule::non_zero) {
  const Image& image = canvas.image();
  return reference::exact_coverage({reference::mapped(shape, {t.a, t.b, t.c, t.d, t.e, t.f})},
                                   image.width(), image.height(), rule)
      .levels_off(image.row(0), image.stride());
}

// One canvas draws them all, so that what a shape leaves in its memory would show in the next.
void start_afresh(Canvas& canvas, const Transform& transform) {
  canvas.restore();
  canvas.clear(black);
  canvas.save();
  canvas.transform(transform);
}

TEST(ExactShapes, FillsUnderAnyTransform) {
  Random random(21);
  Canvas canvas(24, 24, PixelFormat::gray);
  canvas.save();
  for (unsigned trial = 0; trial < 600; trial += sweep_step) {
    const Path path = random_path(random, {.extent = 24, .grid = trial % 3 * 3.0});
    const Transform transform = random_turn_about(random, 12);
    const bool even_odd = trial % 2 == 1;
    start_afresh(canvas, transform);
    canvas.fill(path, {white}, even_odd ? FillRule::even_odd : FillRule::non_zero);
    ASSERT_LE(levels_off(canvas, to_reference(path), transform,
                         even_odd ? reference::Rule::even_odd : reference::Rule::non_zero),
              1)
        << "trial " << trial;
  }
}

TEST(ExactShapes, UprightRectanglesOfAnySize) {
  Random random(22);
  Canvas canvas(150, 20, PixelFormat::gray);
  canvas.save();
  for (unsigned trial = 0; trial < 600; trial += sweep_step) {
    const double size = trial % 2 == 0 ? 2 : 170;
    const Point corner{random.real(-5, 155), random.real(-2, 22)};
    const Point other = corner + Point{random.real(-size, size), random.real(-size, size) / 2};
    const Path path = PathBuilder().add_rect({corner.x, corner.y, other.x, other.y}).build();
    start_afresh(canvas, {});
    canvas.fill(path, {white});
    ASSERT_LE(levels_off(canvas, to_reference(path), {}), 1) << "trial " << trial;
  }
}

struct StrokeRecipe {
  unsigned trials;
  int side;
  double most_width;
  int most_degree;
};

void expect_random_strokes_exact(const StrokeRecipe& recipe) {
  Random random(23);
  Canvas canvas(recipe.side, recipe.side, PixelFormat::gray);
  canvas.save();
  for (unsigned trial = 0; trial < recipe.trials; trial += sweep_step) {
    PathBuilder builder;
    const auto point = [&] { return random.point(0, recipe.side); };
    builder.move_to(point());
    for (int segments = random.integer(2, 4); segments > 0; --segments) {
      const std::array p{point(), point(), point()};
      const int degree = random.integer(1, recipe.most_degree);
      if (degree == 1) builder.line_to(p[0]);
      if (degree == 2) builder.quad_to(p[0], p[1]);
      if (degree > 2) builder.cubic_to(p[0], p[1], p[2]);
    }
    const bool closed = trial % 2 == 0;
    const Path path = (closed ? builder.close() : builder).build();
    reference::Shape contour = to_reference(path);
    contour.resize(path.drawn_part(0).size());

    const auto join = static_cast<LineJoin>(trial % 3);
    const bool round = join == LineJoin::round;
    const double width = random.real(0.1, recipe.most_width);
    const Transform transform =
        trial % 5 == 0 ? random_turn_about(random, recipe.side / 2.0) : Transform{};
    start_afresh(canvas, transform);
    canvas.stroke(path, {white}, {width, round ? LineCap::round : LineCap::butt, join});
    const reference::Pen pen{width, join == LineJoin::bevel ? 1.0 : 4.0, round};
    ASSERT_LE(levels_off(canvas, reference::pen_sweep(contour, closed, pen), transform), 1)
        << "trial " << trial;
  }
}

TEST(ExactShapes, StrokesOfLines) {
  expect_random_strokes_exact({1000, 16, 8, 1});
}

TEST(ExactShapes, StrokesOfCurvesThatTurnTightly) {
  expect_random_strokes_exact({400, 14, 3, 5});
}

TEST(ExactShapes, StrokesThatAreWiderThanTheirCurves) {
  expect_random_strokes_exact({150, 8, 8, 3});
}

TEST(ExactShapes, StrokesOfLongCurves) {
  expect_random_strokes_exact({30, 120, 5, 5});
}

TEST(ExactShapes, StrokesOfBendsFarSmallerThanAPixelAreWithinTenLevels) {
  Random random(24);
  for (int trial = 0; trial < 40; ++trial) {
    const Point start{12.3, 12.6};
    const auto near_start = [&] { return start + random.point(-0.003, 0.003); };
    const std::array p{near_start(), near_start(), near_start(), random.point(0, 24)};
    const Path path = PathBuilder().move_to(start).cubic_to(p[0], p[1], p[2]).line_to(p[3]).build();
    reference::Shape contour = to_reference(path);
    contour.resize(path.drawn_part(0).size());
    Canvas canvas(24, 24, PixelFormat::gray);
    canvas.stroke(path, {white}, {14, LineCap::butt, LineJoin::bevel});
    EXPECT_LE(levels_off(canvas, reference::pen_sweep(contour, false, {14, 1, false}), {}), 10)
        << "trial " << trial;
  }
}

TEST(ExactShapes, DashesOutsideTheImageAreFreeAndKeepTheirPhase) {
  Canvas canvas(8, 1, PixelFormat::gray);
  canvas.stroke(PathBuilder().move_to({-4e8 - 0.5, 0.5}).line_to({4e8, 0.5}).build(), {white},
                {.dashes = {2, 2}});
  EXPECT_THAT(std::span(canvas.image().row(0), 8), ElementsAre(255, 128, 0, 128, 255, 128, 0, 128));
}

TEST(ExactShapes, ADashEndsOnACornerWhereverTheLineStarts) {
  for (int start = 5; start < 200; start += 10) {
    Canvas canvas(40, 50, PixelFormat::gray);
    canvas.stroke(
        PathBuilder().move_to({20, -1.0 * start}).line_to({20, 40}).line_to({60, 40}).build(),
        {white}, {.width = 4, .dashes = {5}});
    EXPECT_EQ(canvas.image().row(39)[18], 255) << start;
    EXPECT_EQ(canvas.image().row(41)[18], 0) << start;
  }
}

}  // namespace
}  // namespace batten::test

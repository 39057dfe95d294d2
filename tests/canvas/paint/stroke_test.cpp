#include <cmath>
#include <numbers>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

using reference::Shape;
constexpr int stroke_side = 48;

Image stroked(const Path& path, const StrokeStyle& style) {
  Canvas canvas(stroke_side, stroke_side, PixelFormat::gray);
  canvas.stroke(path, {white}, style);
  return canvas.image();
}

int levels_from(const Image& image, const std::vector<Shape>& shapes,
                reference::Rule rule = reference::Rule::non_zero) {
  return reference::exact_coverage(shapes, stroke_side, stroke_side, rule)
      .levels_off(image.row(0), image.stride());
}

Shape polygon_shape(const std::vector<Point>& corners) {
  Shape shape;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point next = corners[(i + 1) % corners.size()];
    shape.push_back({{corners[i].x, corners[i].y}, {next.x, next.y}});
  }
  return shape;
}

Shape disc_shape(Point center, double radius, int sides = 1000) {
  std::vector<Point> corners(sides);
  for (int i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    corners[i] = center + Point{std::cos(angle), std::sin(angle)} * radius;
  }
  return polygon_shape(corners);
}

Shape bar_shape(Point a, Point b, double width, double overhang = 0) {
  const Point along = (b - a) * (1 / std::hypot(b.x - a.x, b.y - a.y));
  const Point across = Point{-along.y, along.x} * (width / 2);
  a = a - along * overhang;
  b = b + along * overhang;
  return polygon_shape({a + across, b + across, b - across, a - across});
}

TEST(Stroke, LinesHaveTheirAnalyticCoverageWithEveryCap) {
  Random random(8);
  for (int i = 0; i < 20; ++i) {
    const Point a = random.point(6, 42);
    const Point b = random.point(6, 42);
    const double width = i % 2 == 0 ? random.real(0.05, 1) : random.real(1, 11);
    const Path line = PathBuilder().move_to(a).line_to(b).build();
    EXPECT_LE(levels_from(stroked(line, {width}), {bar_shape(a, b, width)}), 1);
    EXPECT_LE(
        levels_from(stroked(line, {width, LineCap::square}), {bar_shape(a, b, width, width / 2)}),
        1);
    EXPECT_LE(
        levels_from(stroked(line, {width, LineCap::round}),
                    {bar_shape(a, b, width), disc_shape(a, width / 2), disc_shape(b, width / 2)}),
        1);
  }
}

TEST(Stroke, CirclesAreRingsOrDiscsWhenThePenIsWiderThanThey) {
  const Point center{24.3, 23.6};
  for (const auto& [radius, width] :
       {std::pair{20.0, 0.3}, {15.0, 7.5}, {3.0, 5.9}, {2.0, 30.0}, {0.4, 1.0}}) {
    Shape ring = disc_shape(center, radius + width / 2);
    if (radius > width / 2) {
      const Shape hole = disc_shape(center, radius - width / 2);
      ring.insert(ring.end(), hole.begin(), hole.end());
    }
    const Image image =
        stroked(PathBuilder().add_ellipse(center, {radius, radius}).build(), {width});
    EXPECT_LE(levels_from(image, {ring}, reference::Rule::even_odd), 1) << radius << " " << width;
  }
}

TEST(Stroke, JoinsFillTheCornerAsNamed) {
  const Path corner = PathBuilder().move_to({8, 10}).line_to({36, 10}).line_to({36, 40}).build();
  const Shape top = bar_shape({8, 10}, {36, 10}, 9);
  const Shape side = bar_shape({36, 10}, {36, 40}, 9);
  const Shape bevel = polygon_shape({{36, 10}, {36, 5.5}, {40.5, 10}});
  const Shape miter = polygon_shape({{36, 10}, {36, 5.5}, {40.5, 5.5}, {40.5, 10}});
  EXPECT_LE(levels_from(stroked(corner, {.width = 9}), {top, side, miter}), 1);
  EXPECT_LE(levels_from(stroked(corner, {.width = 9, .miter_limit = 1.4}), {top, side, bevel}), 1);
  EXPECT_LE(levels_from(stroked(corner, {.width = 9, .join = LineJoin::bevel}), {top, side, bevel}),
            1);
  EXPECT_LE(levels_from(stroked(corner, {.width = 9, .join = LineJoin::round}),
                        {top, side, disc_shape({36, 10}, 4.5)}),
            1);
}

TEST(Stroke, DashesStartAtTheirOffset) {
  const Path line = PathBuilder().move_to({2, 20}).line_to({22, 20}).build();
  EXPECT_LE(levels_from(stroked(line, {.width = 3, .dashes = {5, 3.5}, .dash_offset = 2}),
                        {bar_shape({2, 20}, {5, 20}, 3), bar_shape({8.5, 20}, {13.5, 20}, 3),
                         bar_shape({17, 20}, {22, 20}, 3)}),
            1);
}

TEST(Stroke, ARoundPenCoversWhatIsWithinItsRadiusAtCuspsAndTightTurns) {
  for (const double shift : {0.0, 0.4, -3.0}) {
    const reference::Bezier curve{{10, 38}, {38 + shift, 6}, {10 - shift, 6}, {38, 38}};
    const Image image = stroked(PathBuilder()
                                    .move_to({10, 38})
                                    .cubic_to({38 + shift, 6}, {10 - shift, 6}, {38, 38})
                                    .build(),
                                {12, LineCap::round, LineJoin::round});
    std::vector<reference::Vec> samples(600);
    for (int i = 0; i < 600; ++i) samples[i] = reference::point_at(curve, i / 599.0);
    for (int i = 0; i < stroke_side * stroke_side; ++i) {
      const int x = i % stroke_side;
      const int y = i / stroke_side;
      double distance = 100;
      for (const reference::Vec sample : samples)
        distance = std::min(distance, std::hypot(sample.x - x - 0.5, sample.y - y - 0.5));
      if (std::abs(distance - 6) < 0.75) continue;
      ASSERT_EQ(image.row(y)[x], distance < 6 ? 255 : 0) << x << "," << y;
    }
  }
}

// Counts the stroke's pixels that are far from any change in the filled glyph.
int stroke_pixels_off_the_silhouette(const Font& font, const char* text) {
  RenderOptions options{.canvas = PixelSize{200, 260}, .origin = Point{30, 200}};
  const Image filled = render_text(font, text, {.size = 200}, options);
  options.foreground = transparent;
  options.stroke = 2;
  const Image outlined = render_text(font, text, {.size = 200}, options);
  EXPECT_GT(ink_area(outlined), 400);
  int count = 0;
  for (int y = 2; y < 258; ++y) {
    for (int x = 2; x < 198; ++x) {
      bool flat = outlined.pixel(x, y) != white;
      for (int i = 0; i < 25 && flat; ++i)
        flat = filled.pixel(x - 2 + i % 5, y - 2 + i / 5) == filled.pixel(x, y);
      count += flat ? 1 : 0;
    }
  }
  return count;
}

TEST(Stroke, OfTextFollowsOnlyTheSilhouette) {
  EXPECT_EQ(stroke_pixels_off_the_silhouette(font_named(inter), "t"), 0);
}

TEST(Stroke, OfAOnePointContourIsNoDot) {
  EXPECT_EQ(stroke_pixels_off_the_silhouette(font_named(dejavu), "u"), 0);
}

TEST(Stroke, AStrayHandleDoesNotSwingThePen) {
  const Point a{16, 24};
  const Point b{32.5, 24};
  for (const Point hair : {Point{0, 0.001}, {0, -1e-6}, {-0.01, 0.01}, {-0.001, 0}, {0.02, 0.03}}) {
    for (const Path& path : {PathBuilder().move_to(a).cubic_to(a + hair, b, b).build(),
                             PathBuilder().move_to(a).cubic_to(a, b - hair, b).build(),
                             PathBuilder().move_to(a).cubic_to(a + hair, b - hair, b).build(),
                             PathBuilder().move_to(a).cubic_to(a, a + hair, b).build()}) {
      EXPECT_LE(levels_from(stroked(path, {18}), {bar_shape(a, b, 18)}), 1);
      EXPECT_LE(levels_from(stroked(path, {18, LineCap::square}), {bar_shape(a, b, 18, 9)}), 1);
    }
    const Path corner = PathBuilder().move_to({16, 40}).line_to(a).cubic_to(a + hair, b, b).build();
    EXPECT_LE(
        levels_from(stroked(corner, {8}), {bar_shape({16, 40}, {16, 20}, 8), bar_shape(a, b, 8)}),
        1);
  }
}

}  // namespace
}  // namespace batten::test

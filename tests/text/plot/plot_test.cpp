#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <sstream>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

constexpr Color plotted_ink{40, 44, 52};
constexpr Color plotted_grid{226, 229, 234};
constexpr Color plotted_corner{217, 40, 30};

// The centres of the marks that hold 4 by 4 pixels of this colour, from left to right. Only
// whole pixels count, so a centre may be half a pixel out.
std::vector<Point> centres_of_marks(const Image& image, Color color) {
  std::vector<Rect> marks;
  for (int x = 0; x + 4 < image.width(); ++x) {
    for (int y = 0; y + 4 < image.height(); ++y) {
      int same = 0;
      while (same < 16 && image.pixel(x + same % 4, y + same / 4) == color) ++same;
      if (same < 16) continue;
      const Point p{x + 2.0, y + 2.0};
      const auto mark = std::ranges::find_if(
          marks, [&](const Rect& r) { return std::hypot(r.left - p.x, r.top - p.y) < 9; });
      if (mark == marks.end())
        marks.push_back({p.x, p.y, p.x, p.y});
      else
        *mark = {mark->left, std::min(mark->top, p.y), p.x, std::max(mark->bottom, p.y)};
    }
  }
  std::vector<Point> centres;
  centres.reserve(marks.size());
  for (const Rect& r : marks) centres.push_back({(r.left + r.right) / 2, (r.top + r.bottom) / 2});
  return centres;
}

// The points of each contour of the last path in `svg` that has this attribute.
std::vector<std::vector<Point>> plotted_contours(const std::string& svg, const char* attribute) {
  const std::size_t start = svg.find(" d=\"", svg.rfind(attribute)) + 4;
  // libc++ would read a C after a number as one of its digits.
  std::string spaced;
  for (const char c : svg.substr(start, svg.find('"', start) - start))
    spaced.append(c == 'C' ? " " : "").push_back(c);
  std::istringstream data(spaced);
  std::vector<std::vector<Point>> contours;
  for (char command = 0; data >> command;) {
    if (command == 'M') contours.emplace_back();
    for (int left = command == 'C' ? 3 : command == 'Z' ? 0 : 1; left > 0; --left) {
      Point& point = contours.back().emplace_back();
      data >> point.x >> point.y;
    }
  }
  return contours;
}

// The centres of those contours' boxes.
std::vector<Point> plotted_centres(const std::string& svg, const char* attribute) {
  std::vector<Point> centres;
  for (const std::vector<Point>& contour : plotted_contours(svg, attribute)) {
    const auto [left, right] = std::ranges::minmax(contour, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(contour, {}, &Point::y);
    centres.push_back({(left.x + right.x) / 2, (top.y + bottom.y) / 2});
  }
  return centres;
}

// The map that scales and moves each axis so as to take two known points to where they are seen.
Transform axes_through(Point a, Point a_seen, Point b, Point b_seen) {
  return Transform::translate(a_seen.x, a_seen.y) *
         Transform::scale((b_seen.x - a_seen.x) / (b.x - a.x),
                          (b_seen.y - a_seen.y) / (b.y - a.y)) *
         Transform::translate(-a.x, -a.y);
}

// A plot's SVG has three decimals, whose rounding also gets into a map that is taken from it.
constexpr double plot_rounding = 0.003;

void expect_plotted_at(const std::vector<Point>& seen, const std::vector<Point>& values,
                       const Transform& map, double pixels = plot_rounding) {
  ASSERT_EQ(seen.size(), values.size());
  for (std::size_t i = 0; i < seen.size(); ++i) {
    EXPECT_NEAR(seen[i].x, map(values[i]).x, pixels) << "point " << i;
    EXPECT_NEAR(seen[i].y, map(values[i]).y, pixels) << "point " << i;
  }
}

// The height of the middle of the blue line in a column. Nothing else there is much more blue
// than red.
double middle_of_blue(const Image& image, int x) {
  double sum = 0;
  double moment = 0;
  for (int y = 0; y < image.height(); ++y) {
    const Color color = image.pixel(x, y);
    const int weight = color.blue - color.red > 12 ? color.blue - color.red : 0;
    sum += weight;
    moment += weight * (y + 0.5);
  }
  return moment / sum;
}

// The natural spline through (0, 1.5), (1, 4) and (3, 2). Its second derivative m at 1 has
// 2 (1 + 2) m = 6 (-1 - 2.5), so m = -3.5.
double spline_by_hand(double x) {
  const double rest = 3 - x;
  return x < 1 ? 1.5 + 37 * x / 12 - 7 * x * x * x / 12
               : 2 + 13 * rest / 6 - 7 * rest * rest * rest / 24;
}

TEST(Plot, AGraphAndItsGridLieWhereTheFormulaPutsThem) {
  const std::vector<Point> knots{{0, 1.5}, {1, 4}, {3, 2}};
  const Plot plot = plot_curve(graph_through(knots), {.is_function = true});
  const std::string svg = plot.to_svg();
  const std::vector<Point> dots = plotted_centres(svg, "fill=\"#282c34\"");
  ASSERT_EQ(dots.size(), 3U);
  const Transform map = axes_through(knots[0], dots[0], knots[1], dots[1]);
  ASSERT_GT(map.a * 3, 600) << "x runs right, over most of the plot";
  ASSERT_LT(map.d * 2.5, -350) << "y runs up, over most of the plot";
  expect_plotted_at(dots, knots, map);
  // A handle is a third of its piece long, and the slopes are 37/12, 4/3 and -13/6.
  expect_plotted_at(plotted_contours(svg, "stroke=\"#0060df\"").at(0),
                    {knots[0],
                     {1.0 / 3, 1.5 + 37.0 / 36},
                     {2.0 / 3, 4 - 4.0 / 9},
                     knots[1],
                     {5.0 / 3, 4 + 8.0 / 9},
                     {7.0 / 3, 2 + 13.0 / 9},
                     knots[2]},
                    map);

  const Image image = plot.to_image();
  expect_plotted_at(centres_of_marks(image, plotted_ink), knots, map, 0.5);
  for (int x = static_cast<int>(dots[0].x) + 6; x < dots[2].x - 6; ++x) {
    if (std::abs(x - dots[1].x) < 6) continue;
    // The faintest pixels are lost, and the grid adds a little.
    const double value = (x + 0.5 - map.e) / map.a;
    ASSERT_NEAR(middle_of_blue(image, x), map({value, spline_by_hand(value)}).y, 0.1) << x;
  }
  for (int half = 0; half < 6; ++half) {
    const Point crossing = map({half / 2.0, 1.5 + half / 2.0});
    const Point between = map({0.75, 1.75});
    // A line on the border of two pixels may take either.
    const auto has_grid = [&](Point p) {
      return std::ranges::any_of(std::array{-plot_rounding, plot_rounding}, [&](double by) {
        return image.pixel(static_cast<int>(p.x + by), static_cast<int>(p.y + by)) == plotted_grid;
      });
    };
    EXPECT_TRUE(has_grid({crossing.x, between.y})) << half;
    EXPECT_TRUE(has_grid({between.x, crossing.y})) << half;
    EXPECT_FALSE(has_grid(between));
  }
}

TEST(Plot, ACircleStaysRound) {
  std::vector<Point> knots;
  knots.reserve(24);
  for (int i = 0; i < 24; ++i) {
    const double angle = std::numbers::pi * i / 12;
    knots.push_back({7 + 2 * std::cos(angle), -3 + 2 * std::sin(angle)});
  }
  const Plot plot = plot_curve(curve_through(knots, {.closed = true}), {.fill = true});
  const std::vector<Point> dots = plotted_centres(plot.to_svg(), "fill=\"#282c34\"");
  ASSERT_GE(dots.size(), 24U);
  knots.resize(dots.size(), {9, -3});  // The knot that closes the curve may be marked again.
  const Point centre = (dots[0] + dots[12]) * 0.5;
  const double radius = dots[0].x - centre.x;
  ASSERT_GT(radius, 200);
  expect_plotted_at(dots, knots,
                    axes_through({7, -3}, centre, {9, -1}, centre + Point{radius, -radius}));

  // The line is 2.5 px wide, and the spline is within 0.01 px of the circle.
  const Image image = plot.to_image();
  for (int i = 0; i < 24; ++i) {
    const double angle = std::numbers::pi * (i + 0.5) / 12;
    const auto color_beyond = [&](double by) {
      const Point p = centre + Point{std::cos(angle), std::sin(angle)} * (radius + by);
      return image.pixel(static_cast<int>(p.x), static_cast<int>(p.y));
    };
    EXPECT_LT(color_beyond(0).red, 10) << i;
    EXPECT_THAT(color_beyond(3), testing::AnyOf(white, plotted_grid)) << i;
    EXPECT_THAT(color_beyond(-3).red, testing::AnyOf(255 - 56, 226 * (255 - 56) / 255)) << i;
  }
}

TEST(Plot, AGlyphKeepsItsProportionsAndHasAMarkAtEachCorner) {
  // An L, which shows a flip of either axis.
  const std::vector<Point> corners{{0, 0}, {0, 400}, {100, 400}, {100, 150}, {300, 150}, {300, 0}};
  TrueTypeContour contour;
  for (const Point p : corners) contour.push_back({static_cast<int>(p.x), static_cast<int>(p.y)});
  const Plot plot = plot_glyph_fit(FontBuilder().add({"L", 'L', {contour}}).font(), 1);
  const std::string svg = plot.to_svg();
  std::vector<Point> marks = plotted_centres(svg, "fill=\"#d9281e\"");
  ASSERT_EQ(marks.size(), 7U);
  marks.pop_back();  // The legend's.
  const Transform map = axes_through(corners[0], marks[0], corners[2], marks[2]);
  ASSERT_GT(map.a * 400, 600);
  EXPECT_NEAR(map.d, -map.a, 1e-4);
  expect_plotted_at(marks, corners, map);
  std::vector<Point> outline = plotted_contours(svg, "stroke=\"#282c34\"").at(0);
  if (outline.back() == outline.front()) outline.pop_back();
  expect_plotted_at(outline, corners, map);

  const Image image = plot.to_image();
  std::vector<Point> seen = centres_of_marks(image, plotted_corner);
  std::erase_if(seen, [&](Point p) { return p.y > marks[0].y + 20; });
  expect_plotted_at(seen, {corners[1], corners[0], corners[2], corners[3], corners[4], corners[5]},
                    map, 0.5);
  for (int x = -25; x < 350; x += 50) {
    for (int y = -25; y < 450; y += 50) {
      const bool inside = x > 0 && y > 0 && x < 300 && y < (x < 100 ? 400 : 150);
      const Point p = map({1.0 * x, 1.0 * y});
      EXPECT_EQ(image.pixel(static_cast<int>(p.x), static_cast<int>(p.y)),
                (inside ? Color{232, 235, 240} : white))
          << x << ", " << y;
    }
  }
  for (std::size_t i = 0; i < corners.size(); ++i) {
    // The outline is 1.5 px wide, so it covers at least 3/4 of the pixel that a side runs through.
    const Point p = map((corners[i] + corners[(i + 1) % corners.size()]) * 0.5);
    EXPECT_LE(image.pixel(static_cast<int>(p.x), static_cast<int>(p.y)).red, 94) << i;
  }
}

TEST(Plot, TheLibraryMakesWhatTheProgramDoes) {
  const TemporaryFolder folder;
  const std::string file = folder.write("points.csv", "Day;H\xF6he\r\n0;1,5\r\n1;4\r\n3;2\r\n");
  const PointFile table = read_points(file);
  EXPECT_EQ(table.y_label, "Höhe");
  const Plot plot = plot_curve(graph_through(table.points),
                               {.is_function = true, .x_label = "Day", .y_label = "Höhe"});
  EXPECT_TRUE(plot.to_image() == run_batten({"curve", file, "--function"}).image());
  EXPECT_THAT(plot.to_svg(), HasSubstr("</svg>"));

  const Font font = Font::built_in();
  EXPECT_TRUE(plot_glyph_fit(font, *font.glyph_for(U'é'), {.size = 20}).to_image() ==
              run_batten({"inspect", "e\u0301", "-s", "20"}).image());
}

TEST(Plot, AGraphHasXAsItsParameter) {
  const std::vector<Point> cubes{{0, 0}, {1, 1}, {3, 27}};
  const Curve graph = graph_through(cubes, {EndKind::clamped, 0}, {EndKind::clamped, 27});
  EXPECT_NEAR(graph(2).x, 2, 1e-12);
  EXPECT_NEAR(graph(2).y, 8, 1e-12);
  const std::vector<Point> falling{{1, 0}, {0, 1}};
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [&] { graph_through(falling); }),
              HasSubstr("knot"));
}

TEST(GlyphFit, ABoxIsFourLinesOrOneSmoothLoop) {
  const Font font = FontBuilder().add({"A", 'A', {box(0, 0, 300, 400)}}).font();
  const GlyphFit faithful = fit_glyph(font, 1);
  ASSERT_EQ(faithful.contours.size(), 1U);
  ASSERT_EQ(faithful.contours[0].size(), 4U);
  EXPECT_EQ(faithful.contours[0][0].kind, RunKind::line);
  EXPECT_THAT(faithful.contours[0][0].knots, ElementsAre(Point{0, 0}, Point{0, 400}));
  EXPECT_NEAR(faithful.max_error, 0, 1e-9);

  const FittedRun loop = fit_glyph(font, 1, {.fit = Fit::smooth}).contours.at(0).at(0);
  EXPECT_EQ(loop.kind, RunKind::periodic);
  EXPECT_THAT(loop.parameters, ElementsAre(0, 400, 700, 1100, 1400));
  EXPECT_THAT(error_from(ErrorCode::invalid_argument, [&] { fit_glyph(font, 1, {.size = 0}); }),
              HasSubstr("size"));
}

}  // namespace
}  // namespace batten::test

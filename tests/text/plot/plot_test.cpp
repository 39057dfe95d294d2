#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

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

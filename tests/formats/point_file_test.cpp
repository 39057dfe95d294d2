#include "batten/point_file.hpp"

#include "support/program.hpp"

namespace batten::test {
namespace {

TEST(PointFile, FilesAsPeopleSaveThemGiveTheSamePoints) {
  for (const char* text :
       {"0,1.5\n2,-3\n4.25,5\n", "0, 1.5\r\n2, -3\r\n4.25, 5", "0;1,5\n2;-3\n4,25;5\n",
        "0\t1,5\n2\t−3\n4,25\t+5\n", "  0   1.5\n  2  -3e0\n4.25 5\n", "0 1,5\n2 -3\n4,25 5\n",
        "\xEF\xBB\xBFRun 3 of 2024\n\nTime (s),Height\n0,1.5\n,\n2,-3\n4.25,5,\n",
        "# note\n0,1.5 # first\n// more\n2,-3\n\n\n4.25,5\n", "sep=;\nx;y\n0;1,5\n2;-3\n4,25;5\n",
        "\"0\",\"1,5\"\n\"2\",\"-3\"\n\"4,25\",\"5\"\n", "name,Y,X\na,1.5,0\nb,-3,2\nc,5,4.25\n",
        "(0, 1.5)\n(2, -3)\n(4.25, 5)\n", "t,\260C\r0,1.5\r2,-3\r4.25,5\r",
        "2024\nx y\n0 1.5\n2 -3\n4.25 5"}) {
    EXPECT_THAT(parse_points(text, {.name = "file"}).points,
                ElementsAre(Point{0, 1.5}, Point{2, -3}, Point{4.25, 5}))
        << text;
  }
}

TEST(PointFile, ASingleColumnIsYAtWholeX) {
  const PointFile file = parse_points("Height\n3\n1.5\n4\n", {.name = "file"});
  EXPECT_THAT(file.points, ElementsAre(Point{0, 3}, Point{1, 1.5}, Point{2, 4}));
  EXPECT_EQ(file.y_label, "Height");
}

TEST(PointFile, ABadCellNamesItsLine) {
  const auto error_for = [](const char* text) {
    return error_from(ErrorCode::invalid_data, [&] { parse_points(text, {.name = "file"}); });
  };
  EXPECT_THAT(error_for("x,y\n0,1\n\n1,abc\n2,3\n"), AllOf(HasSubstr("line 4"), HasSubstr("abc")));
  EXPECT_THAT(error_for("O,1\n1,2\n2,3\n"), HasSubstr("line 1"));
  EXPECT_THAT(error_for("0,1\n1,NaN\n2,3\n"), AllOf(HasSubstr("line 2"), HasSubstr("remove")));
  EXPECT_THAT(error_for("0,1\n#N/A,2\n2,3\n"), HasSubstr("line 2"));
  EXPECT_THAT(error_for("0,1\n1,\n2,3\n"), HasSubstr("line 2"));
  EXPECT_THAT(error_for("0;1,5\n1.000;2\n"), HasSubstr("decimal mark"));
  EXPECT_THAT(error_for("0,1,2\n1,2,3\n"), HasSubstr("3 columns"));
  EXPECT_THAT(error_for("\n# nothing\n"), HasSubstr("no points"));
}

std::vector<Point> points_in(const char* text, std::size_t warnings = 0) {
  const PointFile file = parse_points(text);
  EXPECT_EQ(file.warnings.size(), warnings) << text << testing::PrintToString(file.warnings);
  return file.points;
}

std::string refusal_of(const std::string& text) {
  SCOPED_TRACE(text);
  return error_from(ErrorCode::invalid_data, [&] { parse_points(text); });
}

TEST(PointFile, AMarkThatMaySeparateThousandsIsAnError) {
  for (const char* text : {"x,y\n1,950\n2,\"1,200\"\n", "x\ty\n1\t9\n2\t1,200\n", "y\n950\n1,200\n",
                           "x;y\n1;950\n2;1.200\n", "x;y\n1;950\n2;1,200\n"})
    EXPECT_THAT(refusal_of(text), AllOf(HasSubstr("line 3"), HasSubstr("1200 or 1.2")));
  EXPECT_THAT(refusal_of("1\u00A0200\n2\u00A0500\n"), HasSubstr("not a number"));
  for (const char* text : {"0;1,200\n1;2,500\n", "0\t1,200\n1\t2,5\n", "0,1.200\n1,2.500\n"})
    EXPECT_THAT(points_in(text), ElementsAre(Point{0, 1.2}, Point{1, 2.5}));
}

TEST(PointFile, HeadingsOfAnyShapeLoseNoRowAndSwapNoColumn) {
  for (const char* text :
       {"name,x,y\nA,0,1\nname,x,y\nB,2,3\n", "Run\nx,y\ns,m\n0,1\nRun\nx,y\ns,m\n2,3\n",
        "y,x\nmm,s\n1,0\n3,2\n", "y;x\n[-];(kg)\n1;0\n3;2\n", "Y (mm),pos_x\n1,0\n3,2\n",
        "y (mm) x (s)\n1 0\n3 2\n", "y,x,note\n1,0,\n3,2,\n", "# y x\n1 0\n3 2\n",
        "y|x\n---|---\n1|0\n3|2\n", "NACA 0012\n0 1\n2 3\n", "NACA 63 215 aerofoil\n0 1\n2 3\n",
        "name,x,y\n\"#1\",0,1\n\"#2\",2,3\n", "#why?\n#####\n0,1#first\n#9,9\n2,3\n"})
    EXPECT_THAT(points_in(text), ElementsAre(Point{0, 1}, Point{2, 3})) << text;
}

TEST(PointFile, ABadRowIsNeitherAHeadingNorAComment) {
  for (const char* row : {"#NAME?,2", "#NV,2", "#¿NOMBRE?,2", "####,2", "1,1.#INF", "NA,NA", "?,?",
                          "null,null", "1.5kg,2kg", "$5,$6", "0;1", "NA,"}) {
    for (const char* above : {"x,y\n", "t,v\n", "\n", "0,0\n"})
      EXPECT_THAT(refusal_of(above + std::string(row) + "\n2,5.5\n3,4.5\n"), HasSubstr("line 2"));
  }
  for (const char* text :
       {"y\nNA\n3\n5\n", "y\nabc\n3\n5\n", "Height\nn/a\n3\n5\n", "\nNA\n3\n5\n", "3\n(4)\n5\n",
        "name,x,y\nA,NA,NA\nB,1,2\n", "name,x,y\nA,,\nB,1,2\n", "name,x,y\nA,-,-\nB,1,2\n",
        "id,x,y\n1,5,\n2,6,\n", "CLARK Y\n3. 3.\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0\n"})
    EXPECT_THAT(refusal_of(text), HasSubstr("line 2"));
}

TEST(PointFile, CommasUnderOneHeadingAreDecimalMarks) {
  for (const char* text : {"y\n1,5\n2\n4,25\n", "Water level (m)\n1,5\n2,0\n4,25\n"})
    EXPECT_THAT(points_in(text), ElementsAre(Point{0, 1.5}, Point{1, 2}, Point{2, 4.25}));
  EXPECT_THAT(points_in("1,5\n2,5\n"), ElementsAre(Point{1, 5}, Point{2, 5}));
}

TEST(PointFile, AGuessComesWithAWarning) {
  EXPECT_THAT(points_in("Height\n1,5\n2,5\n", 1), ElementsAre(Point{0, 1.5}, Point{1, 2.5}));
  EXPECT_THAT(points_in("My points\n1,5\n2,5\n", 1), ElementsAre(Point{1, 5}, Point{2, 5}));
  for (const char* text :
       {"Run 3\n0 1\n1 3\n", "x,y\nsome,words\n0,1\n1,3\n", "y\n1\n\n3\n", "Height\nabc\n1\n3\n",
        "x,y\n-,-\n0,1\n1,3\n", "y\n\n1\n3\n", "0;1.000\n1;3\n", "name,x,y\nA,0,1\nTotal,1,3\n",
        "name,x,y\n#a,5,5\nb,0,1\nc,1,3\n"})
    EXPECT_THAT(points_in(text, 1), ElementsAre(Point{0, 1}, Point{1, 3}));
  EXPECT_THAT(run_batten({"curve", "-", "--json", "-"}, {.input = "y\n1\n\n3\n"}).err,
              HasSubstr("warning: standard input: line 3"));
}

}  // namespace
}  // namespace batten::test

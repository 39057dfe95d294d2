#include "batten/point_file.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

TEST(PointCorners, TheColumnIsFoundHoweverItIsSaved) {
  for (const std::string text :
       {"x,y,corner\n0,1.5,0\n2,-3,1\n4,5,0\n", "CORNER;X;Y\r\n0;0;1,5\r\n1;2;-3\r\n0;4;5\r\n",
        "y\tCorner\tx\n1.5\t\t0\n-3\t1\t2\n5\t\t4\n", "x,y,corner\n0,1.5,\n2,-3,1\n4,5\n",
        "Time,Height,\"corner\"\n0,1.5,FALSE\n2,-3,TRUE\n4,5,FALSE\n",
        "corner,Time,Height\n,0,1.5\n1,2,-3\n,4,5\n",
        "# x y corner\n0 1.5 0.0\n2 -3 1.0\n4 5 0.0\n",
        "x (mm) y (mm) corner\n0 1.5 0\n2 -3 1\n4 5 0\n", "x y corner\n0 1.5\n2 -3 1\n4 5\n",
        "Run 3\nname|x|y|corner\na|0|1.5|0\nname|x|y|corner\nb|2|-3|1\nc|4|5|0\n"}) {
    std::string wide = "\xFF\xFE";
    for (const char c : text) wide += {c, '\0'};
    for (const std::string& bytes : {text, wide}) {
      const PointFile file = parse_points(bytes);
      EXPECT_THAT(file.points, ElementsAre(Point{0, 1.5}, Point{2, -3}, Point{4, 5})) << text;
      EXPECT_THAT(file.corners, ElementsAre(1)) << text;
      EXPECT_TRUE(file.warnings.empty()) << text;
    }
  }
}

TEST(PointCorners, OneOtherColumnIsY) {
  const PointFile file = parse_points("y,corner\n3,0\n5,1\n4,0\n");
  EXPECT_THAT(file.points, ElementsAre(Point{0, 3}, Point{1, 5}, Point{2, 4}));
  EXPECT_THAT(file.corners, ElementsAre(1));
}

TEST(PointCorners, OtherUsesOfTheWordMarkNothing) {
  for (const char* text :
       {"corner,x,y\n1,0,1\n2,2,3\n3,4,5\n", "corner,x,y\nNE,0,1\nSE,2,3\nSW,4,5\n",
        "side,corner\n0,1\n2,3\n4,5\n", "The north corner\nx y z\n0 1 1\n2 3 0\n4 5 1\n",
        "The north corner\n0 1\n2 3\n4 5\n"}) {
    const PointFile file = parse_points(text);
    EXPECT_THAT(file.points, ElementsAre(Point{0, 1}, Point{2, 3}, Point{4, 5})) << text;
    EXPECT_TRUE(file.corners.empty()) << text;
  }
  EXPECT_THAT(parse_points("corner,x,y\nNE,0,1\nSE,2,3\n").warnings,
              ElementsAre(HasSubstr("names")));
}

TEST(PointCorners, ABadMarkNamesItsLine) {
  const auto error_for = [](const char* text) {
    return error_from(ErrorCode::invalid_data, [&] { parse_points(text); });
  };
  EXPECT_THAT(error_for("x,y,corner\n0,0,0\n1,1,2\n2,0,1\n"),
              HasSubstr("line 3: '2' under corner"));
  EXPECT_THAT(error_for("x,y,corner,Corner\n0,0,0,1\n1,1,1,0\n"), HasSubstr("two columns"));
}

// With natural ends, a corner leaves the two chords.
TEST(PointCorners, TheProgramsCurveTurnsThere) {
  const auto at = [](const char* points, std::vector<std::string> words) {
    words.insert(words.begin(), {"curve", "-", "--at", "0.5"});
    return run_batten(words, {.input = points}).out;
  };
  const char* roof = "x,y,corner\n0,0,0\n0,0,0\n1,2,0\n1,2,1\n2,0,0\n";
  EXPECT_EQ(at(roof, {"--parameter", "uniform"}), "0.5,0.5,1\n");
  EXPECT_EQ(at(roof, {"--function"}), "0.5,1\n");
  // The second derivative is 6 at the ends and 0 at the corner.
  EXPECT_EQ(at(roof, {"--function", "--ends", "periodic"}), "0.5,0.625\n");
}

}  // namespace
}  // namespace batten::test

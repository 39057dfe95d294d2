#include "batten/point_file.hpp"

#include "support/fixtures.hpp"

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

}  // namespace
}  // namespace batten::test

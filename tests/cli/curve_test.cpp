#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace batten::test {
namespace {

RunResult run_curve(const char* points, std::vector<std::string> words) {
  words.insert(words.begin(), {"curve", "-"});
  return run_batten(words, {.input = points});
}

TEST(CurveCommand, GivesJsonAndCsv) {
  EXPECT_EQ(
      nlohmann::json::parse(run_curve("0,0\n1,1\n1,1\n2,16\n", {"--function", "--json", "-"}).out),
      nlohmann::json::parse(
          R"({"parameter": [0, 1, 2], "knots": [[0, 0], [1, 1], [2, 16]], "second_derivatives": [[0, 0], [0, 21], [0, 0]],
              "coefficients": [[[0, 0], [1, -2.5], [0, 0], [0, 3.5]], [[1, 1], [1, 8], [0, 10.5], [0, -3.5]]]})"));
  EXPECT_EQ(run_curve("0,0\n1,1\n2,16\n", {"--function", "--at", "-1,0.5"}).out,
            "-1,-1\n0.5,-0.8125\n");
  EXPECT_EQ(run_curve("0,0\n0,4\n", {"--samples", "3"}).out, "0,0,0\n2,0,2\n4,0,4\n");
  EXPECT_EQ(run_curve("0,0\n1,1\n",
                      {"--function", "--ends", "clamped", "--end-values", "0,3", "--at", "0.5"})
                .out,
            "0.5,0.125\n");
  EXPECT_EQ(run_curve("0\n1\n0\n", {"--function", "--ends", "periodic", "--at", "6.5"}).out,
            "6.5,0.5\n");
  EXPECT_EQ(nlohmann::json::parse(
                run_curve("0,0\n1,0\n1,1\n", {"--closed", "--json", "-"}).out)["knots"][3],
            (nlohmann::json{0, 0}));
}

TEST(CurveCommand, SaysWhatIsWrongAndWhatToDo) {
  EXPECT_TRUE(fails_with(run_curve("x,y\n0,0\n2,1\n1,5\n", {"--function"}),
                         "line 4: x = 1 is not above the 2 before it; sort"));
  EXPECT_TRUE(fails_with(run_curve("1,1\n1,1\n", {}), "at least two"));
  EXPECT_TRUE(fails_with(run_curve("0,0\n1,1\n", {"--fill"}), "--closed"));
  EXPECT_TRUE(fails_with(run_curve("0,0\n1,1\n", {"--ends", "clamped", "--end-values", "1,2"}),
                         "AX,AY,BX,BY"));
}

TEST(CurveCommand, ThePlotIsTheSameAsPngAndAsSvgInLibrsvg) {
  const TemporaryFolder folder;
  const char* points = "<a&b>,y\n0,0\n3,1\n2,4\n-1,2\n";
  run_curve(points, {"--closed", "--fill", "--compare", "-o", folder / "plot.svg"});
  const Image peer = run_program({"rsvg-convert", folder / "plot.svg"}).image();
  const Image own = run_curve(points, {"--closed", "--fill", "--compare"}).image();
  EXPECT_GT(ink_area(own), 10000);
  EXPECT_TRUE(compare_images(own, peer, {.tolerance = 90, .max_pixels = 50}).equal);
}

TEST(InspectCommand, ReportsTheSplineAndAnErrorWithinTheTolerance) {
  const auto report =
      nlohmann::json::parse(run_batten({"inspect", "D", "-s", "100", "--json", "-"}).out);
  EXPECT_EQ(report["units_per_em"], 2048);
  EXPECT_EQ(report["tolerance"], 0.003 * 2048 / 128);
  EXPECT_THAT(report["max_error"].get<double>(), AllOf(testing::Gt(0), testing::Le(0.048)));
  const auto large =
      nlohmann::json::parse(run_batten({"inspect", "D", "-s", "200", "--json", "-"}).out);
  EXPECT_EQ(large["tolerance"], 0.001 * 2048 / 256);
  EXPECT_THAT(large["max_error"].get<double>(), AllOf(testing::Gt(0.0005), testing::Le(0.008)));
  ASSERT_EQ(report["contours"].size(), 2U);
  EXPECT_EQ(report["contours"][0]["runs"][0]["kind"], "line");
  EXPECT_GT(nlohmann::json::parse(
                run_batten({"inspect", "H", "--fit", "smooth", "--json", "-"}).out)["max_error"],
            100);
  EXPECT_GT(ink_area(run_batten({"inspect", "U+67"}).image()), 10000);
  EXPECT_TRUE(fails_with(run_batten({"inspect", "漢"}), "U+6F22"));
}

}  // namespace
}  // namespace batten::test

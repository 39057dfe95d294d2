#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "support/browser.hpp"
#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

using Json = nlohmann::json;

const std::string hostile_name = "<img src=x onerror=alert(1)>&\"<!--";

class DiffCommand : public testing::Test {
 protected:
  // Every one of `count` glyphs grows, and one more, with a hostile name, gains an island.
  void write_fonts(int count) {
    FontBuilder before;
    FontBuilder after;
    before.add({"</script>" + hostile_name, 'A', {box(0, 0, 100, 100)}});
    after.add({"</script>" + hostile_name, 'A', {box(0, 0, 100, 100), box(0, 300, 100, 400)}});
    for (int i = 0; i < count; ++i) {
      before.add({"g" + std::to_string(i), 0, {box(0, 0, 300, 700)}});
      after.add({"g" + std::to_string(i), 0, {box(0, 0, 310 + i % 50, 700)}});
    }
    folder.write("a.ttf", before.bytes());
    folder.write("b.ttf", after.bytes());
  }

  static Json drive(const std::string& report) {
    return seen_in_chromium(contents_of(report), project_file("tests/cli/report_driver.js"));
  }

  TemporaryFolder folder;
};

TEST_F(DiffCommand, ImagesGiveTheirStatusAndJson) {
  write_png(Image(3, 2, PixelFormat::gray), folder / "black.png");
  write_png(Image(3, 2, PixelFormat::rgba), folder / "clear.png");
  EXPECT_EQ(run_batten({"diff", folder / "black.png", folder / "black.png"}).status, 0);
  const RunResult result =
      run_batten({"diff", folder / "black.png", folder / "clear.png", "--ignore", "0,0,1,9",
                  "--json", "-", "-o", folder / "d.png"});
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(Json::parse(result.out), (Json{{"equal", false},
                                           {"differing_pixels", 4},
                                           {"max_difference", 255},
                                           {"size_a", {3, 2}},
                                           {"size_b", {3, 2}},
                                           {"regions", {{1, 0, 2, 2}}}}));
  EXPECT_EQ(read_png(folder / "d.png").width(), 3);
  EXPECT_TRUE(
      fails_with(run_batten({"diff", folder / "black.png", find_font(dejavu)}), "cannot compare"));
  EXPECT_TRUE(
      fails_with(run_batten({"diff", folder / "black.png", folder / "none.png"}), "none.png"));
  EXPECT_TRUE(fails_with(
      run_batten({"diff", folder / "black.png", folder / "clear.png", "--skip", "layout"}),
      "--skip: it does not apply to a PNG"));
  EXPECT_TRUE(fails_with(
      run_batten({"diff", folder / "black.png", folder / "clear.png", "-o", folder / "black.png"}),
      "also an input"));
}

TEST_F(DiffCommand, FontsGiveEveryReportWithNamesAsText) {
  write_fonts(1);
  const RunResult result =
      run_batten({"diff", folder / "a.ttf", folder / "b.ttf", "--json", folder / "r.json",
                  "--junit", folder / "r.xml", "-o", folder / "r.png"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("g0: shape; by 10 units, area 7000"));
  const Json glyph = Json::parse(contents_of(folder / "r.json"))["glyphs"][0];
  EXPECT_EQ(glyph["name"], "</script>" + hostile_name);
  EXPECT_EQ(glyph["unicode"], 65);
  EXPECT_EQ(glyph["changes"], Json{"topology"});
  pugi::xml_document junit;
  ASSERT_TRUE(junit.load_file((folder / "r.xml").c_str()));
  EXPECT_THAT(junit.select_node("//testcase[failure]").node().attribute("name").value(),
              HasSubstr(hostile_name));
  EXPECT_EQ(junit.select_nodes("//failure").size(), 2U);
  EXPECT_GT(ink_area(read_png(folder / "r.png")), 100);
  EXPECT_EQ(
      run_batten({"diff", folder / "a.ttf", folder / "b.ttf", "--max-deviation", "400"}).status, 0);
}

TEST_F(DiffCommand, TheFontReportWorksInChromiumWithThousandsOfChanges) {
  write_fonts(3000);
  run_batten({"diff", folder / "a.ttf", folder / "b.ttf", "--html", folder / "report.html"});
  Json seen = drive(folder / "report.html");
  EXPECT_LT(seen["rows"], 20);
  seen.erase("rows");
  const std::string name = "</script>" + hostile_name + " U+0041 A";
  EXPECT_EQ(seen, (Json{{"count", "3001 of 3001 changes"},
                        {"first", name},
                        {"views", 3},
                        {"blink_frames", 2},
                        {"zoom", "150%"},
                        {"moved_on", true},
                        {"last_in_sight", true},
                        {"filtered", "1 of 3001 changes"},
                        {"of_first_cause", "1 of 3001 changes"},
                        {"found", name},
                        {"theme_changed", true},
                        {"injected", 0}}));
}

TEST_F(DiffCommand, TheImageReportWorksInChromium) {
  write_png(render_text(Font::built_in(), "a"), folder.write("a/" + hostile_name + ".png", ""));
  write_png(render_text(Font::built_in(), "o"), folder.write("b/" + hostile_name + ".png", ""));
  run_batten({"diff", folder / "a", folder / "b", "--html", folder / "report.html"});
  const Json seen = drive(folder / "report.html");
  EXPECT_EQ(seen["views"], 3);
  EXPECT_EQ(seen["found"], hostile_name + ".png");
  EXPECT_EQ(seen["injected"], 0);
  EXPECT_THAT(seen.value("region", ""), testing::MatchesRegex("[0-9]+×[0-9]+ at [0-9]+, [0-9]+"));
}

TEST_F(DiffCommand, ASnapshotIsRecordedCheckedAndUpdated) {
  write_fonts(0);
  const std::string golden = folder / "golden";
  ASSERT_EQ(run_batten({"snapshot", "record", golden, "-f", folder / "a.ttf", "--chars", "A",
                        "--sizes", "9,30", "--slant", "10"})
                .status,
            0);
  EXPECT_TRUE(read_png(golden + "/30px-u0041.png") ==
              render_text(Font(folder / "a.ttf"), "A", {.size = 30, .slant = 10}));
  EXPECT_EQ(run_batten({"snapshot", "check", golden}).status, 0);
  const RunResult changed =
      run_batten({"snapshot", "check", golden, "-f", folder / "b.ttf", "--json", "-"});
  EXPECT_EQ(changed.status, 1);
  EXPECT_EQ(Json::parse(changed.out)["images"][1]["status"], "changed");
  EXPECT_THAT(run_batten({"snapshot", "update", golden, "-f", folder / "b.ttf"}).out,
              HasSubstr("rewritten: 2"));
  EXPECT_EQ(run_batten({"snapshot", "check", golden}).status, 0);
  EXPECT_TRUE(fails_with(run_batten({"snapshot", "check", folder.path()}), "manifest.json"));
  EXPECT_TRUE(fails_with(run_batten({"snapshot"}), "snapshot record"));
}

}  // namespace
}  // namespace batten::test

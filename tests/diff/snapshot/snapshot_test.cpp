#include <set>

#include <nlohmann/json.hpp>

#include "base/ascii.hpp"
#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

namespace fs = std::filesystem;

class Snapshot : public testing::Test {
 protected:
  Snapshot() {
    font.add({"A", 'A', {box(0, 0, 300, 700)}})
        .add({"a", 'a', {box(0, 0, 300, 400)}})
        .add({"a.alt", 0, {box(0, 0, 200, 400)}});
    save_font();
  }

  void save_font() { folder.write("repo/fonts/f.ttf", font.bytes()); }

  void record(SnapshotRecipe recipe = {.sizes = {20}}) {
    recipe.fonts = {folder / "repo/fonts/f.ttf"};
    record_snapshot(golden, recipe);
  }

  void edit_manifest(const char* key, const nlohmann::json& value) {
    auto json = nlohmann::json::parse(contents_of(golden + "/manifest.json"));
    json[key] = value;
    folder.write("repo/golden/manifest.json", json.dump());
  }

  [[nodiscard]] std::map<std::string, ImageStatus> changes() const {
    std::map<std::string, ImageStatus> found;
    for (const ImageChange& image : check_snapshot(golden).images) {
      if (image.status != ImageStatus::equal) found[image.name] = image.status;
    }
    return found;
  }

  FontBuilder font;
  TemporaryFolder folder;
  std::string golden = folder / "repo/golden";
};

TEST_F(Snapshot, HoldsEveryGlyphAndMovesWithItsRepository) {
  fs::create_directory(folder / "repo/.git");
  record();
  EXPECT_THAT(folder.list("repo/golden"),
              ElementsAre("20px-g-.notdef.png", "20px-g-a.alt.png", "20px-u0041.png",
                          "20px-u0061.png", "manifest.json"));
  EXPECT_THAT(contents_of(golden + "/manifest.json"), Not(HasSubstr(folder.path().string())));
  fs::rename(folder / "repo", folder / "moved");
  EXPECT_TRUE(check_snapshot(folder / "moved/golden").equal());
}

TEST_F(Snapshot, FileNamesAreSafeAndDifferWhereCaseDoesNotCount) {
  for (const char* name : {"A.alt", "a_.alt", "a-.alt", "../x", "con", "con", "é:*"})
    font.add({name, 0, {}});
  save_font();
  record();
  std::set<std::string> folded;
  for (const std::string& name : folder.list("repo/golden")) {
    EXPECT_THAT(name, testing::MatchesRegex("[-a-zA-Z0-9._%~]+"));
    folded.insert(ascii_lower(name));
  }
  EXPECT_EQ(folded.size(), font.glyphs.size() + 1);
}

TEST_F(Snapshot, UpdateTouchesOnlyWhatChangedAndWhatTheManifestLists) {
  record();
  folder.write("repo/golden/mine.png", "not the snapshot's");
  const auto long_ago = fs::file_time_type::clock::now() - std::chrono::hours(9);
  fs::last_write_time(golden + "/20px-u0061.png", long_ago);
  font.glyphs[1].contours = {box(0, 0, 320, 700)};
  font.glyphs[3].name = "b.alt";
  save_font();
  EXPECT_EQ(changes(), (decltype(changes()){{"20px-u0041.png", ImageStatus::changed},
                                            {"20px-g-a.alt.png", ImageStatus::removed},
                                            {"20px-g-b.alt.png", ImageStatus::added}}));
  update_snapshot(golden);
  EXPECT_TRUE(changes().empty());
  EXPECT_EQ(fs::last_write_time(golden + "/20px-u0061.png"), long_ago);
  EXPECT_THAT(folder.list("repo/golden"),
              ElementsAre("20px-g-.notdef.png", "20px-g-b.alt.png", "20px-u0041.png",
                          "20px-u0061.png", "manifest.json", "mine.png"));
}

TEST_F(Snapshot, NothingIsEverOverwritten) {
  folder.write("repo/golden/20px-u0041.png", "mine");
  EXPECT_THAT(error_from(ErrorCode::io, [&] { record(); }), HasSubstr("20px-u0041.png"));
  EXPECT_THAT(folder.list("repo/golden"), ElementsAre("20px-u0041.png"));
  record({.sizes = {9}});
  EXPECT_THAT(error_from(ErrorCode::io, [&] { record({.sizes = {10}}); }), HasSubstr("already"));
}

TEST_F(Snapshot, AnUpdateThatFailsMidwayLeavesTheOldSnapshot) {
  record();
  const std::vector<std::string> before = folder.list("repo/golden");
  for (TestGlyph& glyph : font.glyphs) glyph.advance += 100;
  const std::string other = folder.write("other.ttf", font.bytes());
  const auto stop_halfway = [](double share) {
    if (share >= 0.5) throw Error(ErrorCode::io, "test", "stopped");
  };
  error_from(ErrorCode::io, [&] {
    update_snapshot(golden, {.fonts = {other}, .compare = {.progress = stop_halfway}});
  });
  EXPECT_EQ(folder.list("repo/golden"), before);
  EXPECT_TRUE(changes().empty());
}

TEST_F(Snapshot, AnUpdateThatDiedAfterItsCommitReadsAsTheNewSnapshot) {
  record();
  font.glyphs[1].advance = font.glyphs[2].advance = 900;
  save_font();
  fs::copy(golden, folder / "repo/new");
  update_snapshot(folder / "repo/new");
  fs::copy_file(folder / "repo/new/20px-u0041.png", golden + "/20px-u0041.png",
                fs::copy_options::overwrite_existing);
  for (const std::string name : {"20px-u0061.png", "manifest.json"})
    folder.write("repo/golden/.batten-pending/" + name, contents_of(folder / ("repo/new/" + name)));
  EXPECT_TRUE(changes().empty());
  update_snapshot(golden);
  EXPECT_EQ(folder.list("repo/golden"), folder.list("repo/new"));
}

TEST_F(Snapshot, AnotherRevisionIsAllowedTwoLevelsAndSaysSo) {
  record({.sizes = {20}, .characters = "A"});
  const auto darken_a_pixel = [&](int levels) {
    Image image = read_png(golden + "/20px-u0041.png");
    image.row(0)[0] = static_cast<std::uint8_t>(255 - levels);
    write_png(image, golden + "/20px-u0041.png");
  };
  darken_a_pixel(2);
  EXPECT_FALSE(check_snapshot(golden).equal());
  edit_manifest("rasterizer_revision", 0);
  EXPECT_TRUE(check_snapshot(golden).equal());
  EXPECT_THAT(check_snapshot(golden).note, HasSubstr("2 levels"));
  darken_a_pixel(3);
  EXPECT_FALSE(check_snapshot(golden).equal());
}

TEST_F(Snapshot, AnotherRevisionMayFlipAMonoPixelThatIsHalfCovered) {
  record({.sizes = {20},
          .characters = "A",
          .render = {.canvas = PixelSize{3, 1}, .origin = Point{1.5, 5}, .mono = true}});
  edit_manifest("rasterizer_revision", 0);
  for (const int x : {1, 2}) {
    Image image = read_png(golden + "/20px-u0041.png");
    image.row(0)[x] ^= 255;
    write_png(image, golden + "/20px-u0041.png");
    EXPECT_EQ(check_snapshot(golden).equal(), x == 1);
  }
}

TEST_F(Snapshot, ABadManifestIsRefusedByName) {
  record();
  const std::string good = contents_of(golden + "/manifest.json");
  const auto error_after = [&](const char* key, const nlohmann::json& value) {
    folder.write("repo/golden/manifest.json", good);
    edit_manifest(key, value);
    return error_from(ErrorCode::invalid_data, [&] { update_snapshot(golden); });
  };
  EXPECT_THAT(error_after("batten_snapshot_format", 2), HasSubstr("format 2"));
  EXPECT_THAT(error_after("images", {"../fonts/x.png"}), HasSubstr("../fonts/x.png"));
  EXPECT_THAT(error_after("sizes", "big"), HasSubstr("sizes"));
  EXPECT_THAT(error_after("options", {{"sparkle", true}}), HasSubstr("sparkle"));
  EXPECT_THAT(error_after("options", {{"foreground", {0, 0, 0, 300}}}), HasSubstr("foreground"));
}

// Never record this folder again: it stands for what users have stored.
TEST(SnapshotFormat, Format1StillOpensAndPasses) {
  const ImageSetDiff diff = check_snapshot(project_file("tests/snapshot/format-1"));
  EXPECT_EQ(diff.images.size(), 8U);
  EXPECT_TRUE(diff.equal()) << to_summary(diff);
}

TEST_F(Snapshot, FollowsItsTextFile) {
  const std::string words = folder.write("repo/words.txt", "caf\xE9\n");
  ASSERT_EQ(run_batten({"snapshot", "record", golden, "--sizes", "20", "--text-file", words,
                        "--encoding", "latin1"})
                .status,
            0);
  EXPECT_EQ(check_snapshot(golden).note, "");
  folder.write("repo/words.txt", "th\xE9\nmore\n");
  EXPECT_EQ(changes(), (decltype(changes()){{"20px-line0001.png", ImageStatus::changed},
                                            {"20px-line0002.png", ImageStatus::added}}));
  update_snapshot(golden);
  const auto manifest = nlohmann::json::parse(contents_of(golden + "/manifest.json"));
  EXPECT_EQ(manifest["lines"], (nlohmann::json{"thé", "more"}));
  EXPECT_EQ(manifest["text_file"]["path"], "../words.txt");

  fs::remove(words);
  EXPECT_TRUE(check_snapshot(golden).equal());
  EXPECT_THAT(check_snapshot(golden).note, HasSubstr("words.txt is missing"));
  EXPECT_EQ(run_batten({"snapshot", "update", golden, "--text-file", "-"}, {.input = "a"}).status,
            0);
  EXPECT_THAT(folder.list("repo/golden"), ElementsAre("20px-line0001.png", "manifest.json"));
  EXPECT_EQ(check_snapshot(golden).note, "");
}

TEST_F(Snapshot, ADamagedImageIsListedAndThenMendedWithItsPermissions) {
  record();
  const std::string image = folder.write("repo/golden/20px-u0041.png", "damaged");
  fs::permissions(image, fs::perms(0640));
  EXPECT_EQ(changes(), (decltype(changes()){{"20px-u0041.png", ImageStatus::error}}));
  EXPECT_EQ(run_batten({"snapshot", "check", golden}).status, 2);
  update_snapshot(golden);
  EXPECT_TRUE(changes().empty());
  EXPECT_EQ(fs::status(image).permissions(), fs::perms(0640));
  EXPECT_TRUE(fails_with(run_batten({"snapshot", "check", golden, "-o", image}), "also an input"));
}

// Older releases refuse an option that they do not know.
TEST(SnapshotManifest, LeavesOutWhatFollowsFromTheDrawing) {
  const TemporaryFolder folder;
  ASSERT_EQ(
      run_batten({"snapshot", "record", folder / "a", "--chars", "a", "--stroke", "3", "--mono"})
          .status,
      0);
  EXPECT_THAT(
      contents_of(folder / "a/manifest.json"),
      AllOf(HasSubstr("stroke"), Not(HasSubstr("ink_margin")), Not(HasSubstr("color_emoji"))));
}

}  // namespace
}  // namespace batten::test

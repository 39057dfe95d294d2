// Outputs that would replace an input, or each other.

#include "support/program.hpp"

namespace batten::test {
namespace {

class Overwriting : public testing::Test {
 protected:
  void expect_kept(const std::string& file, std::vector<std::string> words,
                   const RunOptions& options = {}) {
    const std::string before = contents_of(file);
    EXPECT_TRUE(fails_with(run_batten(std::move(words), options), "also an input"));
    EXPECT_TRUE(contents_of(file) == before);
  }

  TemporaryFolder folder;
};

TEST_F(Overwriting, TheJsonOfEachLineIsNoLinesImage) {
  const auto run = [&](const char* images, const char* json) {
    return run_batten(
        {"text", "a\nb", "--each-line", "-o", folder / images, "--json", folder / json});
  };
  EXPECT_TRUE(fails_with(run("{n}.png", "1.png"), "two outputs"));
  EXPECT_TRUE(fails_with(run("7{n:03}5.png", "./70025.png"), "two outputs"));
  EXPECT_THAT(folder.list(), ElementsAre());
  EXPECT_EQ(run("{n}.png", "01.png").status, 0);
}

TEST_F(Overwriting, ALinkToAnotherOutputThatIsNotThereYet) {
  std::filesystem::create_symlink("1.png", folder / "link");
  EXPECT_TRUE(fails_with(
      run_batten({"text", "a", "-o", folder / "1.png", "--json", folder / "link"}), "two outputs"));
  EXPECT_TRUE(fails_with(
      run_batten({"text", "a", "--each-line", "-o", folder / "{n}.png", "--json", folder / "link"}),
      "two outputs"));
}

TEST_F(Overwriting, TheAcceptedChanges) {
  const std::string font = find_font(garamond);
  const std::string file = folder.write("meant.txt", "hinting\n");
  expect_kept(file, {"diff", font, font, "--accept", file, "--write-accept", file});
}

TEST_F(Overwriting, TheFileOnStandardInput) {
  const std::string file = folder.write("text", "a");
  expect_kept(file, {"text", "--json", file}, {.prelude = "exec <'" + file + "'"});
}

TEST_F(Overwriting, AFontOfAFolder) {
  const std::string font = folder.write("a.otf", contents_of(find_font(garamond)));
  const std::string svg =
      folder.write("a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>)");
  expect_kept(font, {"draw", svg, "--font-dir", folder.path(), "--json", font});
}

TEST_F(Overwriting, AnImageOfAFolderOrASnapshot) {
  const std::string golden = folder / "golden";
  const std::vector<std::string> record{"snapshot", "record", golden, "--chars", "a", "-s", "8"};
  ASSERT_EQ(run_batten(record).status, 0);
  const std::string image = golden + "/" + folder.list("golden")[0];
  ASSERT_TRUE(image.ends_with(".png"));
  expect_kept(image, {"diff", golden, golden, "--html", image});
  expect_kept(image, {"snapshot", "check", golden, "--junit", image});
  expect_kept(image, {"snapshot", "update", golden, "--json", image});
}

}  // namespace
}  // namespace batten::test

#include <cstdlib>

#include "batten/gtest.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(GoldenHelper, ItRecordsOnlyOnRequestAndSaysWhatDiffers) {
  const TemporaryFolder folder;
  const std::string golden = folder / "golden/dot.png";
  const auto outcome = [&](const Image& image, const char* mode) {
    ::setenv("BATTEN_GOLDEN_FAILURES", (folder / "failures").c_str(), 1);
    ::setenv("BATTEN_GOLDEN", mode, 1);
    const testing::AssertionResult result = matches_golden(image, golden);
    return result ? "" : std::string(result.message());
  };
  Image image(4, 3, PixelFormat::gray);
  EXPECT_THAT(outcome(image, ""),
              AllOf(HasSubstr("does not exist"), HasSubstr("BATTEN_GOLDEN=record")));
  EXPECT_EQ(outcome(image, "record"), "");
  image.row(1)[2] = 9;
  EXPECT_THAT(outcome(image, "record"), HasSubstr("1 pixels differ, by up to 9 levels"));
  const std::string failures = "failures/" + folder.list("failures").at(0) + "/golden";
  EXPECT_THAT(folder.list(failures), ElementsAre("dot.actual.png", "dot.diff.png"));
  EXPECT_EQ(outcome(image, "update"), "");
  EXPECT_EQ(read_png(golden), image);
  EXPECT_THAT(folder.list(failures), ElementsAre());
}

}  // namespace
}  // namespace batten::test

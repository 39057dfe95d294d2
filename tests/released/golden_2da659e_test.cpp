// What 2da659e released in batten/gtest.hpp, which needs GoogleTest to run.
#include <cstdlib>

#include "batten/gtest.hpp"
#include "support/fixtures.hpp"

namespace batten::test::released_2da659e {
namespace {

TEST(Released2da659e, MatchesGolden) {
  const TemporaryFolder folder;
  const std::filesystem::path golden = folder / "golden/dot.png";
  Image image(4, 3, PixelFormat::gray);
  static_assert(std::is_same_v<decltype(matches_golden(image, golden)), testing::AssertionResult>);
  ::setenv("BATTEN_GOLDEN_FAILURES", (folder / "failures").c_str(), 1);
  EXPECT_FALSE(matches_golden(image, golden));

  ::setenv("BATTEN_GOLDEN", "record", 1);
  EXPECT_TRUE(matches_golden(image, golden));
  image.row(1)[2] = 9;
  EXPECT_TRUE(matches_golden(ConstImageView(image), golden, {.tolerance = 9}));
  EXPECT_FALSE(matches_golden(image, golden));
  EXPECT_THAT(folder.list("failures/Released2da659e.MatchesGolden/golden"),
              testing::IsSupersetOf({"dot.actual.png", "dot.diff.png"}));

  ::setenv("BATTEN_GOLDEN", "update", 1);
  EXPECT_TRUE(matches_golden(image, golden));
  EXPECT_EQ(read_png(golden), image);
  ::unsetenv("BATTEN_GOLDEN");
  ::unsetenv("BATTEN_GOLDEN_FAILURES");
}

}  // namespace
}  // namespace batten::test::released_2da659e

#include "support/program.hpp"

namespace batten::test {
namespace {

TEST(RepeatedOptions, TheLastValueCountsWithAWarningIfTheyDiffer) {
  const RunResult once = run_batten({"text", "a", "-s", "9"});
  const RunResult twice = run_batten({"text", "a", "--size", "20", "-s", "9", "--strict"});
  EXPECT_EQ(twice.status, 0);
  EXPECT_EQ(twice.out, once.out);
  EXPECT_THAT(twice.err, HasSubstr("warning: --size: it takes one value, so '9' replaces '20'"));
}

TEST(RepeatedOptions, EqualValuesFlagsAndListsAreNoCauseForAWarning) {
  EXPECT_EQ(run_batten({"text", "a", "-s", "9", "-s", "9", "--mono", "--mono", "--features", "kern",
                        "--features", "liga"})
                .err,
            "");
}

TEST(RepeatedOptions, AFailureIsStillOneLine) {
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "-s", "9", "-s", "0"}), "--size"));
}

}  // namespace
}  // namespace batten::test

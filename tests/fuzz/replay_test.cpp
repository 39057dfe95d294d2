#include "fuzz/targets.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(Fuzz, EveryKeptInputEndsCleanlyAndTheSeedsAreAccepted) {
  int count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(project_file("tests/fuzz/corpus"))) {
    if (!entry.is_regular_file()) continue;
    SCOPED_TRACE(entry.path());
    bool accepted = false;
    EXPECT_NO_THROW(accepted = run_fuzz_target(entry.path().parent_path().filename().string(),
                                               contents_of(entry.path())));
    EXPECT_TRUE(accepted || !entry.path().filename().string().starts_with("seed"));
    ++count;
  }
  EXPECT_GE(count, 7);
}

}  // namespace
}  // namespace batten::test

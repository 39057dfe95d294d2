#include <csignal>

#include <unistd.h>

#include "support/program.hpp"

namespace batten::test {
namespace {

class OutputFaults : public testing::Test {
 protected:
  void TearDown() override {
    EXPECT_EQ(contents_of(old_file), "old");
    EXPECT_THAT(folder.list(), ElementsAre("a.png"));
  }

  TemporaryFolder folder;
  std::string old_file = folder.write("a.png", "old");
};

TEST_F(OutputFaults, AFullDisk) {
  EXPECT_TRUE(fails_with(
      run_batten({"text", "Batten", "-s", "400", "-o", old_file}, {.prelude = "ulimit -f 1"}),
      "cannot write"));
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "-o", old_file, "--json", "/dev/full"}),
                         "No space left"));
  for (const char* command : {"--help", "--version", "info"})
    EXPECT_TRUE(fails_with(run_batten({command}, {.prelude = "exec >/dev/full"}), "No space left"))
        << command;
}

TEST_F(OutputFaults, AFullDiskNamesEveryDrawingThatFailed) {
  const TemporaryFolder drawings;
  const char* svg = R"(<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>)";
  for (const char* name : {"a.png", "b.png"})
    std::filesystem::create_symlink("/dev/full", drawings / name);
  const RunResult result =
      run_batten({"draw", drawings.write("a.svg", svg), drawings.write("b.svg", svg), "-o",
                  drawings.path(), "--json", "/dev/full"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, AllOf(HasSubstr("a.png: cannot write"), HasSubstr("b.png: cannot write"),
                                HasSubstr("/dev/full: cannot write")));
}

TEST_F(OutputFaults, AClosedPipe) {
  const RunResult result =
      run_program({"bash", "-c", R"(exec > >(:); wait $!; exec "$@")", "bash", batten_program,
                   "text", "a", "-o", old_file, "--json", "-"});
  EXPECT_TRUE(fails_with(result, "Broken pipe"));
}

TEST_F(OutputFaults, AReadOnlyFolder) {
  // Permissions do not stop root, but nobody can make a file in /proc.
  std::filesystem::permissions(folder.path(), std::filesystem::perms(0555));
  const std::string refused = ::geteuid() == 0 ? "/proc/b.json" : folder / "b.json";
  EXPECT_TRUE(
      fails_with(run_batten({"text", "a", "-o", old_file, "--json", refused}), "cannot write"));
  std::filesystem::permissions(folder.path(), std::filesystem::perms(0755));
}

TEST_F(OutputFaults, AnInterruptInMidWrite) {
  // The JSON is more than a pipe holds, so the program is writing when its first byte arrives.
  const RunResult result = run_program(
      {"bash", "-c",
       R"(coproc { exec "$@"; }; pid=$COPROC_PID; read -rn1 <&"${COPROC[0]}"; kill $pid; wait $pid)",
       "bash", batten_program, "text", std::string(5000, 'a'), "-s", "2", "-o", old_file, "--json",
       "-"});
  EXPECT_EQ(result.status, 128 + SIGTERM);
}

TEST_F(OutputFaults, AnOutputThatIsAlsoAnInput) {
  const std::string same = folder / "./a.png";
  for (const std::vector<std::string>& words :
       std::vector<std::vector<std::string>>{{"text", "--text-file", old_file, "-o", same},
                                             {"draw", old_file, "-o", same},
                                             {"curve", old_file, "-o", same},
                                             {"atlas", "--charset", old_file, "-o", same},
                                             {"diff", old_file, old_file, "-o", same}})
    EXPECT_TRUE(fails_with(run_batten(words), "also an input")) << words[0];
}

}  // namespace
}  // namespace batten::test

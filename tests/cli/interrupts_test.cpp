#include <csignal>

#include "support/program.hpp"

namespace batten::test {
namespace {

// Two images are pipes. The signal is sent once the first is read, and the program cannot get past
// the second until that is opened afterwards.
TEST(Interrupts, EachLineStopsAfterTheLinesInProgress) {
  const char* script = R"sh(
    mkfifo "$1/2.png" "$1/3.png"
    "$2" text --each-line "$(seq 20)" -s 8 --threads 1 -o "$1/{n}.png" & pid=$!
    cat "$1/2.png" >/dev/null; kill $pid; exec 3<>"$1/3.png"; wait $pid)sh";
  const TemporaryFolder folder;
  const RunResult result =
      run_program({"bash", "-c", script, "bash", folder.path(), batten_program});
  EXPECT_EQ(result.status, 128 + SIGTERM);
  EXPECT_THAT(folder.list(), ElementsAre("1.png", "2.png", "3.png"));
}

}  // namespace
}  // namespace batten::test

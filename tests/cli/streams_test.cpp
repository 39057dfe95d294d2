// Inputs and outputs that are descriptors, that block, that have other names or that change.

#include <array>
#include <thread>

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "support/program.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

class Streams : public testing::Test {
 protected:
  // The script runs in the folder, with the program as $0.
  [[nodiscard]] RunResult shell(const std::string& script) const {
    return run_program({"bash", "-c", "cd \"$1\"; " + script, batten_program, folder.path()});
  }

  [[nodiscard]] std::string contents(const char* name) const { return contents_of(folder / name); }

  TemporaryFolder folder;
  std::string json = run_batten({"text", "A", "--json", "-"}).out;
};

TEST_F(Streams, ADescriptorIsWrittenThroughAtItsPosition) {
  std::filesystem::create_symlink("/dev/fd/3", folder / "link");
  for (const std::string path : {"/dev/stdout", "/dev/stderr", "/dev/fd/3", "/proc/self/fd/3",
                                 "/proc/thread-self/fd/3", "/dev/../dev/fd/3", "link"}) {
    EXPECT_EQ(shell("{ echo a; $0 text A --json " + path + "; echo b; } >log 2>&1 3>&1").status, 0);
    EXPECT_EQ(contents("log"), "a\n" + json + "b\n") << path;
  }
  EXPECT_EQ(shell("echo a >log; exec 3>>log; $0 text A --json /proc/$$/fd/3; exit").status, 0);
  EXPECT_EQ(contents("log"), "a\n" + json);
  EXPECT_TRUE(fails_with(shell("$0 text A --json /dev/fd/3 3<log"), "cannot write"));
  EXPECT_TRUE(fails_with(shell("$0 text A -o - --json /dev/fd/1"), "only one output"));
  EXPECT_TRUE(fails_with(shell("$0 curve - --json log <log"), "also an input"));
  EXPECT_EQ(contents("log"), "a\n" + json);
}

TEST_F(Streams, ASummaryStaysOutOfAReportOnStandardOutput) {
  write_png(Image(2, 2, PixelFormat::gray), folder / "a.png");
  const std::string alone = shell("$0 diff a.png a.png --json -").out;
  for (const std::string path : {"/dev/stdout", "/dev/fd/3 3>&1", "/dev/stdout | cat"})
    EXPECT_EQ(shell("$0 diff a.png a.png --json " + path).out, alone) << path;
  EXPECT_EQ(shell("$0 diff <(cat a.png) a.png --json -").out, alone);
}

TEST_F(Streams, ADescriptorIsReadFromItsPosition) {
  folder.write("text", "skipped\nA");
  EXPECT_EQ(shell("{ read -r; $0 text --text-file /dev/stdin --json -; } <text").out, json);
  EXPECT_EQ(shell("exec 3<>new; printf A >&3; $0 text --text-file /dev/fd/3 --json -").out, json);
}

TEST_F(Streams, NonBlockingPipesAreWaitedFor) {
  const std::string text(3000, 'a');  // Its JSON is more than a pipe holds.
  std::array<int, 2> in{};
  std::array<int, 2> out{};
  ASSERT_EQ(::pipe2(in.data(), O_CLOEXEC) + ::pipe2(out.data(), O_CLOEXEC), 0);
  for (const int end : {in[0], out[1]}) {
    ::fcntl(end, F_SETFL, O_NONBLOCK);
    ::fcntl(end, F_SETFD, 0);
  }
  std::string received;
  std::thread slow_peer([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
    system::write_file("/dev/fd/" + std::to_string(in[1]), system::bytes_of(text));
    ::close(in[1]);
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
    received = system::read_file("/dev/fd/" + std::to_string(out[0]), 1 << 24).text();
  });
  const RunResult result =
      shell("$0 text --json - <&" + std::to_string(in[0]) + " >&" + std::to_string(out[1]));
  ::close(out[1]);
  slow_peer.join();
  for (const int end : {in[0], out[0]}) ::close(end);
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_TRUE(received == run_batten({"text", text, "--json", "-"}).out);
}

TEST_F(Streams, AReplacedFileKeepsItsOwnerAndAttributes) {
  const std::string file = folder.write("a.json", "old");
  const bool given_away = ::chown(file.c_str(), 1234, 5678) == 0;
  const bool has_attribute = ::setxattr(file.c_str(), "user.note", "kept", 4, 0) == 0;
  ::chmod(file.c_str(), 0640);
  EXPECT_EQ(shell("$0 text A --json a.json").status, 0);
  struct stat status {};
  ASSERT_EQ(::stat(file.c_str(), &status), 0);
  EXPECT_EQ(status.st_mode & 0777, 0640U);
  EXPECT_EQ(status.st_uid == 1234 && status.st_gid == 5678, given_away);
  EXPECT_EQ(::getxattr(file.c_str(), "user.note", nullptr, 0) == 4, has_attribute);
}

TEST_F(Streams, HardLinksSeeTheNewContentsOrTheOld) {
  const std::string old(100'000, 'x');
  std::filesystem::create_hard_link(folder.write("a.png", old), folder / "b.png");
  EXPECT_TRUE(fails_with(shell("ulimit -f 1; $0 text Batten -s 400 -o a.png"), "cannot write"));
  EXPECT_TRUE(contents("b.png") == old);
  EXPECT_EQ(shell("$0 text A --json a.png").status, 0);
  EXPECT_TRUE(contents("b.png") == json);
  EXPECT_THAT(folder.list(), ElementsAre("a.png", "b.png"));
}

TEST_F(Streams, WhatWasReadOutlivesItsFile) {
  const std::string text(1 << 20, 'a');
  const system::SharedBytes bytes = system::read_file(folder.write("large", text), text.size());
  std::filesystem::resize_file(folder / "large", 0);
  EXPECT_TRUE(bytes.text() == text);
}

TEST_F(Streams, AFontThatShrinksIsAnError) {
  folder.write("f.ttf", contents_of(find_font(dejavu)));
  // The words are read once the fonts are open.
  EXPECT_TRUE(fails_with(shell("mkfifo words; { : >f.ttf; echo a; } >words & "
                               "$0 diff f.ttf f.ttf --words words --threads 2"),
                         "shrank"));
}

}  // namespace
}  // namespace batten::test

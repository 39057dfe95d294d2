#include <cmath>
#include <numbers>

#include "base/geometry.hpp"
#include "base/parallel.hpp"
#include "base/utf8.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(Transform, RotatesAsTheCLibraryDoes) {
  for (int step = -200; step < 200; ++step) {
    const Transform turn = Transform::rotate(step * 3.7);
    EXPECT_NEAR(turn.a, std::cos(step * 3.7 * std::numbers::pi / 180), 1e-14);
    EXPECT_NEAR(turn.b, std::sin(step * 3.7 * std::numbers::pi / 180), 1e-14);
  }
}

TEST(Transform, QuarterTurnsAreExact) {
  EXPECT_EQ(Transform::rotate(90), (Transform{0, 1, -1, 0}));
  EXPECT_EQ(Transform::rotate(-540), Transform::scale(-1, -1));
}

TEST(Transform, LargestStretchIsTheLargerSingularValue) {
  EXPECT_NEAR(
      largest_stretch(Transform::rotate(20) * Transform::scale(-3, 0.5) * Transform::rotate(70)), 3,
      1e-12);
}

TEST(Utf8, RejectsEveryIllFormedSequence) {
  EXPECT_EQ(find_invalid_utf8("aé漢😀"), std::nullopt);
  for (const char* bad : {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80",
                          "\xE2\x82", "\xFF"}) {
    EXPECT_EQ(find_invalid_utf8(std::string("ab") + bad), 2U);
  }
}

TEST(Utf8, PrintableTextHasNoControls) {
  EXPECT_EQ(printable("é\n\x1B[2J\xFF"), "é\\u000A\\u001B[2J\\xFF");
}

TEST(Parallel, RunsEachTaskOnceAndRethrowsTheEarliestFailure) {
  std::vector<int> runs(1000);
  parallel_for(runs.size(), 4, [&](std::size_t task, std::size_t) { ++runs[task]; });
  EXPECT_THAT(runs, testing::Each(1));
  const auto fail = [](std::size_t task, std::size_t) {
    if (task >= 7) throw Error(ErrorCode::io, "task", std::to_string(task));
  };
  EXPECT_EQ(error_from(ErrorCode::io, [&] { parallel_for(100, 4, fail); }), "task: 7");
}

}  // namespace
}  // namespace batten::test

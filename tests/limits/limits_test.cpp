// The limits of docs/limits.md, each passed under a cap on processor time and memory.

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

// ASan reserves terabytes of addresses, and is several times slower.
const char* const caps = sanitized ? "ulimit -t 250" : "ulimit -t 20 -v 2097152";

class Limits : public testing::Test {
 protected:
  static testing::AssertionResult refuses(std::vector<std::string> words, const std::string& cause,
                                          const std::string& input = "") {
    return fails_with(run_batten(std::move(words), {.input = input, .prelude = caps}), cause);
  }

  static testing::AssertionResult refuses_svg(const std::string& body, const std::string& cause,
                                              const std::string& side = "100") {
    return refuses({"draw", "-", "--threads", "1", "-o", "-"}, cause,
                   "<svg width='" + side + "' height='" + side + "'>" + body + "</svg>");
  }

  // Sparse, so that it takes no room.
  [[nodiscard]] std::string file_of(const std::string& name, std::uintmax_t mebibytes) const {
    std::filesystem::resize_file(folder.write(name, ""), mebibytes << 20);
    return folder / name;
  }

  static std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += text;
    return all;
  }

  TemporaryFolder folder;
};

TEST_F(Limits, OnTheSizeOfEachInput) {
  EXPECT_TRUE(refuses({"text", "a", "-f", file_of("a.ttf", 1025)}, "1024 MiB"));
  EXPECT_TRUE(refuses({"text", "--text-file", file_of("a.txt", 100)}, "MiB"));
  EXPECT_TRUE(refuses({"text", "--text-file", "/dev/zero"}, "MiB"));
  EXPECT_TRUE(refuses({"draw", file_of("a.svg", 65)}, "64 MiB"));
  EXPECT_TRUE(refuses({"curve", file_of("a.csv", 257)}, "256 MiB"));
  EXPECT_TRUE(refuses({"atlas", "--charset", file_of("charset.txt", 17)}, "16 MiB"));
  EXPECT_TRUE(refuses({"diff", file_of("a.png", 1537), file_of("b.png", 1537)}, "MiB"));
  ASSERT_EQ(file_of("manifest.json", 65), folder / "manifest.json");
  EXPECT_TRUE(refuses({"snapshot", "check", folder.path()}, "64 MiB"));
}

TEST_F(Limits, OnImages) {
  EXPECT_TRUE(refuses({"text", ".", "-s", "65536"}, "1 GiB"));
  EXPECT_TRUE(refuses({"text", "a", "-s", "1000001"}, "--size"));
  EXPECT_TRUE(refuses({"text", "a", "--canvas", "16777217x1"}, "16777216"));
  EXPECT_TRUE(refuses_svg("", "1 GiB", "20000"));
  EXPECT_TRUE(refuses({"atlas", "--max-size", "32769"}, "32768"));
}

TEST_F(Limits, OnPointsInAGlyph) {
  TrueTypeContour teeth;
  for (int i = 0; i < 20'000; ++i) teeth.push_back({i / 20, i % 2 * 700});
  FontBuilder builder;
  builder.add({"teeth", 0, {teeth}}).add({"A", 'A', {}, 600, {{1}, {1}}});
  EXPECT_TRUE(
      refuses({"text", "A", "-f", folder.write("font.ttf", builder.bytes())}, "32767 points"));
}

TEST_F(Limits, OnCrossingsDashesAndReach) {
  Random random(10);
  std::string points;
  for (int i = 0; i < 20'000; ++i) points += std::to_string(random.real(0, 100)) + " ";
  if (!sanitized) {
    EXPECT_TRUE(refuses_svg("<polygon points='" + points + "'/>", "cross more than"));
  }
  EXPECT_TRUE(
      refuses_svg("<path d='M0 5h100' stroke='red' stroke-dasharray='.00001'/>", "million dashes"));
  EXPECT_TRUE(refuses_svg("<path d='M0 0L1e11 50L0 99'/>", "reaches over"));
}

TEST_F(Limits, OnNestingAndExpansion) {
  EXPECT_TRUE(refuses_svg(repeated("<g>", 100'000) + repeated("</g>", 100'000), "256 levels"));
  std::string doubling = "<defs><rect id='0' width='9' height='9'/>";
  for (int i = 1; i <= 40; ++i)
    doubling += "<g id='" + std::to_string(i) + "'>" +
                repeated("<use href='#" + std::to_string(i - 1) + "'/>", 2) + "</g>";
  EXPECT_TRUE(refuses_svg(doubling + "</defs><use href='#40'/>", "over the limit"));
  for (int i = 0; i < 70; ++i)
    folder.write(std::to_string(i), "@include \"" + std::to_string(i + 1) + "\"");
  EXPECT_TRUE(refuses({"atlas", "--charset", folder / "0"}, "64"));
}

}  // namespace
}  // namespace batten::test

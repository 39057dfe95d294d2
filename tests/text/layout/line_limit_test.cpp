// With a limit on lines, a long text costs only the lines that show.

#include "support/program.hpp"

namespace batten::test {
namespace {

std::string repeated_words(const std::string& words, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += words;
  return text;
}

TEST(LineLimit, AMillionWordsNeedNoMoreThanTheirFirstLines) {
  const TemporaryFolder folder;
  const std::string words = "a bent (stick) draws curves ";
  const std::string book = folder.write("book.txt", repeated_words(words, 200'000));
  const std::string page = folder.write("page.txt", repeated_words(words, 40));
  for (const std::vector<std::string>& options : std::initializer_list<std::vector<std::string>>{
           {"--fit-box", "520x200", "--min-size", "28", "--balance"}, {"--width", "520"}}) {
    const auto drawn = [&](const std::string& file) {
      std::vector<std::string> command{"text", "--text-file", file, "--max-lines",
                                       "3",    "--threads",   "1"};
      command.insert(command.end(), options.begin(), options.end());
      return run_batten(command);
    };
    const RunResult all = drawn(book);
    const RunResult few = drawn(page);
    ASSERT_EQ(all.status, 0) << all.err;
    EXPECT_TRUE(all.out == few.out) << options[0];
    if (!sanitized) {
      EXPECT_LT(all.peak_kilobytes, few.peak_kilobytes + 50'000) << options[0];
    }
  }
}

TEST(LineLimit, WhatIsFarOffStillDecidesDirections) {
  const auto first_line = [](const std::string& text) {
    const TextLayout layout =
        layout_text(Font::built_in(), text, {.size = 20, .width = 200, .max_lines = 2});
    std::vector<std::size_t> clusters;
    for (const PlacedGlyph& glyph : std::span(layout.glyphs).first(layout.lines[0].glyph_count))
      clusters.push_back(glyph.cluster);
    return clusters;
  };
  // A paragraph's first letter, and a bracket's other half.
  for (const auto& [start, middle, end] :
       {std::tuple{"", "12 34 ", "א"}, {"a א (ב ", "ג ", "c)"}}) {
    EXPECT_EQ(first_line(start + repeated_words(middle, 15'000) + end),
              first_line(start + repeated_words(middle, 50) + end))
        << start;
  }
}

}  // namespace
}  // namespace batten::test

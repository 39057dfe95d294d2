// Background images, one-bit files, batches, and snapshots of those options.

#include <nlohmann/json.hpp>

#include "base/ascii.hpp"
#include "support/jpeg_writer.hpp"
#include "support/program.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

// White, but for a dark block at its top left.
Image marked_corner() {
  Canvas canvas(48, 32, PixelFormat::rgb);
  canvas.clear(white);
  canvas.fill(PathBuilder().add_rect({0, 0, 16, 16}).build(), {black});
  return canvas.image();
}

TEST(BackgroundImage, AJpegIsTurnedAsItsExifSays) {
  // By the EXIF standard: whether the stored first row and column end up at the right and the
  // bottom.
  constexpr std::array<std::pair<bool, bool>, 8> corners{{{false, false},
                                                          {true, false},
                                                          {true, true},
                                                          {false, true},
                                                          {false, false},
                                                          {true, false},
                                                          {true, true},
                                                          {false, true}}};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const Image image = decode_image(system::bytes_of(encode_jpeg(marked_corner(), orientation)));
    EXPECT_EQ(image.width(), orientation <= 4 ? 48 : 32);
    const auto [right, bottom] = corners[orientation - 1];
    EXPECT_LT(image.pixel(right ? image.width() - 1 : 0, bottom ? image.height() - 1 : 0).red, 3)
        << orientation;
  }
}

TEST(BackgroundImage, SetsTheCanvasOrCoversItAndMustBeWhole) {
  const TemporaryFolder folder;
  const std::string jpeg = encode_jpeg(marked_corner());
  const std::string file = folder.write("a.jpg", jpeg);
  EXPECT_TRUE(run_batten({"text", " ", "--background-image", file}).image() == read_image(file));
  const Image covered = run_batten({"text", " ", "--background-image", file, "--background", "red",
                                    "--canvas", "96x32"})
                            .image();
  EXPECT_THAT((std::array{covered.pixel(5, 5), covered.pixel(5, 25), covered.pixel(95, 31)}),
              ElementsAre(black, white, white));
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "--background-image",
                                     folder.write("cut.jpg", jpeg.substr(0, jpeg.size() - 20))}),
                         "cut.jpg: the JPEG"));
  EXPECT_TRUE(
      fails_with(run_batten({"text", "a", "--background-image", folder.write("a.gif", "GIF89a")}),
                 "a GIF image"));
}

TEST(OneBitFiles, HoldTheSamePixelsAndTheDpi) {
  const TemporaryFolder folder;
  for (const char* foreground : {"black", "red"}) {
    const RunResult one = run_batten(
        {"text", "Ag", "--mono", "--foreground", foreground, "--depth", "1", "--dpi", "254"});
    const Image eight = run_batten({"text", "Ag", "--mono", "--foreground", foreground}).image();
    EXPECT_EQ(one.out[24], 1);
    EXPECT_THAT(one.out, HasSubstr(Packer().append("pHYs").u32({10'000, 10'000}).u8({1}).bytes));
    EXPECT_TRUE(compare_images(one.image(), eight).equal);
  }
  EXPECT_THAT(run_batten({"text", "a"}).out, Not(HasSubstr("pHYs")));
  run_batten({"text", "I", "-s", "20.48", "--mono", "--canvas", "10x2", "--origin", "0,1", "-o",
              folder / "a.pbm"});
  EXPECT_EQ(contents_of(folder / "a.pbm"), "P4\n10 2\n" + Packer().u8({0x30, 0, 0, 0}).bytes);
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "--depth", "1"}), "--mono"));
}

TEST(EachLine, DrawsEveryLineAsItsOwnRunWouldAndNamesTheBadOnes) {
  const TemporaryFolder folder;
  const RunResult result = run_batten(
      {"text", "--each-line", "--markup", "-o", folder / "{n}-{n:03}.png", "--json", "-"},
      {.input = "one \r\n<b>two\n\nbad \xFF\n漢 <i>five</i>"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, AllOf(HasSubstr("line 2: markup"), HasSubstr("line 4: ")));
  EXPECT_THAT(folder.list(), ElementsAre("1-001.png", "3-003.png", "5-005.png"));
  EXPECT_EQ(contents_of(folder / "1-001.png"), run_batten({"text", "one"}).out);
  EXPECT_EQ(contents_of(folder / "5-005.png"),
            run_batten({"text", "--markup", "漢 <i>five</i>"}).out);
  const std::vector<std::string_view> rows = split(result.out, "\n");
  ASSERT_EQ(rows.size(), 5U);
  EXPECT_TRUE(nlohmann::json::parse(rows[1]).contains("error"));
  EXPECT_EQ(nlohmann::json::parse(rows[0])["glyphs"],
            nlohmann::json::parse(run_batten({"text", "one", "--json", "-"}).out)["glyphs"]);
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "--each-line", "-o", folder / "a.png"}), "{n}"));
}

TEST(EachLine, ReadsWideEncodingsInOrderAndInBoundedMemory) {
  const TemporaryFolder folder;
  const auto run = [&](int count) {
    std::string text = "\xFF\xFE";
    for (int line = 1; line <= count; ++line) {
      for (const char c : std::to_string(line) + std::string(40, 'x') + "\r\n") text += {c, '\0'};
    }
    return run_batten({"text", "--each-line", "--text-file", folder.write("in.txt", text), "--json",
                       folder / "out.jsonl"});
  };
  const long most = run(sanitized ? 1000 : 10'000).peak_kilobytes;
  const long few = run(1000).peak_kilobytes;
  EXPECT_TRUE(sanitized || most < few + 4000) << most << " and " << few;
  int number = 0;
  const std::string rows = contents_of(folder / "out.jsonl");
  for (const std::string_view row : split(rows, "\n"))
    ASSERT_THAT(row, HasSubstr("\"text\": \"" + std::to_string(++number) + "x"));
  EXPECT_EQ(number, 1000);
}

TEST(TextJobs, ASnapshotRecordsTheirOptions) {
  const TemporaryFolder folder;
  const std::vector<std::string> options{"--markup",
                                         "--no-system-fonts",
                                         "--text-file",
                                         folder.write("t.txt", "a <b>b</b> c d e f g h\n"),
                                         "--background-image",
                                         folder.write("a.jpg", encode_jpeg(marked_corner())),
                                         "--anchor",
                                         "mm",
                                         "--shadow",
                                         "1,1,2,rgb(0, 0, 255)",
                                         "--max-lines",
                                         "2",
                                         "--width",
                                         "30",
                                         "--word-spacing",
                                         "1",
                                         "--strikethrough",
                                         "--balance",
                                         "-s",
                                         "10"};
  const auto run = [&](std::vector<std::string> words) {
    words.insert(words.end(), options.begin(), options.end());
    return run_batten(words);
  };
  ASSERT_EQ(run({"snapshot", "record", folder / "golden"}).status, 0);
  EXPECT_TRUE(read_png(folder / "golden/10px-line0001.png") == run({"text"}).image());
  EXPECT_TRUE(check_snapshot(folder / "golden").equal());
}

}  // namespace
}  // namespace batten::test

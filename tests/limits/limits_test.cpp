// The limits of docs/limits.md, each passed under a cap on processor time and memory.

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

// Sanitized or unoptimised code is many times slower.
std::string caps(int mebibytes = 2048) {
  return (optimized && !sanitized ? "ulimit -S -t 20" : "ulimit -S -t 400") + memory_cap(mebibytes);
}

class Limits : public testing::Test {
 protected:
  static testing::AssertionResult refuses(std::vector<std::string> words, const std::string& cause,
                                          const std::string& input = "", int mebibytes = 2048) {
    return fails_with(run_batten(std::move(words), {.input = input, .prelude = caps(mebibytes)}),
                      cause);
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

  // 'A' fills the em.
  [[nodiscard]] std::string font_with(const std::string& tag, const Packer& table) const {
    FontBuilder builder;
    builder.add({"A", 'A', {box(0, 0, 1000, 1000)}, 1000});
    builder.extra_tables[tag] = table.bytes;
    builder.extra_tables["CPAL"] = Packer().u16({0, 1, 1, 1}).u32({14}).u16({0}).u32({0xFF}).bytes;
    return folder.write("color.ttf", builder.bytes());
  }

  [[nodiscard]] std::string font_of_layers(int count) const {
    Packer colr;
    colr.u16({0, 1}).u32({14, 20}).u16({count}).u16({1, 0, count});
    for (int i = 0; i < count; ++i) colr.u16({1, 0});
    return font_with("COLR", colr);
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
  builder.add({"teeth", 0, {teeth}}).add({"A", 'A', {}, 600});
  builder.glyphs.back().components.assign(FT_OUTLINE_POINTS_MAX / teeth.size() + 1, {1});
  EXPECT_TRUE(refuses({"text", "A", "-f", folder.write("font.ttf", builder.bytes())},
                      std::to_string(FT_OUTLINE_POINTS_MAX) + " points"));
}

TEST_F(Limits, OnCrossingsInAGlyph) {
  if (sanitized) GTEST_SKIP() << "reaching the limit takes too long";
  Random random(12);
  TrueTypeContour scribble;
  for (int i = 0; i < 6000; ++i)
    scribble.push_back({random.integer(0, 1000), random.integer(0, 1000)});
  FontBuilder builder;
  builder.add({"A", 'A', {scribble}});
  EXPECT_TRUE(
      refuses({"text", "A", "-f", folder.write("font.ttf", builder.bytes())}, "cross more than"));
}

TEST_F(Limits, OnOneShape) {
  Random random(10);
  std::string points;
  for (int i = 0; i < 1'000'000; ++i) points += std::to_string(random.real(0, 100)) + " ";
  EXPECT_TRUE(
      refuses_svg("<polygon fill-rule='evenodd' points='" + points + "'/>", "cross too often"));
  EXPECT_TRUE(refuses_svg("<path d='M0 0" + repeated("L3999 3999 0 1", 20'000) + "'/>",
                          "pass through over", "4000"));
  EXPECT_TRUE(refuses_svg("<path d='M0 0L1e11 50L0 99'/>", "reaches over"));
  if (sanitized) return;
  EXPECT_TRUE(refuses_svg(
      "<path d='M0 0" + repeated("C9e9 0 0 9e9 1 1 0 9e9 9e9 0 0 0", 9000) + "'/>", "knots"));
}

TEST_F(Limits, SpareAScribbleAndAnOrbitOfManyPoints) {
  Random random(11);
  for (const bool orbit : {false, true}) {
    std::string svg = "<svg width='200' height='200'><polyline fill='none' stroke='red' points='";
    for (unsigned i = 0; i < 30'000; i += sweep_step) {
      const Point p = orbit ? Point{100 + 90 * std::cos(i * 0.03), 100 + 90 * std::sin(i * 0.03)}
                            : random.point(0, 200);
      svg += std::to_string(p.x) + "," + std::to_string(p.y) + " ";
    }
    EXPECT_EQ(run_batten({"draw", "-", "--threads", "1", "-o", folder / "plot.png"},
                         {.input = svg + "'/></svg>", .prelude = caps()})
                  .status,
              0);
  }
}

TEST_F(Limits, OnOneStroke) {
  const std::string zigzag = "<path fill='none' stroke='red' stroke-linejoin='round' ";
  if (!sanitized) {
    EXPECT_TRUE(
        refuses_svg(zigzag + "stroke-width='1e9' d='M0 0" + repeated("L9 9 0 1", 1000) + "'/>",
                    "edges at this size"));
  }
  EXPECT_TRUE(refuses_svg(
      zigzag + "stroke-width='1e9' d='M0 0" + repeated("C9 0 0 9 1 1 0 9 9 0 0 0", 1000) + "'/>",
      "steps at this size"));
  EXPECT_TRUE(
      refuses_svg("<path d='M0 5h100' stroke='red' stroke-dasharray='.00001'/>", "million dashes"));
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

TEST_F(Limits, OnSizeBeforeAndAfterATransform) {
  EXPECT_TRUE(refuses({"text", "a", "-s", "0.009"}, "0.01"));
  EXPECT_TRUE(refuses({"text", "a", "-s", "1000000", "--transform", "17,0,0,17", "--canvas", "9x9"},
                      "16000000"));
}

TEST_F(Limits, OnLayers) {
  const std::string layer = "<g opacity='.5'><path d='M0 0h1v1zM7999 7999h1v1z'/>";
  EXPECT_TRUE(refuses(
      {"draw", "-", "--threads", "1"}, "2 GiB",
      "<svg width='8000' height='8000'>" + repeated(layer, 10) + repeated("</g>", 10) + "</svg>",
      3072));
}

TEST_F(Limits, OnOverdraw) {
  EXPECT_TRUE(
      refuses_svg(repeated("<path d='M0 0H3999V3999H0z'/>", 1000), "too many times", "4000"));
  EXPECT_TRUE(refuses({"text", "A", "-s", "1000", "--threads", "1", "-f", font_of_layers(5000)},
                      "too many times"));
}

TEST_F(Limits, OnAHeapOfGlyphsBeforeItsEdgesTakeMemory) {
  const std::string heap = repeated("@", 80'000);
  EXPECT_TRUE(refuses({"text", "--text-file", "-", "-s", "128", "--letter-spacing", "-128",
                       "--threads", "1", "-o", "-"},
                      "33554432 edges", heap, 400));
}

TEST_F(Limits, OnColourGlyphs) {
  Packer deep;
  deep.u16({1, 0}).u32({0, 0}).u16({0}).u32({34, 0, 0, 0, 0}).u32({1}).u16({1}).u32({10});
  Packer doubling = deep;
  for (int i = 0; i < 70; ++i) deep.u8({14}).u24({8}).u16({0, 0});
  for (int i = 0; i < 50; ++i) doubling.u8({32}).u24({8}).u8({3}).u24({8});
  EXPECT_TRUE(refuses({"text", "A", "-f", font_with("COLR", deep)}, "64 paints deep"));
  EXPECT_TRUE(refuses({"text", "A", "-f", font_with("COLR", doubling)}, "1000000 parts"));

  const std::vector<std::uint8_t> png = encode_png(Image(4097, 4096, PixelFormat::gray));
  Packer sbix;
  sbix.u16({1, 1}).u32({1, 12}).u16({80, 72}).u32({16, 16, 24 + std::ssize(png)});
  sbix.u16({0, 0}).append("png ").append({png.begin(), png.end()});
  EXPECT_TRUE(refuses({"text", "A", "-f", font_with("sbix", sbix)}, "16777216 pixels"));
}

TEST_F(Limits, OnTheImagesOfASnapshot) {
  const std::string lines = folder.write("lines.txt", repeated("a\n", 500'001));
  EXPECT_TRUE(
      refuses({"snapshot", "record", folder / "golden", "--text-file", lines}, "1000000 images"));
  std::string sizes = "1";
  for (int size = 2; size <= 200; ++size) sizes += "," + std::to_string(size);
  EXPECT_TRUE(
      refuses({"snapshot", "record", folder / "golden", "--sizes", sizes}, "1000000 images"));
  EXPECT_THAT(folder.list(), ElementsAre("lines.txt"));
}

TEST_F(Limits, OnTheGlyphsOfAnAtlas) {
  EXPECT_TRUE(
      refuses({"atlas", "-s", "8000", "--max-size", "32768", "--threads", "1"}, "1 GiB", "", 512));
}

TEST_F(Limits, OnARunOfMarks) {
  const RunResult result =
      run_batten({"text", "--canvas", "9x9", "--threads", "1"},
                 {.input = "a" + repeated("\u0301\u0323", 25'000), .prelude = caps()});
  EXPECT_EQ(result.status, 0) << result.err;
}

}  // namespace
}  // namespace batten::test

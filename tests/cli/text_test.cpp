#include <nlohmann/json.hpp>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

using Words = std::vector<std::string>;

TEST(TextCommand, DrawsWhatTheLibraryDoes) {
  const TemporaryFolder folder;
  const RunResult result =
      run_batten({"text", "Hamburgefonstiv", "-s", "96", "-o", folder / "hello.PNG"});
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out + result.err, "");
  EXPECT_TRUE(decode_with_libpng(contents_of(folder / "hello.PNG")) ==
              render_text(Font::built_in(), "Hamburgefonstiv", {.size = 96}));
}

TEST(TextCommand, PassesEachOptionOn) {
  const Image expected = render_text(font_named(inter, {.variations = {{"wght", 700}}}), "-a 1/2 b",
                                     {.size = 32,
                                      .features = "frac",
                                      .direction = Direction::right_to_left,
                                      .width = 90,
                                      .align = Align::center,
                                      .line_height = 0.9,
                                      .letter_spacing = -1.5,
                                      .hinting = Hinting::light,
                                      .embolden = 0.01,
                                      .slant = -5,
                                      .underline = true},
                                     {.foreground = {0, 128, 128},
                                      .background = {0xFF, 0xEE, 0xDD},
                                      .canvas = PixelSize{99, 88},
                                      .origin = Point{-3.5, 40},
                                      .transform = Transform::rotate(-10) * Transform{1, 0, 0.5, 1},
                                      .lcd = Lcd::bgr,
                                      .blend = Blend::linear});
  const RunResult result = run_batten({"text",
                                       "--font-file",
                                       find_font(inter),
                                       "--variations",
                                       "wght=700",
                                       "--font-size=16pt",
                                       "--dpi",
                                       "144",
                                       "--features",
                                       "frac",
                                       "--direction",
                                       "rtl",
                                       "--width",
                                       "90",
                                       "--align",
                                       "center",
                                       "--line-height",
                                       "0.9",
                                       "--letter-spacing",
                                       "-1.5",
                                       "--hinting",
                                       "light",
                                       "--embolden",
                                       ".01",
                                       "--slant",
                                       "-5",
                                       "--underline",
                                       "--foreground",
                                       "teal",
                                       "--background",
                                       "ffeedd",
                                       "--canvas",
                                       "99x88",
                                       "--origin",
                                       "-3.5,40",
                                       "--rotate",
                                       "-10",
                                       "--transform",
                                       "1,0,0.5,1",
                                       "--lcd",
                                       "bgr",
                                       "--blend",
                                       "linear",
                                       "--",
                                       "-a 1/2 b"});
  ASSERT_EQ(result.err, "");
  EXPECT_TRUE(result.image() == expected);
}

TEST(TextCommand, EverySourceOfTextGivesTheSameImage) {
  const TemporaryFolder folder;
  const std::string expected = run_batten({"text", "Hé"}).out;
  EXPECT_EQ(run_batten({"text"}, {.input = "Hé\n"}).out, expected);
  EXPECT_EQ(run_batten({"text", "--text-file", folder.write("a.txt", "\xEF\xBB\xBFHe\u0301\r\n"),
                        "-o", "-"})
                .out,
            expected);
  EXPECT_EQ(
      run_batten({"text", "--text-file", "-", "--encoding", "latin1"}, {.input = "H\xE9"}).out,
      expected);
  EXPECT_EQ(run_batten({"text"}, {.input = "Hé  \nH\t\n\n \n"}).out,
            run_batten({"text", "Hé\nH"}).out);
  EXPECT_EQ(run_batten({"text", "-u", "48,U+e9"}).out, expected);
  EXPECT_EQ(run_batten({"text", "--glyphs", "43,eacute"}).out, expected);
}

TEST(TextCommand, JsonGivesEachGlyphsPlaceInTheImage) {
  const auto json = nlohmann::json::parse(run_batten({"text", "éH\nA", "-s", "1024", "--canvas",
                                                      "30x20", "--origin", "0.1,7", "--json", "-"})
                                              .out);
  EXPECT_EQ(json["width"], 30);
  EXPECT_EQ(json["height"], 20);
  EXPECT_EQ(json["glyphs"][1],
            (nlohmann::json{{"font", "DejaVu Sans"},
                            {"id", 43},
                            {"name", "H"},
                            {"cluster", 2},
                            {"x", 630.1},
                            {"y", 7},
                            {"advance", 1540 / 2},
                            {"box", {630.1 + 201 / 2.0, 7 - 1493 / 2.0, 630.1 + 1339 / 2.0, 7}}}));
  EXPECT_EQ(json["glyphs"][2]["y"], 7 + (1901 + 483) / 2);
}

TEST(TextCommand, NamesInJsonAndMessagesStayText) {
  const TemporaryFolder folder;
  const std::string font = folder.write(
      "a\"\n\x1B[2J.ttf", FontBuilder().add({"\"\\\x01\xFF", 'a', {box(0, 0, 9, 9)}}).bytes());
  const auto json = nlohmann::json::parse(run_batten({"text", "a", "-f", font, "--json", "-"}).out);
  EXPECT_EQ(json["glyphs"][0]["font"], font);
  EXPECT_EQ(json["glyphs"][0]["name"], "\"\\\x01\uFFFD");
  EXPECT_TRUE(fails_with(run_batten({"text", "-f", font, "--glyphs", "9"}), "\\u000A\\u001B[2J"));
}

TEST(TextCommand, SaysWhichFallbackItUsedOrWhatIsMissing) {
  EXPECT_THAT(run_batten({"text", "A漢"}).err, HasSubstr("CJK"));
  EXPECT_EQ(
      run_batten({"text", "A漢", "-f", find_font(dejavu), "-f", find_font(noto_cjk), "--strict"})
          .err,
      "");
  const RunResult missing = run_batten({"text", "A漢", "--no-system-fonts"});
  EXPECT_EQ(missing.status, 0);
  EXPECT_THAT(missing.err, AllOf(HasSubstr("warning"), HasSubstr("U+6F22")));
  EXPECT_TRUE(fails_with(run_batten({"text", "A漢", "--no-system-fonts", "--strict"}), "U+6F22"));
}

TEST(TextCommand, EachErrorIsOneLineAndLeavesTheOutputAlone) {
  const TemporaryFolder folder;
  const std::string output = folder.write("out.png", "precious");
  const std::vector<std::pair<Words, std::string>> cases{
      {{"-f", folder / "none.ttf"}, "none.ttf: cannot read: No such file"},
      {{"-f", folder.write("page.ttf", "<html>")}, "HTML"},
      {{"-f", folder.path()}, "Is a directory"},
      {{"-f", "No Such Family"}, "No Such Family"},
      {{"-s", "0"}, "--size"},
      {{"-s", "-1"}, "--size"},
      {{"-s", "nan"}, "--size"},
      {{"-s", "1,5"}, "--size"},
      {{"-s", "1e6"}, "1 GiB"},
      {{"--canvas", "40000x40000"}, "1 GiB"},
      {{"--canvas", "10"}, "--canvas"},
      {{"--origin", "1,2"}, "--canvas"},
      {{"--transform", "1,2,2,4"}, "--transform"},
      {{"--foreground", "blurple"}, "--foreground"},
      {{"--align", "middle"}, "justify"},
      {{"--variations", "wght=700"}, "not variable"},
      {{"--glyphs", "1"}, "only one"},
      {{"--frobnicate"}, "--frobnicate"},
      {{"second"}, "too many"},
      {{"--margin"}, "--margin"},
      {{"--json", folder / "no/such.json"}, "cannot write"},
      {{"--json", output}, "two outputs"}};
  for (auto [words, message] : cases) {
    words.insert(words.begin(), {"text", "Hi", "-o", output});
    EXPECT_TRUE(fails_with(run_batten(words), message)) << words[4];
  }
  EXPECT_EQ(contents_of(output), "precious");
  EXPECT_THAT(folder.list(), ElementsAre("out.png", "page.ttf"));
}

TEST(TextCommand, AnUnwritableOutputIsAnError) {
  const TemporaryFolder folder;
  EXPECT_TRUE(
      fails_with(run_batten({"text", "a", "-o", folder / "no/a.png"}), "no/a.png: cannot write"));
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "-o", folder / "a.gif"}), ".png"));
  EXPECT_TRUE(fails_with(run_batten({"text", "a", "-o", "-", "--json", "-"}), "standard output"));
}

TEST(TextCommand, AQuarterPixelSizeAndEmptyTextGiveValidImages) {
  EXPECT_EQ(run_batten({"text", "a", "-s", "0.25", "--margin", "0"}).image().width(), 1);
  EXPECT_EQ(ink_area(run_batten({"text", ""}).image()), 0);
}

TEST(TextCommand, TheEnvironmentChangesNoPixel) {
  const TemporaryFolder empty;
  // The last word shapes differently if HarfBuzz copies Uniscribe's faults.
  const Words words{"text",      "бгд AV fi 1.5 سلام 骨。ぁ ◌्र र्\u00A0 र्◌",
                    "-f",        "serif",
                    "-s",        "13.5",
                    "--hinting", "full",
                    "--width",   "40"};
  const Image expected = run_batten(words).image();
  for (const std::string& setting :
       Words{"LC_ALL=sr_RS.UTF-8", "LC_ALL=de_DE.UTF-8", "LANG=tr_TR", "LC_ALL=zh_CN.UTF-8",
             "LC_CTYPE=ja_JP.UTF-8", "FC_LANG=zh-cn", "BATTEN_SIMD=scalar", "BATTEN_SIMD=sse4",
             "FREETYPE_PROPERTIES=truetype:interpreter-version=35", "HB_SHAPER_LIST=fallback",
             "HB_OPTIONS=uniscribe-bug-compatible", "HB_FONT_FUNCS=ft", "ICU_DATA=" + empty / ""}) {
    EXPECT_TRUE(run_batten(words, {.environment = {setting}}).image() == expected) << setting;
  }
  const Words kerning{"atlas", "--chars", "AV", "--json", "-"};
  EXPECT_EQ(run_batten(kerning, {.environment = {"HB_SHAPER_LIST=fallback"}}).out,
            run_batten(kerning).out);
}

TEST(TextCommand, AFittedBoxHoldsTheStrokeToo) {
  for (const Words& more : {Words{"--stroke", "16"}, Words{"--stroke", "7", "--lcd", "rgb"},
                            Words{"--stroke", "30", "--align", "justify"}}) {
    Words words{"text", "WOW", "--fit-box", "300x100", "--margin", "0"};
    words.insert(words.end(), more.begin(), more.end());
    const Image image = run_batten(words).image();
    EXPECT_EQ((PixelSize{image.width(), image.height()}), (PixelSize{300, 100})) << more[1];
  }
}

TEST(TextCommand, TextThatMissesItsCanvasIsAWarning) {
  const auto at = [](const char* origin) {
    return Words{"text", "Hi", "--canvas", "50x50", "--origin", origin};
  };
  EXPECT_THAT(run_batten(at("0,0")).err,
              AllOf(HasSubstr("warning"), HasSubstr("outside the canvas")));
  EXPECT_EQ(run_batten(at("0,2")).err, "");
  Words strict = at("60,40");
  strict.emplace_back("--strict");
  EXPECT_TRUE(fails_with(run_batten(strict), "outside the canvas"));
  const TemporaryFolder folder;
  EXPECT_TRUE(fails_with(run_batten({"snapshot", "record", folder / "golden", "--chars", "H",
                                     "--canvas", "9x9", "--origin", "60,40", "--strict"}),
                         "outside the canvas"));
}

TEST(TextCommand, ATerminalGetsAPreview) {
  need_linux();
  const RunResult result =
      run_program({"script", "-qec", std::string(batten_program) + " text Hi", "/dev/null"});
  EXPECT_THAT(result.out, AllOf(HasSubstr("\x1B[38;2;0;0;0;48;2;0;0;0m▀"), Not(HasSubstr("PNG"))));
}

TEST(Program, HasHelpAndAVersionThatNamesTheKernel) {
  EXPECT_THAT(run_batten({"--version"}, {.environment = {"BATTEN_SIMD=scalar"}}).out,
              HasSubstr("scalar"));
  const std::string numbers = std::to_string(BATTEN_VERSION / 10000) + "." +
                              std::to_string(BATTEN_VERSION / 100 % 100) + "." +
                              std::to_string(BATTEN_VERSION % 100);
  static_assert(BATTEN_VERSION > BATTEN_MAKE_VERSION(0, 1, 99));
  EXPECT_EQ(numbers, BATTEN_VERSION_STRING);
  EXPECT_THAT(run_batten({"--version"}).out, HasSubstr("batten " + numbers + " "));
  EXPECT_THAT(run_batten({"--help"}).out, HasSubstr("text"));
  EXPECT_THAT(run_batten({"text", "--help"}).out,
              AllOf(HasSubstr("--fit-box"), HasSubstr("Examples:")));
  EXPECT_TRUE(fails_with(run_batten({}), "--help"));
  EXPECT_TRUE(fails_with(run_batten({"txet"}), "unknown command"));
}

// The manual page shows these lines as they are, and bash completion reads the options from them.
TEST(Program, HelpKeepsEachExampleAndOptionOnOneLine) {
  EXPECT_THAT(run_batten({"draw", "--help"}).out,
              AllOf(HasSubstr("\n  batten draw charts/*.svg --font-dir fonts --no-system-fonts "
                              "--resources charts -o pictures/\n"),
                    HasSubstr("\nUsage: batten draw [OPTIONS] FILE...\n"),
                    HasSubstr("\n  --zoom FACTOR                 Multiplies the size"),
                    HasSubstr("\nFonts and images:\n  -f,--font,--font-file FILE|FAMILY\n")));
}

TEST(InfoCommand, ListsFacesAxesInstancesMetricsAndCoverage) {
  EXPECT_THAT(run_batten({"info", find_font(inter)}).out,
              AllOf(HasSubstr("wght: 100 to 900"), HasSubstr("Bold: wght=700"),
                    HasSubstr("ascender: 2728"), HasSubstr("Latin")));
  const auto json =
      nlohmann::json::parse(run_batten({"info", find_font(noto_cjk), "--json", "-"}).out);
  EXPECT_EQ(json["faces"].size(), 10U);
  EXPECT_EQ(json["faces"][2]["family"], "Noto Sans CJK SC");
  EXPECT_EQ(json["glyph_count"], 65535);
}

}  // namespace
}  // namespace batten::test

// What 2da659e added to the program's options and exit statuses.
#include "program_2da659e_inputs.hpp"

namespace batten::test::released_2da659e {
namespace {

// What `text` and `snapshot record` share.
void expect_new_style_options(const Program& program, const std::string& start) {
  const std::string command = start + " --no-system-fonts --text-file ";
  program.expect_options(
      command + "@sample.txt -s 12 --width 130",
      {"|--word-break normal --orientation upright --snap 0 --crop none", "--word-spacing 3",
       "--balance", "--strikethrough", "--snap 1", "--crop ink",
       "--shadow 1,2,3|--shadow 1,2,3,black", "--shadow 1,2,3,rgb(255,0,0)", "--max-lines 1",
       "--background-image @a/equal.png"});
  program.expect_options(command + "@words.txt -s 6",
                         {"--mono", "--mono --keep-strokes", "--direction ttb",
                          "--direction ttb --orientation mixed"});
  program.expect_options(command + "@words.txt --fit-box 20x60",
                         {"|--valign top", "--valign middle", "--valign bottom", "--max-size 8",
                          "--min-size 18 --max-lines 1"});
  program.expect_options(command + "@markup.txt -s 12", {"", "--markup", "--markup --dpi 200"});
  program.expect_options(command + "@ideographs.txt -s 12 --width 45",
                         {"", "--word-break keep-all"});
  program.expect_options(command + "@words.txt -f @optical.ttf -s 100",
                         {"", "--variations opsz=auto|--variations opsz=100"});
}

TEST(Released2da659e, OptionsOfText) {
  const Inputs program;
  expect_new_style_options(program, "text");
  program.expect_options("text Ag -s 12 --canvas 40x40 --origin 20,20 --anchor",
                         {"la", "lt", "lm", "ls", "lb", "ld", "ms", "rs"});
  EXPECT_EQ(program.run("text A --background-image @ground.jpg").image().width(), 24);

  // Byte 24 of a PNG is its depth.
  EXPECT_EQ(program.run("text A --mono --depth 1").out.at(24), 1);
  EXPECT_EQ(program.run("text A --depth 8").out.at(24), 8);
  EXPECT_THAT(program.run("text A --dpi 300").out, HasSubstr("pHYs"));
  EXPECT_EQ(program.run("text A --mono -o @a.pbm").status, 0);
  EXPECT_THAT(contents_of(program.folder() / "a.pbm"), testing::StartsWith("P4"));

  fs::create_directory(program.folder() / "lines");
  for (const std::string name : {"{n}.png", "{n:03}.svg"})
    EXPECT_EQ(program.run("text --each-line -o @lines/" + name, "A\nB\n").status, 0);
  EXPECT_THAT(program.folder().list("lines"), ElementsAre("001.svg", "002.svg", "1.png", "2.png"));
}

TEST(Released2da659e, OptionsOfSnapshots) {
  Inputs program;
  expect_new_style_options(program, "snapshot record @out");
  program.expect_options("snapshot record @out --chars A -s 12 --canvas 60x60",
                         {"", "--anchor mm"});

  ASSERT_EQ(program.run("snapshot record @golden --text-file @markup.txt --sizes 8").status, 0);
  program.start_from("golden");
  for (const std::string command : {"snapshot check @out", "snapshot update @out"}) {
    program.expect_options(command, {"", "--markdown -", "--markdown @out/a.md"});
  }
  // Each of these files, and standard input, holds the same line.
  EXPECT_EQ(program.run("snapshot check @golden --text-file @words.txt").status, 1);
  for (const std::string file : {"-", "@words.txt", "@words16.txt --encoding UTF-16BE"}) {
    EXPECT_EQ(program.run("snapshot update @golden --text-file " + file).status, 0) << file;
    EXPECT_EQ(program.run("snapshot check @golden --text-file " + file).status, 0) << file;
    EXPECT_EQ(program.run("snapshot check @golden --text-file @words.txt").status, 0) << file;
  }
  ASSERT_EQ(program.run("snapshot record @fixed --chars A --sizes 20 --canvas 40x40").status, 0);
  program.expect_options("snapshot check @fixed -f @old.ttf", {"", "--max-pixels 100%"});
}

// A manifest as that release wrote it must still mean what the options do.
TEST(Released2da659e, SnapshotManifests) {
  const Inputs program;
  const std::map<std::string, std::string> options_by_arguments{
      {"--markup --dpi 200 --snap 1 --word-spacing 3 --strikethrough --crop ink --shadow 1,2,3,red",
       R"("markup": true, "dpi": 200.0, "snap": 1, "word_spacing": 3.0, "strikethrough": true,
          "crop_to_ink": true, "shadow": [[1.0, 2.0], 3.0, [255, 0, 0, 255]])"},
      {"--fit-box 90x60 --valign bottom --min-size 9 --max-size 10 --max-lines 2 --balance "
       "--word-break keep-all --mono --keep-strokes",
       R"("fit_box": [90, 60], "valign": "bottom", "min_size": 9.0, "max_size": 10.0,
          "max_lines": 2, "balance": true, "word_break": "keep-all", "mono": true,
          "keep_strokes": true)"},
      {"--direction ttb --orientation mixed --variations opsz=auto --anchor rd --margin 0 "
       "--background-image @ground.jpg",
       R"("direction": "ttb", "orientation": "mixed", "auto_optical_size": true,
          "anchor": ["r", "d"], "margin": 0, "background_image": {"path": "../ground.jpg"})"}};
  for (const auto& [arguments, options] : options_by_arguments) {
    for (const char* name : {"stored", "recorded"}) fs::remove_all(program.folder() / name);
    program.folder().write("stored/manifest.json", R"({"batten_snapshot_format": 1,
      "rasterizer_revision": 2, "fonts": [], "sizes": [12.0], "characters": "", "lines": ["old"],
      "images": [], "text_file": {"path": "../markup.txt", "encoding": "latin1"}, "options": {)" +
                                                       options + "}}");
    for (const std::string& line :
         Strings{"snapshot update @stored",
                 "snapshot record @recorded --sizes 12 --text-file @markup.txt " + arguments,
                 "diff @stored @recorded"}) {
      const RunResult result = program.run(line);
      EXPECT_EQ(result.status, 0) << line << ": " << result.out << result.err;
    }
  }
}

TEST(Released2da659e, OptionsOfDraw) {
  const Inputs program;
  program.expect_options("draw @words.svg --no-system-fonts",
                         {"", "-f @old.ttf|--font @old.ttf|--font-file @old.ttf",
                          "-f @old.ttf -f @inter.ttf|--font-dir @inter", "--resources @."});
  // The tests' own font configuration has the project's fonts.
  program.expect_options("draw @words.svg", {"", "--no-system-fonts"});
  EXPECT_EQ(program.run("draw @box.svg @text.svg -o @several").status, 0);
  EXPECT_THAT(program.folder().list("several"), ElementsAre("box.png", "text.png"));
  EXPECT_EQ(program.run("draw @box.svg -o @one/").status, 0);
  EXPECT_THAT(program.folder().list("one"), ElementsAre("box.png"));
}

TEST(Released2da659e, OptionsOfAtlas) {
  const Inputs program;
  program.expect_options("atlas -s 16 --chars AC -f @old.ttf",
                         {"", "--type msdf", "--type mtsdf", "--type color"});
  program.expect_options("atlas -s 16 --chars AF -f @old.ttf",
                         {"", "-f @new.ttf", "-f @new.ttf --each-font"});
  // A page of 32 px holds only one such letter of 32 px.
  fs::create_directory(program.folder() / "pages");
  EXPECT_EQ(program
                .run("atlas -s 32 --chars MN --max-size 32 --max-pages 4 -o @pages/{n}.png "
                     "--bmfont @a.fnt")
                .status,
            0);
  EXPECT_THAT(program.folder().list("pages"), ElementsAre("0.png", "1.png"));
  EXPECT_THAT(contents_of(program.folder() / "a.fnt"),
              HasSubstr(R"(page id=1 file="pages/1.png")"));
}

TEST(Released2da659e, OptionsOfDiff) {
  const Inputs program;
  for (const std::string pair : {"@a/changed.png @b/changed.png", "@a @b", "@old.ttf @new.ttf"})
    program.expect_options("diff " + pair, {"", "--markdown -", "--markdown @out/a.md"});
  program.expect_options("diff @a/changed.png @b/changed.png",
                         {"|--max-pixels 8%", "--max-pixels 9%"});
  program.expect_options("diff @before @after", {"", "-o -", "--json -", "--html -", "--junit -",
                                                 "--markdown -", "--write-accept -"});
  program.folder().write("before/dot.png", contents_of(program.folder() / "a/equal.png"));
  EXPECT_EQ(program.run("diff @before @after").status, 2);
  EXPECT_EQ(program.run("diff @before @after --fonts").status, 1);

  for (const std::string aspect : {"glyphs", "kerning", "metrics", "layout", "hinting", "tables"}) {
    const Json diff =
        Json::parse(program.run("diff @before/a.ttf @after/a.ttf --json - --skip " + aspect).out);
    for (const char* list : {"glyphs", "kerning", "metrics", "layout", "hinting", "tables"})
      EXPECT_EQ(diff.at(list).empty(), list == aspect) << list << " without " << aspect;
  }
}

TEST(Released2da659e, ExitStatuses) {
  const Inputs program;
  program.folder().write("meant.txt",
                         "# All of it.\nglyph\nkerning\nmetric\nlayout\nhinting\ntable\n");
  ASSERT_EQ(program.run("snapshot record @golden --chars A --sizes 8").status, 0);
  program.folder().write("golden/8px-u0041.png", "not a PNG");
  const std::vector<std::pair<int, std::string>> statuses{
      {0, "diff @before @before"},
      {0,
       "diff @before/a.ttf @after/a.ttf --skip glyphs,kerning,metrics --skip "
       "layout,hinting,tables"},
      {0, "diff @before/a.ttf @after/a.ttf --accept @meant.txt"},
      {1, "diff @before @after --write-accept @written.txt"},
      {0, "diff @before @after --accept @written.txt"},
      {1, "diff @before @after/a.ttf"},
      {2, "diff @before @damaged --fonts"},
      {2, "diff @a @damaged"},
      {2, "snapshot check @golden"},
      {2, "draw @box.svg @words.txt -o @drawn"},
      {2, "draw @words.svg --strict"},
      {2, "text A\nZ --each-line -f @old.ttf --no-system-fonts --strict --json -"},
      {2, "text A --each-line -o @a.png"},
      {2, "text <b>A --markup"},
      {2, "text A --fit-box 9x9 --min-size 50"},
      {0, "text A --canvas 9x9 --origin 99,99"},
      {2, "text A --canvas 9x9 --origin 99,99 --strict"},
      {2, "atlas --chars C -f @old.ttf --strict"},
      {2, "atlas -s 32 --chars MNO --max-size 32 --max-pages 2 -o @{n}.png"}};
  for (const auto& [status, line] : statuses) {
    const RunResult result = program.run(line);
    EXPECT_EQ(result.status, status) << line << ": " << result.out << result.err;
    EXPECT_TRUE(status != 2 || result.err.starts_with("batten: ")) << line;
  }
}

}  // namespace
}  // namespace batten::test::released_2da659e

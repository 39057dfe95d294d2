// The program's interface in 0.1.0, which may only be added to.
#include "program_check.hpp"

namespace batten::test::released_0_1_0 {
namespace {

using namespace released_program;

constexpr const char* to_png = "-o @out/a.png|--output @out/a.png|--output-file @out/a.png";
constexpr const char* inter_font = "-f @inter.ttf|--font @inter.ttf|--font-file @inter.ttf";
constexpr const char* bold = "-f @inter.ttf --instance Bold|-f @inter.ttf --variations wght=700";
constexpr const char* second_face = "-f @both.ttc --face-index 1";
constexpr const char* size_20 = "-s 20|--size 20px|--font-size=15pt|-s 10pt --dpi 144";

// What `text` and `snapshot record` share.
void expect_style_options(const Program& program, const std::string& command) {
  const std::string defaults =
      "|--threads 2|--strict|--no-system-fonts|--fit faithful|--direction auto|--direction ltr"
      "|--hinting none|--lcd none|--blend srgb|--foreground black|--background ffffff";
  program.expect_options(command + " --text-file @sample.txt",
                         {"-s 64", inter_font, bold, size_20, "--fit-box 90x40"});
  program.expect_options(command + " --text-file @sample.txt -s 12",
                         {defaults,
                          "--fit smooth",
                          "--features -liga",
                          "--features salt,-kern|--features salt --features -kern",
                          "--direction rtl",
                          "--direction ttb",
                          "--direction btt",
                          "--script Arab",
                          "--language sr",
                          "--letter-spacing -1",
                          "--tab-size 2",
                          "--foreground red|--foreground #f00|--foreground ff0000ff",
                          "--background none|--background transparent",
                          "--stroke 2",
                          "--stroke 2 --stroke-color red",
                          "--embolden 0.05",
                          "--slant 12",
                          "--underline",
                          "--hinting light",
                          "--hinting full",
                          "--lcd rgb",
                          "--lcd bgr",
                          "--blend linear",
                          "--mono",
                          "--margin 2",
                          "--canvas 40x30",
                          "--canvas 40x30 --origin -3,20",
                          "--rotate 90|--transform 0,1,-1,0"});
  program.expect_options(command + " --text-file @sample.txt -s 12 --width 70",
                         {"|--align start|--align left", "--align end|--align right",
                          "--align center", "--align justify", "--line-height 2"});
  program.expect_options(command + " -s 12 --text-file",
                         {"@words.txt|-|@words16.txt --encoding UTF-16BE"});
  program.expect_options(command + " --text-file @sample.txt -s 12 --no-system-fonts -f @old.ttf",
                         {"", "-f @inter.ttf"});
}

TEST(Released, OptionsOfText) {
  const Program program;
  expect_style_options(program, "text");
  program.expect_options("text", {"AB||-- AB|AB -o -|-u 41,U+42|--unicodes 41-42|--glyphs 36,B",
                                  "AB --json -", "AB --json @out/a.json", "AB -o @out/a.svg"});
  program.expect_options("text AB", {"", to_png});
  program.expect_options("text AC",
                         {"-f @old.ttf|-f @both.ttc", second_face, "-f @old.ttf --palette 1"});
}

TEST(Released, OptionsOfInfoAndInspect) {
  const Program program;
  program.expect_options("info", {"|--threads 2", std::string("@inter.ttf|") + inter_font,
                                  "@both.ttc", second_face, "--json -", "--json @out/a.json"});
  for (const char* option : {"--instance Bold", "--variations wght=700"})
    EXPECT_EQ(program.run(std::string("info @inter.ttf ") + option).status, 0) << option;

  program.expect_options("inspect --json -", {"A|U+0041|gid36|36", "&|ampersand"});
  program.expect_options("inspect A --json -",
                         {"|--threads 2|--fit faithful", "--fit smooth", inter_font, bold,
                          "-f @both.ttc", second_face, size_20});
  program.expect_options("inspect I", {"|-o -", to_png, "-o @out/a.svg", "--json @out/a.json"});
}

TEST(Released, OptionsOfCurve) {
  const Program program;
  program.expect_options(
      "curve @points.csv --json -",
      {"|--threads 2|--encoding latin1|--parameter chord|--ends natural", "--parameter centripetal",
       "--parameter uniform", "--closed|--ends periodic", "--ends not-a-knot", "--ends clamped",
       "--ends natural,clamped", "--ends curvature --end-values 1,2,3,4", "--function",
       "--function --ends clamped --end-values 1,2"});
  program.expect_options("curve @points.csv --closed --canvas 320x240",
                         {"|-o -", to_png, "-o @out/a.svg", "--json @out/a.json", "--fill",
                          "--compare", "--canvas 330x240"});
  EXPECT_EQ(program.run("curve - --function --at 1,3", "0,0\n4,8").out, "1,2\n3,6\n");
  EXPECT_EQ(program.run("curve - --samples 2", "0,0\n3,4").out, "0,0,0\n5,3,4\n");
}

TEST(Released, OptionsOfDraw) {
  const Program program;
  program.expect_options(
      "draw @box.svg",
      {"|-o -|--threads 2|--strict|--background none", "--width 16|--height 12|--zoom 2",
       "--width 16 --height 6", "--background red", to_png, "--json @out/a.json"});
  EXPECT_EQ(program.run("draw -", R"(<svg width="8" height="6"/>)").image().width(), 8);
}

TEST(Released, OptionsOfAtlas) {
  const Program program;
  program.expect_options(
      "atlas --chars AO",
      {"|-o -|--threads 2|--strict|--type softmask|--fit faithful|--max-size 256", "--type sdf",
       "--type sdf --range 8", "--padding 3", "--fit smooth", inter_font, bold, size_20, to_png,
       "--json @out/a.json", "-o @out/a.png --bmfont @out/a.fnt"});
  program.expect_options(
      "atlas -f @both.ttc",
      {"--chars AB|--charset @charset.txt|--charset @charset16.txt --encoding UTF-16BE",
       "--chars AB --face-index 1", "", "--all-glyphs"});
}

const Strings reports{"|--threads 2",
                      to_png,
                      "--json @out/a.json",
                      "--html @out/a.html",
                      "--junit @out/a.xml",
                      "--json -",
                      "--html -",
                      "--junit -",
                      "-o -"};

TEST(Released, OptionsOfDiff) {
  const Program program;
  for (const char* pair : {"@a/changed.png @b/changed.png", "@a @b", "@old.ttf @new.ttf"})
    program.expect_options(std::string("diff ") + pair, reports);
  for (const char* pair : {"@a/changed.png @b/changed.png", "@a @b"}) {
    program.expect_options(
        std::string("diff ") + pair,
        {"|--tolerance 8", "--tolerance 9|--max-pixels 1|--ignore 1,1,1,1 --ignore 0,0,1,1"});
  }
  program.expect_options("diff @both.ttc @both.ttc --json -",
                         {"|--face-index 1", "--face-index 0,1"});
  program.expect_options("diff @old.ttf @new.ttf --json -",
                         {"|--shard 1/1", "--shard 2/2", "--max-deviation 200",
                          "--words @words.txt|--words @words16.txt --encoding UTF-16BE"});
  program.expect_options("diff @old.ttf @inter.ttf --shard 1/100 --json -",
                         {"", "--instance Thin", "--variations wght=650"});
}

TEST(Released, OptionsOfSnapshotRecord) {
  const Program program;
  expect_style_options(program, "snapshot record @out");
  program.expect_options("snapshot record @out --chars AC",
                         {"|--sizes 16,64", "--sizes 20|-s 20", "--json -", "--json @out/a.json",
                          "-f @old.ttf|-f @both.ttc", second_face, "-f @old.ttf --palette 1"});
}

TEST(Released, OptionsOfSnapshotCheckAndUpdate) {
  Program program;
  ASSERT_EQ(program.run("snapshot record @golden --chars A --sizes 20").status, 0);
  program.start_from("golden");
  for (const std::string command : {"snapshot check @out", "snapshot update @out"}) {
    program.expect_options(command + " -f @old.ttf", reports);
    program.expect_options(command + " --json -",
                           {"", inter_font, bold, "-f @both.ttc", second_face});
  }
  // A fixed canvas keeps the sizes equal, which no tolerance would excuse.
  ASSERT_EQ(program.run("snapshot record @fixed --chars A --sizes 20 --canvas 40x40").status, 0);
  program.expect_options("snapshot check @fixed -f @old.ttf",
                         {"", "--tolerance 255|--max-pixels 1600|--ignore 0,0,40,40"});
}

TEST(Released, HelpAndVersion) {
  const Program program;
  program.expect_options(
      "", {"--help|-h|help", "--version|-V", "snapshot --help|snapshot -h|help snapshot"});
  for (const std::string command : {"text", "info", "inspect", "curve", "draw", "atlas", "diff",
                                    "snapshot record", "snapshot check", "snapshot update"}) {
    program.expect_options("", {joined({command, " --help|", command, " -h|help ", command})});
  }
  EXPECT_THAT(run_batten({"--version"}, {.environment = {"BATTEN_SIMD=scalar"}}).out,
              testing::StartsWith(std::string("batten ") + version() + " (kernel: scalar)"));
}

TEST(Released, ExitStatuses) {
  const Program program;
  const std::map<int, Strings> lines_by_status{
      {0,
       {"--help", "--version", "text Z -f @old.ttf --no-system-fonts", "info", "inspect A --json -",
        "curve @points.csv --samples 2", "draw @text.svg", "atlas --chars AZ -f @old.ttf",
        "diff @a/equal.png @b/equal.png", "diff @a @a", "diff @old.ttf @old.ttf",
        "snapshot record @golden --chars A", "snapshot check @golden",
        "snapshot update @golden -f @old.ttf"}},
      {1,
       {"diff @a/changed.png @b/changed.png", "diff @a @b", "diff @old.ttf @new.ttf",
        "snapshot check @golden -f @new.ttf"}},
      {2,
       {"",
        "no-such-command",
        "snapshot",
        "text A --no-such-option",
        "text A --size big",
        "text Z -f @old.ttf --no-system-fonts --strict",
        "info @absent.ttf",
        "info @inter.ttf --instance Absent",
        "info @inter.ttf --variations none=1",
        "inspect Z -f @old.ttf",
        "curve @words.txt",
        "curve @points.csv --encoding no-such-encoding",
        "draw @text.svg --strict",
        "atlas --chars AZ -f @old.ttf --strict",
        "atlas --chars A --max-size 8",
        "diff @a @old.ttf",
        "snapshot record @golden --chars A",
        "snapshot record @strict --chars Z -f @old.ttf --strict",
        "snapshot check @absent",
        "snapshot update @absent"}}};
  for (const auto& [status, lines] : lines_by_status) {
    for (const std::string& line : lines) {
      const RunResult result = program.run(line);
      EXPECT_EQ(result.status, status) << line << ": " << result.err;
      EXPECT_TRUE(status != 2 || (result.out.empty() && result.err.starts_with("batten: ")))
          << line;
    }
  }
}

TEST(Released, JsonOfTextInfoAndDraw) {
  const Program program;
  program.expect_json("text AB", R"({"width": "integer", "height": "integer", "size": "number",
    "glyphs": [{"font": "string", "id": "integer", "name": "string", "cluster": "integer",
                "x": "number", "y": "number"}],
    "lines": [{"first_glyph": "integer", "glyph_count": "integer", "x": "number", "y": "number",
               "advance": "number"}]})");
  program.expect_json("info @inter.ttf", R"({"font": "string", "family": "=Inter",
    "style": "string", "face_index": "integer", "units_per_em": "integer", "glyph_count": "integer",
    "faces": [{"index": "integer", "family": "string", "style": "string"}],
    "axes": [{"tag": "=wght", "name": "string", "minimum": "number", "default": "number",
              "maximum": "number"}],
    "instances": [{"name": "string", "coordinates": ["number"]}],
    "metrics": {"ascender": "number", "descender": "number", "line_gap": "number",
                "underline_position": "number", "underline_thickness": "number"},
    "features": ["string"], "character_count": "integer",
    "scripts": [{"name": "string", "characters": "integer"}], "ranges": ["string"]})");
  program.expect_json("draw @text.svg",
                      R"({"width": "integer", "height": "integer", "warnings": ["string"]})");
}

TEST(Released, JsonOfCurveAndInspect) {
  const Program program;
  const std::string spline =
      R"("parameter": ["number"], "knots": ["pair"], "second_derivatives": ["pair"])";
  program.expect_json("curve @points.csv", "{" + spline + "}");
  program.expect_json("curve @points.csv --function", "{" + spline + "}");
  const std::string fit = R"({"font": "string", "id": "integer", "name": "string",
    "size": "number", "units_per_em": "integer", "tolerance": "number", "max_error": "number",
    "contours": [{"runs": [{"kind": "string", )" +
                          spline + "}]}]}";
  EXPECT_THAT(program.expect_json("inspect D", fit).dump(),
              AllOf(HasSubstr(R"("kind":"line")"), HasSubstr(R"("kind":"clamped")")));
  EXPECT_THAT(program.expect_json("inspect D --fit smooth", fit).dump(),
              HasSubstr(R"("kind":"periodic")"));
}

TEST(Released, JsonOfAtlas) {
  const Program program;
  const std::string head = R"({
    "atlas": {"type": "=softmask|=sdf", "distanceRange": "number", "size": "number",
              "width": "integer", "height": "integer", "yOrigin": "=bottom"},
    "metrics": {"emSize": "number", "lineHeight": "number", "ascender": "number",
                "descender": "number", "underlineY": "number", "underlineThickness": "number"},)";
  const std::string bounds =
      R"({"left": "number", "bottom": "number", "right": "number", "top": "number"})";
  const std::string ink =
      R"("advance": "number", "planeBounds": )" + bounds + R"(, "atlasBounds": )" + bounds + "}";
  // The first glyph is the space, which has no bounds.
  program.expect_json("atlas -s 8", head + R"(
    "glyphs": [{"unicode": "integer", "advance": "number"}, {"unicode": "integer", )" +
                                        ink + R"(],
    "kerning": [{"unicode1": "integer", "unicode2": "integer", "advance": "number"}]})");

  // Here the first and the last have no character.
  std::string glyphs = R"({"index": "integer", )" + ink;
  for (int i = 0; i < 6; ++i) glyphs += R"(, {"unicode": "integer", "index": "integer", )" + ink;
  program.expect_json("atlas -f @old.ttf --type sdf --all-glyphs",
                      head + R"("glyphs": [)" + glyphs + R"(, {"index": "integer", )" + ink + R"(],
    "kerning": [{"unicode1": "integer", "index1": "integer", "unicode2": "integer",
                 "index2": "integer", "advance": "number"}]})");
}

TEST(Released, JsonOfImageDiffsAndSnapshots) {
  const Program program;
  const std::string diff = R"("equal": "boolean", "differing_pixels": "integer",
    "max_difference": "integer", "size_a": "pair", "size_b": "pair")";
  const auto set_of = [&](const std::string& statuses, const std::string& note = "") {
    std::string images;
    for (const std::string& status : parts_of(statuses, ' ')) {
      images += joined({images.empty() ? "" : ", ", R"({"name": "string", "status": "=)", status,
                        "\", ", diff, "}"});
    }
    return R"({"equal": "boolean", )" + note + R"("images": [)" + images + "]}";
  };
  program.expect_json("diff @a/changed.png @b/changed.png", "{" + diff + "}");
  program.expect_json("diff @a @b", set_of("added changed equal removed"));
  program.expect_json("snapshot record @golden --chars A", set_of("added"));
  program.expect_json("snapshot check @golden", set_of("equal"));
  program.expect_json("snapshot update @golden -f @old.ttf", set_of("changed"));

  // A character that the font lacks brings a note.
  const std::string note = R"("note": "string", )";
  program.expect_json("snapshot record @noted --chars Z -f @old.ttf", set_of("added", note));
  program.expect_json("snapshot check @noted", set_of("equal", note));
  program.expect_json("snapshot update @noted", set_of("equal", note));
}

TEST(Released, JsonOfFontDiffs) {
  const Program program;
  const auto shape_at = [](const std::string& location) {
    const std::string change = location + R"(, "changes": ["string"], "max_deviation": "number",
      "changed_area": "number", "advance_a": "number", "advance_b": "number"}])";
    return R"({"equal": "boolean", "glyphs_compared": "integer",
      "glyphs": [{"name": "string", "unicode": "integer|null", )" +
           change + R"(,
      "kerning": [{"left": "string", "right": "string", "a": "number", "b": "number", )" +
           location + R"(}], "kerning_omitted": "integer",
      "metrics": [{"name": "string", "a": "number|null", "b": "number|null", )" +
           location + R"(}],
      "words": [{"word": "string", )" +
           change + "}";
  };
  program.expect_json("diff @old.ttf @inter.ttf --words @words.txt",
                      shape_at(R"("location": {"wght": "number"}, "instance": "=Bold")"));
  const Json diff = program.expect_json("diff @old.ttf @new.ttf --words @words.txt",
                                        shape_at(R"("location": {})"));

  Json changes = Json::object();
  for (const Json& glyph : diff.at("glyphs")) {
    changes[glyph.at("name").get<std::string>()] = glyph.at("changes").at(0);
    EXPECT_EQ(glyph.at("unicode").is_null(), glyph.at("name") == "unencoded");
  }
  for (const auto& [name, kind] : {std::pair{"A", "shape"},
                                   {"B", "advance"},
                                   {"C", "color"},
                                   {"D", "moved"},
                                   {"E", "topology"},
                                   {"F", "added"},
                                   {"G", "removed"}}) {
    EXPECT_EQ(changes[name], kind) << name;
  }
}

}  // namespace
}  // namespace batten::test::released_0_1_0

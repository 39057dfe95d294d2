// What 2da659e added to the program's JSON. New fields follow the old, so shapes name those too.
#include "program_2da659e_inputs.hpp"

namespace batten::test::released_2da659e {
namespace {

TEST(Released2da659e, JsonOfText) {
  const Inputs program;
  const auto fields = [](const std::string& glyph_end) {
    return R"("width": "integer", "height": "integer", "size": "number",
      "glyphs": [{"font": "string", "id": "integer", "name": "string", "cluster": "integer",
                  "x": "number", "y": "number", )" +
           glyph_end + R"(}], "lines": [{}])";
  };
  const std::string ink = R"("advance": "number", "box": ["number", "number", "number", "number"])";
  program.expect_json("text AB", "{" + fields(ink) + "}");
  program.expect_json("text -u 20", "{" + fields(R"("advance": "number", "box": "null")") + "}");
  program.expect_json("text <big>A</big> --markup",
                      "{" + fields(ink + R"(, "size": "number")") + "}");
  program.expect_json("text A --direction ttb --orientation mixed",
                      "{" + fields(R"("sideways": "boolean", )" + ink) + "}");
  program.expect_json("text A\nB --max-lines 1",
                      "{" + fields(ink) + R"(, "truncated": "boolean"})");

  const std::string line = R"({"line": "integer", "text": "string", )";
  program.expect_json("text A --each-line", line + fields(ink) + "}");
  const Strings rows =
      parts_of(program.run("text --each-line --markup -o @{n}.png --json -", "A\n<b>\n").out, '\n');
  ASSERT_EQ(rows.size(), 3U);
  expect_shape(Json::parse(rows[0]),
               Json::parse(line + R"("file": "string", )" + fields(ink) + "}"), "line 1");
  expect_shape(Json::parse(rows[1]), Json::parse(line + R"("error": "string"})"), "line 2");
  EXPECT_EQ(Json::parse(rows[1]).at("line"), 2);
}

TEST(Released2da659e, JsonOfDraw) {
  const Inputs program;
  program.expect_json("draw @text.svg @words.txt -o @drawn", R"([
    {"file": "string", "image": "string", "width": "integer", "height": "integer",
     "warnings": ["string"]},
    {"file": "string", "error": "string"}])");
}

TEST(Released2da659e, JsonOfAtlas) {
  const Inputs program;
  const auto head = [](const std::string& type, const std::string& more = "") {
    return R"({"atlas": {"type": "=)" + type + R"(", "distanceRange": "number", "size": "number",
      "width": "integer", "height": "integer", "yOrigin": "=bottom")" +
           more + "}, ";
  };
  const auto font = [](const std::string& more) {
    return R"("metrics": {"emSize": "number"}, "glyphs": [{"unicode": "integer",
      "advance": "number", "planeBounds": {}, "atlasBounds": {})" +
           more + "}]";
  };
  const std::string pair =
      R"(, "kerning": [{"unicode1": "integer", "unicode2": "integer", "advance": "number")";
  const std::string command = "atlas -s 16 -f @old.ttf ";
  program.expect_json(command + "--chars C --type color",
                      head("color") + font(R"(, "color": "boolean")") + "}");
  program.expect_json(
      command + "--chars A --type msdf --max-pages 2",
      head("msdf", R"(, "pages": "integer")") + font(R"(, "page": "integer")") + "}");
  program.expect_json(
      command + "--chars ABF --type mtsdf -f @new.ttf",
      head("mtsdf") + font(R"(, "font": "integer")") + pair + R"(, "font": "integer"}]})");
  const std::string variant = R"({"name": "string", )" + font("") + pair + "}]}";
  program.expect_json(command + "--chars AB -f @new.ttf --each-font",
                      head("softmask") + R"("variants": [)" + variant + ", " + variant + "]}");
}

TEST(Released2da659e, JsonOfImageDiffs) {
  const Inputs program;
  const std::string diff = R"("equal": "boolean", "differing_pixels": "integer",
    "max_difference": "integer", "size_a": "pair", "size_b": "pair", )";
  const std::string regions = R"("regions": [["integer"]])";
  EXPECT_EQ(program.expect_json("diff @a/changed.png @b/changed.png", "{" + diff + regions + "}")
                .at("regions")
                .dump(),
            "[[1,1,1,1]]");

  program.folder().write("c/dot.png", contents_of(program.folder() / "a/changed.png"));
  program.folder().write("d/dot.png", contents_of(program.folder() / "b/changed.png"));
  const std::string images = R"("images": [{"name": "string", "status": "=)";
  program.expect_json("diff @c @d",
                      R"({"equal": "boolean", )" + images + "changed\", " + diff + regions + "}]}");
  program.folder().write("d/dot.png", "not a PNG");
  program.folder().write("d/other.txt", "It brings a note.");
  program.expect_json("diff @c @d", R"({"equal": "boolean", "note": "string", )" + images +
                                        "error\", " + diff + R"("error": "string"}]})");
}

TEST(Released2da659e, JsonOfFontDiffs) {
  const Inputs program;
  const std::string fields = R"("equal": "boolean", "glyphs_compared": "integer", "glyphs": [{}],
    "kerning": [{}], "kerning_omitted": "integer", "metrics": [{}], "words": "array",
    "layout": [{"text": "=a", "features": "=ss01", "script": "string", "language": "string",
                "direction": "string", "location": {}, "kind": "=substitution",
                "count": "integer", "detail": "string"}],
    "layout_rules": {"total": "integer", "reached": "integer"},
    "hinting": [{"name": "=c", "unicode": "integer", "sizes": ["integer"]}],
    "tables": [{"table": "string", "field": "string", "a": "string|number|null",
                "b": "string|number|null"}],
    "groups": [{"summary": "string", "kind": "string", "count": "integer"}], "notes": ["string"])";
  program.expect_json("diff @before/a.ttf @after/a.ttf", "{" + fields + "}");

  const auto family = [](const std::string& status, const std::string& rest) {
    return R"({"equal": "boolean", "fonts": [{"name": "string", "status": "=)" + status + "\", " +
           rest + "}]}";
  };
  const std::string both = R"("a": "string", "b": "string")";
  program.expect_json("diff @before @after", family("changed", both + ", " + fields));
  program.expect_json("diff @before @before", family("equal", both));
  program.folder().write("more/a.ttf", font_of_aspects(false));
  program.folder().write("more/b.ttf", small_font(false));
  for (const auto& [folders, status, side] :
       {std::tuple{"@before @more", "added", "a"}, {"@more @before", "removed", "b"}}) {
    const Json diff = program.expect_json(
        joined({"diff ", folders}),
        family(joined({"equal|=", status}), R"("a": "string|null", "b": "string|null")"));
    const auto is_alone = [name = status, absent = side](const Json& font) {
      return font.at("status") == name && font.at(absent).is_null();
    };
    EXPECT_EQ(std::count_if(diff.at("fonts").begin(), diff.at("fonts").end(), is_alone), 1)
        << status;
  }
  const Json failed = program.expect_json("diff @damaged @damaged --fonts",
                                          family("error", R"("a": "string|null")"));
  EXPECT_TRUE(failed.at("fonts").at(0).at("error").is_string());
}

}  // namespace
}  // namespace batten::test::released_2da659e

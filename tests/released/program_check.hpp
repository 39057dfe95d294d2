// What the tests of each release's program share. It is only ever added to, as they are.
#pragma once

#include <map>

#include <nlohmann/json.hpp>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test::released_program {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using Strings = std::vector<std::string>;

inline Strings parts_of(const std::string& text, char separator) {
  Strings parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

inline std::string joined(const Strings& parts) {
  std::string text;
  for (const std::string& part : parts) text += part;
  return text;
}

// From the old font to the new there is one change of every kind. C is a colour glyph.
inline std::string small_font(bool is_new) {
  const int shift = is_new ? 100 : 0;
  const TrueTypeContour square = box(0, 0, 400, 400);
  FontBuilder font;
  font.add({"A", 'A', {box(0, 0, 400, 400 + shift)}})
      .add({"B", 'B', {square}, 600 + shift})
      .add({"C", 'C', {square}})
      .add({"D", 'D', {box(shift, 0, 400 + shift, 400)}})
      .add({"E", 'E', {square}})
      .add({is_new ? "F" : "G", is_new ? U'F' : U'G', {box(0, 0, 100 + shift, 100)}})
      .add({"unencoded", 0, {box(0, 0, 300 + shift, 300)}});
  if (is_new) font.glyphs[5].contours.push_back(box(300, 100, 100, 300));
  font.ascender += shift;
  // Its style picks the instance at which a variable font is compared with it.
  font.extra_tables["name"] =
      Packer().u16({0, 2, 30, 1, 0, 0, 1, 5, 0, 1, 0, 0, 2, 4, 5}).append("SmallBold").bytes;
  font.kerning[{1, 2}] = -50 - shift;
  font.extra_tables["COLR"] =
      Packer().u16({0, 1}).u32({14, 20}).u16({1, 3, 0, 1, 3, is_new ? 1 : 0}).bytes;
  font.extra_tables["CPAL"] = Packer()
                                  .u16({0, 2, 2, 4})
                                  .u32({16})
                                  .u16({0, 2})
                                  .u32({0x0000FFFF, 0xFF0000FF, 0x00FF00FF, 0x00FFFFFF})
                                  .bytes;
  return font.bytes();
}

inline std::string collection_of(const std::string& first, const std::string& second) {
  const std::int64_t header = 20;
  Packer file{"ttcf"};
  file.u32({0x10000, 2, header, header + std::ssize(first)});
  for (std::string font : {first, second}) {
    // In a collection, the tables' offsets count from the start of the file.
    for (int table = 0; table < font[5]; ++table) {
      const std::size_t at = 12 + 16 * table + 8;
      std::int64_t offset = 0;
      for (const char byte : font.substr(at, 4)) offset = offset << 8 | (byte & 0xFF);
      font.replace(at, 4, Packer().u32({offset + file.size()}).bytes);
    }
    file.append(font);
  }
  return file.bytes;
}

inline void expect_shape(const Json& actual, const Json& shape, const std::string& place) {
  if (shape.is_object()) {
    ASSERT_TRUE(actual.is_object()) << place;
    auto field = actual.begin();
    for (const auto& released : shape.items()) {
      ASSERT_TRUE(field != actual.end() && field.key() == released.key())
          << place << "." << released.key() << " is missing, or out of order";
      expect_shape(*field++, released.value(), place + "." + released.key());
    }
  } else if (shape.is_array()) {
    ASSERT_TRUE(actual.is_array() && actual.size() >= shape.size()) << place;
    for (std::size_t i = 0; i < actual.size() && !testing::Test::HasFatalFailure(); ++i)
      expect_shape(actual[i], shape[std::min(i, shape.size() - 1)], place + "[]");
  } else if (shape == "pair") {
    ASSERT_EQ(actual.size(), 2U) << place;
    expect_shape(actual, Json::array({"number"}), place);
  } else {
    const Strings allowed = parts_of(shape.get<std::string>(), '|');
    const auto allows = [&](const std::string& word) {
      return std::find(allowed.begin(), allowed.end(), word) != allowed.end();
    };
    ASSERT_TRUE(allows(actual.type_name()) || (actual.is_number_integer() && allows("integer")) ||
                (actual.is_string() && allows("=" + actual.get<std::string>())))
        << place << " is " << actual << ", not " << shape;
  }
}

// The same pixels need not compress to the same bytes, so a PNG counts by its pixels, and a page
// by what stands around the PNGs in it.
inline std::string meaning_of(std::string file) {
  if (file.starts_with("\x89PNG")) {
    const Image image = decode_with_libpng(file);
    return std::to_string(image.width()) + std::string(image.row(0), image.row(image.height()));
  }
  const std::string png_in_base64 = "iVBORw0KGgo";
  for (std::size_t at = 0; (at = file.find(png_in_base64, at)) != std::string::npos;)
    file.erase(at, file.find('"', at) - at);
  return file;
}

// Runs command lines, in which @ stands for a temporary folder of inputs.
class Program {
 public:
  Program() {
    folder_.write("old.ttf", small_font(false));
    folder_.write("new.ttf", small_font(true));
    folder_.write("both.ttc", collection_of(small_font(false), small_font(true)));
    fs::create_symlink(project_file("fonts/Inter-roman.var.ttf"), folder_ / "inter.ttf");
    folder_.write("sample.txt", "fi\tб AV to go on and on.");
    folder_.write("words.txt", "AB");
    folder_.write("words16.txt", {"\0A\0B", 4});
    folder_.write("charset.txt", "'A', 0x42");
    folder_.write("charset16.txt", {"\0\"\0A\0B\0\"", 8});
    folder_.write("points.csv", "0,0\n1,2\n4,3\n5,1\n9,0\n");
    folder_.write("box.svg", R"(<svg width="8" height="6"><rect width="4" height="3"/></svg>)");
    folder_.write(
        "text.svg",
        R"(<svg width="8" height="6"><foreignObject width="8" height="6">A</foreignObject></svg>)");
    Image dot(4, 3, PixelFormat::gray);
    for (const char* name : {"a/changed", "a/equal", "b/equal", "a/removed", "b/added"})
      write_png(dot, folder_.write(name + std::string(".png"), ""));
    dot.row(1)[1] = 9;
    write_png(dot, folder_ / "b/changed.png");
  }

  [[nodiscard]] RunResult run(const std::string& line, const std::string& input = "AB") const {
    Strings words = parts_of(line, ' ');
    std::erase(words, "");
    for (std::string& word : words) {
      if (word.starts_with('@')) word = folder_ / word.substr(1);
    }
    return run_batten(words, {.input = input});
  }

  /// Each row is arguments to add to the command. Its spellings, between bars, must all do the
  /// same, and no two rows may. So an option that is accepted but ignored fails too.
  void expect_options(const std::string& command, const Strings& rows) const {
    std::map<std::string, std::string> row_of_result;
    for (const std::string& row : rows) {
      for (const std::string& spelling : parts_of(row, '|')) {
        const auto [known, is_new] =
            row_of_result.emplace(result_of(joined({command, " ", spelling})), row);
        const bool is_first = spelling == parts_of(row, '|')[0];
        EXPECT_EQ(known->second, row) << command << " " << spelling << " does as another row does";
        EXPECT_TRUE(is_first || !is_new) << command << " " << spelling << " differs from " << row;
      }
    }
  }

  /// In the shape, a value is a type or =word, with bars between alternatives. A list has at least
  /// the entries shown, and any more are like the last.
  Json expect_json(const std::string& line, const std::string& shape) const {
    const RunResult result = run(line + " --json -");
    Json json = Json::parse(result.out, nullptr, false);
    expect_shape(json, Json::parse(shape), line + ": " + result.err);
    return json;
  }

  /// For more inputs, and for what a command wrote.
  [[nodiscard]] const TemporaryFolder& folder() const { return folder_; }

  /// Makes each later row start with a copy of that folder as @out.
  void start_from(const std::string& name) { start_ = name; }

 private:
  // The status, standard output and the files in @out.
  [[nodiscard]] std::string result_of(const std::string& line) const {
    fs::remove_all(folder_ / "out");
    fs::create_directory(folder_ / "out");
    if (!start_.empty()) fs::copy(folder_ / start_, folder_ / "out");
    const RunResult ran = run(line);
    EXPECT_THAT(ran.status, testing::AnyOf(0, 1)) << line << ": " << ran.err;
    std::string result = std::to_string(ran.status) + meaning_of(ran.out);
    for (const std::string& name : folder_.list("out")) {
      // A manifest records even those options that change no image.
      if (name != "manifest.json")
        result.append(name).append(meaning_of(contents_of(folder_ / ("out/" + name))));
    }
    return result;
  }

  TemporaryFolder folder_;
  std::string start_;
};

}  // namespace batten::test::released_program

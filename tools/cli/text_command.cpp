#include <algorithm>
#include <array>
#include <map>

#include "base/utf8.hpp"
#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "commands.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "system/process.hpp"
#include "terminal.hpp"
#include "text_arguments.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

std::string to_json(const TextLayout& layout, const TextFrame& frame) {
  std::map<std::pair<std::uint32_t, GlyphId>, std::string> names;
  JsonWriter json;
  const auto write_glyph = [&](const PlacedGlyph& glyph) {
    const Font& font = layout.fonts[glyph.font];
    std::string& name = names[{glyph.font, glyph.id}];
    if (name.empty()) name = font.glyph_name(glyph.id);
    const Point origin = pen_position(layout, glyph, frame.to_image);
    json.object([&] {
      json.field("font", font.name()).field("id", glyph.id).field("name", name);
      json.field("cluster", glyph.cluster).field("x", origin.x).field("y", origin.y);
      if (glyph.sideways) json.field("sideways", true);
    });
  };
  const auto write_line = [&](const TextLine& line) {
    const Point origin = frame.to_image(line.origin);
    json.object([&] {
      json.field("first_glyph", line.first_glyph).field("glyph_count", line.glyph_count);
      json.field("x", origin.x).field("y", origin.y).field("advance", line.advance);
    });
  };
  json.object([&] {
    json.field("width", frame.width).field("height", frame.height).field("size", layout.size);
    json.key("glyphs").array(layout.glyphs, write_glyph);
    json.key("lines").array(layout.lines, write_line);
  });
  return json.finish();
}

class TextCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("TEXT", "The text to draw (default: standard input)",
                         [this](const std::string& text) { text_ = text; });
    arguments.option("--text-file", "FILE", "Read the text from a file; - is standard input",
                     text_file_);
    arguments.option("--encoding", "NAME", "The text's encoding (default: UTF-8 or UTF-16)",
                     encoding_);
    arguments.option("-u,--unicodes", "LIST", "The text as code points, such as 41,U+42,61-7A",
                     [this](const std::string& list) { unicodes_ = to_characters(list); });
    arguments.option("--glyphs", "LIST", "Glyph ids or names, set without shaping", glyphs_);
    output_.declare_image(arguments, "The PNG or SVG to write");
    output_.declare_json(arguments, "Write the image's size and the glyphs' positions");
    output_.declare_threads(arguments);
    style_.declare(arguments);
  }

  int run() override {
    const bool as_svg = image_format_of(output_.image_file, {"png", "svg"}) == "svg";
    std::vector<std::string> inputs = style_.fonts.names;
    inputs.push_back(text_file_);
    check_outputs({output_.image_file, output_.json_file}, inputs);

    RenderOptions options = style_.render_options();
    const TextLayout layout = lay_out();
    Outputs outputs;
    if (!output_.json_file.empty())
      outputs.add(output_.json_file, to_json(layout, frame_layout(layout, options)));
    if (as_svg) {
      outputs.add(output_.image_file, layout_to_svg(layout, options));
    } else if (output_.wants_image()) {
      ProgressBar progress("Drawing");
      options.threads = output_.threads;
      options.progress = progress.callback();
      output_.add_image(render_layout(layout, options), outputs);
    }
    outputs.commit();

    for (std::size_t i = std::max<std::size_t>(style_.fonts.names.size(), 1);
         i < layout.fonts.size(); ++i) {
      report("using the installed font " + layout.fonts[i].family() + " (" +
             layout.fonts[i].name() + ") as a fallback");
    }
    style_.fonts.warnings.print();
    warn_of_missing(layout.missing_characters, "add one with -f");
    return exit_done;
  }

 private:
  [[nodiscard]] TextLayout lay_out() const {
    const std::array sources{text_.has_value(), unicodes_.has_value(), !text_file_.empty(),
                             !glyphs_.empty()};
    if (std::count(sources.begin(), sources.end(), true) > 1) {
      throw Error(ErrorCode::invalid_argument, "text",
                  "give only one of TEXT, --text-file, --unicodes and --glyphs");
    }
    const TextOptions options = style_.text_options();
    const Font font = style_.fonts.main_font();
    if (glyphs_.empty()) return layout_text(font, text(), options);
    std::vector<GlyphId> ids;
    for (const std::string_view glyph : split(glyphs_, ", |"))
      ids.push_back(find_glyph(font, glyph));
    return layout_glyphs(font, ids, options);
  }

  [[nodiscard]] std::string text() const {
    if (unicodes_) return *unicodes_;
    if (text_)
      return encoding_.empty() && !find_invalid_utf8(*text_)
                 ? *text_
                 : decode_text(*text_, {encoding_, "TEXT"});
    if (!text_file_.empty()) return read_text(text_file_, encoding_);
    if (is_terminal(Stream::input)) {
      throw Error(ErrorCode::invalid_argument, "text",
                  "there is none to draw; see 'batten text --help'");
    }
    return read_text(standard_stream, encoding_);
  }

  std::optional<std::string> text_;
  std::optional<std::string> unicodes_;
  std::string text_file_;
  std::string encoding_;
  std::string glyphs_;
  TextArguments style_;
  OutputArguments output_;
};

}  // namespace

const CommandInfo text_command{"text",
                               "Draw text to a PNG or an SVG, or preview it in the terminal",
                               R"(  batten text "Hamburgefonstiv" -s 96 -o hello.png
  batten text "Déjà vu" -f "Noto Serif:bold" --foreground teal --background none -o title.png
  batten text --text-file letter.txt -s 18 --width 600 --align justify -o letter.png
  batten text "&" -s 100000 --canvas 512x512 --origin -24060,39465 -o detail.png
  batten text "office" --json -)",
                               make_command<TextCommand>};

}  // namespace batten::cli

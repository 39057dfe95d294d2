#include <algorithm>
#include <array>

#include "base/utf8.hpp"
#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "commands.hpp"
#include "system/process.hpp"
#include "terminal.hpp"
#include "text_outputs.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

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
    arguments.flag("--each-line",
                   "Draw each line by itself; -o then holds {n}, and --json gives JSON Lines",
                   each_line_);
    output_.files.declare_image(arguments, "The PNG, SVG or PBM to write");
    arguments.option("--depth", "8|1", "Bits for each sample of a PNG; 1 needs --mono",
                     set_choice(output_.png.one_bit, {{"8", false}, {"1", true}}));
    output_.files.declare_json(arguments, "Write the image's size and the glyphs' positions");
    output_.files.declare_threads(arguments);
    style_.declare(arguments);
  }

  int run() override {
    check_arguments();
    if (!each_line_) return draw_whole();
    const std::optional<std::string> words =
        text_ || unicodes_ ? std::optional(text()) : std::nullopt;
    return draw_each_line(style_, output_, words ? "" : file(), encoding_, words);
  }

 private:
  void check_arguments() {
    const OutputArguments& files = output_.files;
    output_.format = image_format_of(files.image_file, {"png", "svg", "pbm"});
    output_.png.threads = files.threads;
    output_.png.dpi = style_.fonts.given_dpi().value_or(0);
    std::vector<std::string> inputs = style_.fonts.names;
    const bool reads_stream = !text_ && !unicodes_ && text_file_.empty() && glyphs_.empty();
    inputs.insert(inputs.end(),
                  {reads_stream ? standard_stream : text_file_, style_.background_file});
    check_outputs({files.image_file, files.json_file}, inputs);
    const std::array sources{text_.has_value(), unicodes_.has_value(), !text_file_.empty(),
                             !glyphs_.empty()};
    if (std::count(sources.begin(), sources.end(), true) > 1) {
      throw Error(ErrorCode::invalid_argument, "text",
                  "give only one of TEXT, --text-file, --unicodes and --glyphs");
    }
    if (each_line_ && !glyphs_.empty())
      throw Error(ErrorCode::invalid_argument, "--each-line", "it needs text, and not --glyphs");
    if ((output_.png.one_bit || output_.format == "pbm") && !style_.render_options().mono)
      throw Error(ErrorCode::invalid_argument, output_.png.one_bit ? "--depth 1" : files.image_file,
                  "it needs --mono");
  }

  [[nodiscard]] int draw_whole() const {
    const OutputArguments& files = output_.files;
    RenderOptions options = style_.render_options();
    const TextOptions text_options = style_.text_options();
    const Font font = style_.fonts.main_font();
    const TextLayout layout = lay_out(font, text_options);
    std::for_each(layout.warnings.begin(), layout.warnings.end(), options.warning);
    Outputs outputs;
    if (!files.json_file.empty()) {
      formats::JsonWriter json;
      json.object([&] { write_layout_fields(layout, frame_layout(layout, options), json); });
      outputs.add(files.json_file, json.finish());
    }
    if (output_.format == "svg") {
      outputs.add(files.image_file, layout_to_svg(layout, options));
    } else if (files.wants_image()) {
      ProgressBar progress("Drawing");
      options.threads = files.threads;
      options.progress = progress.callback();
      files.add_image(render_layout(layout, options), outputs,
                      [this](const Image& image) { return output_.encode(image); });
    }
    outputs.commit();

    InstalledFontNotes(font, text_options).report_new(layout.fonts);
    style_.fonts.warnings.print();
    warn_of_missing(layout.missing_characters, "add one with -f");
    return exit_done;
  }

  [[nodiscard]] TextLayout lay_out(const Font& font, const TextOptions& options) const {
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
    return read_text(file(), encoding_);
  }

  [[nodiscard]] std::string file() const {
    if (!text_file_.empty()) return text_file_;
    if (system::is_terminal(system::Stream::input)) {
      throw Error(ErrorCode::invalid_argument, "text",
                  "there is none to draw; see 'batten text --help'");
    }
    return standard_stream;
  }

  std::optional<std::string> text_;
  std::optional<std::string> unicodes_;
  std::string text_file_;
  std::string encoding_;
  std::string glyphs_;
  TextArguments style_;
  TextOutput output_;
  bool each_line_ = false;
};

}  // namespace

const CommandInfo text_command{"text",
                               "Draw text to a PNG or an SVG, or preview it in the terminal",
                               R"(  batten text "Hamburgefonstiv" -s 96 -o hello.png
  batten text "Déjà vu" -f "Noto Serif:bold" --foreground teal --background none -o title.png
  batten text --text-file letter.txt -s 18 --width 600 --align justify -o letter.png
  batten text "&" -s 100000 --canvas 512x512 --origin -24060,39465 -o detail.png
  batten text "A <i>fine</i> title" --markup --canvas 1200x630 --anchor mm -o card.png
  batten text --text-file lines.txt --each-line -s 32 -o "line-{n}.png" --json boxes.jsonl
  batten text "office" --json -)",
                               make_command<TextCommand>};

}  // namespace batten::cli

#include <algorithm>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "batten/snapshot.hpp"
#include "commands.hpp"
#include "report_arguments.hpp"
#include "system/files.hpp"
#include "terminal.hpp"
#include "text_arguments.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

// A family is recorded as the file, the face and the instance that it means on this machine.
void resolve_fonts(const FontArguments& fonts, std::vector<std::filesystem::path>& files,
                   FontOptions& options) {
  options = fonts.options;
  for (const std::string& name : fonts.names) {
    const Font font = fonts.open(name, files.empty() ? fonts.options : FontOptions{});
    if (files.empty() && font.name() != name) options = font.options();
    if (!files.empty() && font.face_index() != 0) {
      throw Error(ErrorCode::invalid_argument, name,
                  "a snapshot's fallback fonts are files, of which it takes the first face");
    }
    files.push_back(system::utf8_path(font.name()));
  }
}

std::string count_of(const ImageSetDiff& diff, ImageStatus status) {
  return std::to_string(
      std::count_if(diff.images.begin(), diff.images.end(),
                    [status](const ImageChange& image) { return image.status == status; }));
}

struct TextFileArguments {
  std::string file;
  std::string encoding;

  void declare(Arguments& arguments, const std::string& help) {
    arguments.option("--text-file", "FILE", help, file);
    arguments.option("--encoding", "NAME", "That file's encoding (default: UTF-8 or UTF-16)",
                     encoding);
  }

  [[nodiscard]] SnapshotOptions options() const {
    return {.text_file = system::utf8_path(input_path(file)), .text_encoding = encoding};
  }
};

class RecordCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.required_positional("DIR", "The folder to record in", folder_);
    arguments.option("--sizes", "LIST", "Pixels per em (default: 16,64, or --size)",
                     set_numbers(sizes_, limits::font_size));
    arguments.option("--chars", "TEXT", "Draw each of these characters (default: every glyph)",
                     recipe_.characters);
    text_.declare(arguments, "Draw each line of this file");
    reports_.output.declare_json(arguments, "List the images");
    reports_.output.declare_threads(arguments);
    style_.declare(arguments);
  }

  int run() override {
    std::vector<std::string> inputs = style_.fonts.names;
    inputs.insert(inputs.end(), {text_.file, style_.background_file, folder_ + "/manifest.json"});
    reports_.check(inputs);
    resolve_fonts(style_.fonts, recipe_.fonts, recipe_.font_options);
    recipe_.text = style_.text_options();
    recipe_.render = style_.render_options();
    recipe_.background_file = system::utf8_path(style_.background_file);
    if (style_.fonts.has_size()) sizes_.push_back(recipe_.text.size);
    if (!sizes_.empty()) recipe_.sizes = sizes_;

    const ImageSetDiff recorded = [&] {
      ProgressBar progress("Recording");
      SnapshotOptions options = text_.options();
      options.compare = {.threads = reports_.output.threads, .progress = progress.callback()};
      return record_snapshot(system::utf8_path(folder_), recipe_, options);
    }();
    reports_.check_images(recorded, {folder_});
    style_.fonts.warnings.print();
    if (!recorded.note.empty()) warn(recorded.note);
    Outputs outputs;
    if (!reports_.output.json_file.empty())
      outputs.add(reports_.output.json_file, to_json(recorded));
    reports_.commit(outputs, "Images recorded: " + std::to_string(recorded.images.size()) + ".\n");
    return exit_done;
  }

 private:
  std::string folder_;
  std::vector<double> sizes_;
  TextFileArguments text_;
  SnapshotRecipe recipe_;
  TextArguments style_;
  ReportArguments reports_;
};

template <bool Update>
class CompareCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.required_positional("DIR", "The snapshot's folder", folder_);
    fonts_.declare(arguments, true, "the recorded one");
    text_.declare(arguments, "Draw each line of this file (default: the recorded one)");
    reports_.declare_reports(arguments);
    if (!Update) reports_.declare_image_tolerances(arguments);
  }

  int run() override {
    std::vector<std::string> inputs = fonts_.names;
    inputs.insert(inputs.end(), {text_.file, folder_ + "/manifest.json"});
    reports_.check(inputs);
    const ImageSetDiff diff = compare();
    if (Update) reports_.check_images(diff, {folder_});
    fonts_.warnings.print();
    if (Update) {
      if (!diff.note.empty()) warn(diff.note);
      reports_.write_reports(diff, "Images rewritten: " + count_of(diff, ImageStatus::changed) +
                                       ", added: " + count_of(diff, ImageStatus::added) +
                                       ", removed: " + count_of(diff, ImageStatus::removed) +
                                       ", unchanged: " + count_of(diff, ImageStatus::equal) +
                                       ".\n");
    }
    return Update ? exit_done : reports_.write_set(diff, {folder_});
  }

 private:
  [[nodiscard]] ImageSetDiff compare() const {
    ProgressBar progress("Drawing");
    SnapshotOptions options = text_.options();
    options.compare = reports_.images;
    options.compare.threads = reports_.output.threads;
    options.compare.progress = progress.callback();
    FontOptions face;
    resolve_fonts(fonts_, options.fonts, face);
    if (!are_default(face)) options.font_options = face;
    return Update ? update_snapshot(system::utf8_path(folder_), options)
                  : check_snapshot(system::utf8_path(folder_), options);
  }

  std::string folder_;
  FontArguments fonts_;
  TextFileArguments text_;
  ReportArguments reports_;
};

}  // namespace

const CommandInfo record_command{"snapshot record",
                                 "Draw golden images of a font into a new snapshot",
                                 R"(  batten snapshot record golden -f MyFont.ttf
  batten snapshot record words -f MyFont.ttf --text-file words.txt --sizes 12,48 --features smcp)",
                                 make_command<RecordCommand>};

const CommandInfo check_command{"snapshot check", "Draw a snapshot again, and report what differs",
                                R"(  batten snapshot check golden --html report.html
  batten snapshot check golden -f build/MyFont.ttf --junit results.xml

The exit status is 0 for no differences, 1 for differences and 2 for an error.)",
                                make_command<CompareCommand<false>>};

const CommandInfo update_command{"snapshot update", "Accept the changes to a snapshot",
                                 "  batten snapshot update golden",
                                 make_command<CompareCommand<true>>};

}  // namespace batten::cli

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "batten/error.hpp"
#include "batten/installed_fonts.hpp"
#include "batten/limits.hpp"
#include "batten/png.hpp"
#include "batten/svg.hpp"
#include "commands.hpp"
#include "font_arguments.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "system/files.hpp"
#include "system/process.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

namespace fs = std::filesystem;

class DrawCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    const auto set_side = [](std::optional<int>& side) {
      return [&side](const std::string& text) {
        side = to_integer(text, 1, std::numeric_limits<int>::max());
      };
    };
    arguments.positionals("FILE", "The SVG, or several; - is standard input", files_);
    arguments.option("--width", "PX", "The image's width; alone, it keeps the aspect ratio",
                     set_side(options_.width));
    arguments.option("--height", "PX", "Likewise its height", set_side(options_.height));
    arguments.option("--zoom", "FACTOR", "Multiplies the size (default: 1)",
                     set_number(options_.zoom, 1e-6, 1e6));
    arguments.flag("--stretch", "Scale it to fill the pixels that its size is rounded up to",
                   options_.stretch);
    arguments.option("--background", "COLOR", "A CSS colour, rrggbb[aa] or none (default)",
                     set_color(options_.background));
    arguments.flag("--strict", "Make every warning, such as of an unsupported feature, an error",
                   strict_);
    output_.declare_image(arguments, "The PNG to write or, for several files, the folder");
    output_.declare_json(arguments, "Write the image's size and the warnings");
    output_.declare_threads(arguments);
    arguments.group("Fonts and images");
    arguments.repeated_option("-f,--font,--font-file", "FILE|FAMILY",
                              "A font for its text; the first is the default",
                              [this](const std::string& name) { fonts_.names.push_back(name); });
    arguments.repeated_option("--font-dir", "DIR", "A folder of such fonts",
                              [this](const std::string& name) { font_folders_.push_back(name); });
    arguments.flag("--no-system-fonts", "Use only those and the built-in font", no_system_fonts_);
    arguments.option("--resources", "DIR", "Let it read images and fonts from inside this folder",
                     resources_);
  }

  int run() override {
    std::error_code ignored;
    const std::string& output = output_.image_file;
    const bool is_batch = files_.size() > 1 || output.ends_with('/') ||
                          fs::is_directory(system::utf8_path(output), ignored);
    if (!is_batch) image_format_of(output, {"png"});
    const std::vector<std::string> images = is_batch ? images_in_folder() : std::vector{output};
    std::vector<std::string> inputs = fonts_.names;
    inputs.insert(inputs.end(), files_.begin(), files_.end());
    check_outputs({is_batch ? "" : output, output_.json_file}, inputs);
    for (std::size_t i = 0; is_batch && i < files_.size(); ++i)
      check_outputs({images[i], output_.json_file}, {files_[i]});
    open_fonts();
    for (const Font& font : reading_.fonts) check_outputs({output_.json_file}, {font.name()});
    return is_batch ? draw_all(images) : draw_one();
  }

 private:
  struct Outcome {
    int width = 0;
    int height = 0;
    std::vector<std::string> warnings{};
    std::string error{};
  };

  void open_fonts() {
    fonts_.strict = strict_;
    reading_.system_fonts = !no_system_fonts_;
    reading_.resources = system::utf8_path(resources_);
    for (const std::string& name : fonts_.names) {
      const Font font = fonts_.open(name, {});
      reading_.fonts.push_back(font);
      for (int face = 1; font.name() == name && face < font.face_count(); ++face)
        reading_.fonts.push_back(font.reopened({.face_index = face}));
    }
    if (!reading_.fonts.empty()) reading_.default_font = reading_.fonts[0];
    for (const std::string& folder : font_folders_)
      std::ranges::move(
          open_font_folder(system::utf8_path(folder),
                           [this](const std::string& text) { fonts_.warn_later(text); }),
          std::back_inserter(reading_.fonts));
  }

  // Names that differ only in case would be one file on many systems.
  [[nodiscard]] std::vector<std::string> images_in_folder() const {
    const std::string& folder = output_.image_file;
    std::error_code ignored;
    if (folder.empty()
            ? output_.json_file.empty()
            : folder == standard_stream || (ascii_lower(folder).ends_with(".png") &&
                                            !fs::is_directory(system::utf8_path(folder), ignored)))
      throw Error(ErrorCode::invalid_argument, "--output",
                  "several files need a folder to go into");
    std::vector<std::string> images;
    std::map<std::string, std::string> sources;
    for (const std::string& file : files_) {
      const std::string name = system::utf8_path(file).stem().string() + ".png";
      if (file == standard_stream)
        throw Error(ErrorCode::invalid_argument, "standard input",
                    "it has no name to give an image in a folder");
      if (const auto [other, is_new] = sources.emplace(ascii_lower(name), file);
          !is_new && !folder.empty())
        throw Error(ErrorCode::invalid_argument, file,
                    "it would be drawn to " + name + ", as " + other->second + " would");
      images.push_back(
          folder.empty() ? "" : (system::utf8_path(folder) / system::utf8_path(name)).string());
    }
    return images;
  }

  [[nodiscard]] Svg read(const std::string& file) const {
    SvgReadOptions reading = reading_;
    reading.folder = file != standard_stream && system::utf8_path(file).has_parent_path()
                         ? system::utf8_path(file).parent_path()
                         : ".";
    return Svg::from_text(read_input(file, limits::svg_bytes).text(), input_name(file), reading);
  }

  // One drawing's image could replace what a later one reads, so all are read before any is
  // written.
  void check_resources_are_kept(const std::vector<std::string>& images) const {
    std::set<fs::path> replaced;
    std::error_code missing;
    for (const std::string& image : images)
      replaced.insert(fs::canonical(system::utf8_path(image), missing));
    replaced.erase(fs::path());
    if (resources_.empty() || replaced.empty()) return;
    system::for_each_job(files_.size(), output_.threads, {}, [&](std::size_t i) {
      std::vector<fs::path> used;
      try {
        if (!system::is_stream(system::utf8_path(files_[i])))
          used = read(files_[i]).resource_files();
      } catch (const Error&) {
        return;  // It is reported when its turn comes.
      }
      for (const fs::path& file : used) {
        if (replaced.contains(file)) check_outputs({file.string()}, {file.string()});
      }
    });
  }

  Image draw(const std::string& file, const std::string& image_file, int threads,
             Outcome& outcome) const {
    const Svg svg = read(file);
    for (const fs::path& used : svg.resource_files())
      check_outputs({image_file, output_.json_file}, {used.string()});
    if (strict_ && !svg.warnings().empty())
      throw Error(ErrorCode::invalid_data, input_name(file), join(svg.warnings(), "; "));
    SvgOptions options = options_;
    options.threads = threads;
    Image image = render_svg(svg, options);
    outcome = {image.width(), image.height(), svg.warnings()};
    return image;
  }

  static void write_fields(const Outcome& outcome, formats::JsonWriter& json) {
    if (!outcome.error.empty()) return static_cast<void>(json.field("error", outcome.error));
    json.field("width", outcome.width)
        .field("height", outcome.height)
        .key("warnings")
        .array(outcome.warnings);
  }

  int finish(std::span<const Outcome> outcomes, formats::JsonWriter& json, Outputs& outputs) const {
    if (!output_.json_file.empty()) outputs.add(output_.json_file, json.finish());
    try {
      outputs.commit();
    } catch (const Error&) {
      report_outcomes(outcomes, false);  // What stopped the JSON may have stopped images too.
      throw;
    }
    fonts_.warnings.print();
    return report_outcomes(outcomes, true);
  }

  // Returns the exit status.
  int report_outcomes(std::span<const Outcome> outcomes, bool with_warnings) const {
    int status = exit_done;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      const std::string name = input_name(files_[i]) + ": ";
      for (const std::string& warning : outcomes[i].warnings) {
        if (with_warnings) warn(name + warning);
      }
      if (outcomes[i].error.empty()) continue;
      report((outcomes[i].error.starts_with(name) ? "" : name) + outcomes[i].error);
      status = exit_error;
    }
    return status;
  }

  [[nodiscard]] int draw_one() const {
    Outcome outcome;
    const Image image = draw(files_[0], output_.image_file, output_.threads, outcome);
    Outputs outputs;
    if (output_.wants_image()) output_.add_image(image, outputs);
    formats::JsonWriter json;
    json.object([&] { write_fields(outcome, json); });
    return finish({&outcome, 1}, json, outputs);
  }

  // A file that fails is named, and the rest are still drawn.
  [[nodiscard]] int draw_all(const std::vector<std::string>& images) const {
    check_resources_are_kept(images);
    std::error_code failure;
    if (!images[0].empty()) fs::create_directories(system::utf8_path(output_.image_file), failure);
    if (failure)
      throw Error(ErrorCode::io, output_.image_file,
                  "cannot make the folder: " + failure.message());
    std::vector<Outcome> outcomes(files_.size());
    const int threads_each = files_.size() == 1 ? output_.threads : 1;
    {
      ProgressBar progress("Drawing");
      system::for_each_job(files_.size(), output_.threads, progress.callback(), [&](std::size_t i) {
        try {
          const Image image = draw(files_[i], images[i], threads_each, outcomes[i]);
          if (!images[i].empty()) write_png(image, system::utf8_path(images[i]), {threads_each});
        } catch (const Error& error) {
          outcomes[i] = {.error = error.what()};
        }
      });
    }
    formats::JsonWriter json;
    json.array(outcomes, [&](const Outcome& outcome) {
      const auto i = static_cast<std::size_t>(&outcome - outcomes.data());
      json.object([&] {
        json.field("file", files_[i]);
        if (!images[i].empty() && outcome.error.empty()) json.field("image", images[i]);
        write_fields(outcome, json);
      });
    });
    Outputs outputs;
    return finish(outcomes, json, outputs);
  }

  std::vector<std::string> files_;
  FontArguments fonts_;
  std::vector<std::string> font_folders_;
  bool no_system_fonts_ = false;
  std::string resources_;
  SvgReadOptions reading_;
  SvgOptions options_;
  bool strict_ = false;
  OutputArguments output_;
};

}  // namespace

const CommandInfo draw_command{"draw", "Draw a static SVG to a PNG",
                               R"(  batten draw logo.svg --width 512 -o logo.png
  batten draw icon.svg --zoom 2 --background white --strict -o icon@2x.png
  batten draw charts/*.svg --font-dir fonts --no-system-fonts --resources charts -o pictures/)",
                               make_command<DrawCommand>};

}  // namespace batten::cli

#include <limits>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "batten/svg.hpp"
#include "commands.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

class DrawCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    const auto set_side = [](std::optional<int>& side) {
      return [&side](const std::string& text) {
        side = to_integer(text, 1, std::numeric_limits<int>::max());
      };
    };
    arguments.required_positional("FILE", "The SVG; - is standard input", file_);
    arguments.option("--width", "PX", "The image's width; alone, it keeps the aspect ratio",
                     set_side(options_.width));
    arguments.option("--height", "PX", "Likewise its height", set_side(options_.height));
    arguments.option("--zoom", "FACTOR", "Multiplies the size (default: 1)",
                     set_number(options_.zoom, 1e-6, 1e6));
    arguments.option("--background", "COLOR", "A CSS colour, rrggbb[aa] or none (default)",
                     set_color(options_.background));
    arguments.flag("--strict", "Make an unsupported feature an error, not a warning", strict_);
    output_.declare_image(arguments, "The PNG to write");
    output_.declare_json(arguments, "Write the image's size and the warnings");
    output_.declare_threads(arguments);
  }

  int run() override {
    image_format_of(output_.image_file, {"png"});
    check_outputs({output_.image_file, output_.json_file}, {file_});
    const Svg svg = Svg::from_text(read_input(file_, limits::svg_bytes).text(), input_name(file_));
    if (strict_ && !svg.warnings().empty())
      throw Error(ErrorCode::invalid_data, input_name(file_), join(svg.warnings(), "; "));
    options_.threads = output_.threads;
    const Image image = render_svg(svg, options_);

    Outputs outputs;
    if (output_.wants_image()) output_.add_image(image, outputs);
    if (!output_.json_file.empty()) {
      JsonWriter json;
      json.object([&] {
        json.field("width", image.width())
            .field("height", image.height())
            .key("warnings")
            .array(svg.warnings());
      });
      outputs.add(output_.json_file, json.finish());
    }
    outputs.commit();
    for (const std::string& warning : svg.warnings()) warn(input_name(file_) + ": " + warning);
    return exit_done;
  }

 private:
  std::string file_;
  SvgOptions options_;
  bool strict_ = false;
  OutputArguments output_;
};

}  // namespace

const CommandInfo draw_command{"draw", "Draw a static SVG to a PNG",
                               R"(  batten draw logo.svg --width 512 -o logo.png
  batten draw icon.svg --zoom 2 --background white --strict -o icon@2x.png)",
                               make_command<DrawCommand>};

}  // namespace batten::cli

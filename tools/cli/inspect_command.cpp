#include <array>

#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "commands.hpp"
#include "font_arguments.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

void write_contours(const GlyphFit& fit, formats::JsonWriter& json) {
  const auto write_run = [&](const FittedRun& run) {
    json.object([&] {
      json.field("kind",
                 std::array{"line", "clamped", "periodic"}[static_cast<std::size_t>(run.kind)]);
      json.key("parameter").array(run.parameters);
      json.key("knots").array(run.knots);
      json.key("second_derivatives").array(run.second_derivatives);
    });
  };
  json.key("contours").array(fit.contours, [&](const std::vector<FittedRun>& runs) {
    json.object([&] { json.key("runs").array(runs, write_run); });
  });
}

// One character, even if it is typed decomposed; or U+0041; or a glyph's number or name.
GlyphId glyph_meant_by(const Font& font, std::string text) {
  try {
    if (ascii_lower(text).starts_with("u+")) text = to_characters(text);
  } catch (const BadValue& bad) {
    throw Error(ErrorCode::invalid_argument, "CHAR", bad.what());
  }
  const std::optional<char32_t> character = single_character(text);
  if (!character) return find_glyph(font, text);
  if (const auto glyph = font.glyph_for(*character)) return *glyph;
  throw Error(ErrorCode::not_found, font.name(),
              "it has no glyph for " + describe_character(*character));
}

class InspectCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.required_positional(
        "CHAR", "A character, U+0041, or a glyph's name such as a.alt or gid36", subject_);
    output_.declare_image(arguments, "The drawing, as PNG or SVG");
    output_.declare_json(arguments, "The spline and its error, in font units");
    output_.declare_threads(arguments);
    fonts_.declare(arguments);
    fonts_.declare_size(arguments);
  }

  int run() override {
    image_format_of(output_.image_file, {"png", "svg"});
    check_outputs({output_.image_file, output_.json_file}, fonts_.names);
    const double size = fonts_.size();
    const Font font = fonts_.main_font();
    const GlyphId glyph = glyph_meant_by(font, subject_);

    Outputs outputs;
    if (!output_.json_file.empty()) {
      const GlyphFit fit = fit_glyph(font, glyph, {size, fonts_.fit});
      formats::JsonWriter json(5);
      json.object([&] {
        json.field("font", font.name())
            .field("id", glyph)
            .field("name", font.glyph_name(glyph))
            .field("size", size);
        json.field("units_per_em", font.units_per_em())
            .field("tolerance", fit.tolerance)
            .field("max_error", fit.max_error);
        write_contours(fit, json);
      });
      outputs.add(output_.json_file, json.finish());
    }
    if (output_.wants_image())
      output_.add_plot(plot_glyph_fit(font, glyph, {size, fonts_.fit}), outputs);
    outputs.commit();
    fonts_.warnings.print();
    return exit_done;
  }

 private:
  std::string subject_;
  FontArguments fonts_;
  OutputArguments output_;
};

}  // namespace

const CommandInfo inspect_command{"inspect", "Show the spline that is fitted to a glyph at a size",
                                  R"(  batten inspect g -o g.png
  batten inspect "&" -f MyFont.otf --size 1000 --json -)",
                                  make_command<InspectCommand>};

}  // namespace batten::cli

#include <array>

#include "base/utf8.hpp"
#include "commands.hpp"
#include "font/glyph_scale.hpp"
#include "font_arguments.hpp"
#include "formats/json_writer.hpp"
#include "formats/markup.hpp"
#include "outline/fit.hpp"
#include "outline/fit_error.hpp"
#include "outputs.hpp"
#include "plot/glyph_plot.hpp"
#include "text/unicode.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

void write_contours(const SplineOutline& fit, JsonWriter& json) {
  std::vector<std::vector<Run>> contours;
  for (const Run& run : fit.runs)
    (run.starts_contour ? contours.emplace_back() : contours.back()).push_back(run);
  const auto write_run = [&](const Run& run) {
    json.object([&] {
      json.field("kind",
                 std::array{"line", "clamped", "periodic"}[static_cast<std::size_t>(run.kind)]);
      json.key("parameter").array(fit.knots_of(run), [&](const Knot& knot) {
        json.value(knot.parameter);
      });
      json.key("knots").array(fit.knots_of(run), [&](const Knot& knot) { json.value(knot.point); });
      json.key("second_derivatives").array(fit.knots_of(run), [&](const Knot& knot) {
        json.value(knot.second_derivative);
      });
    });
  };
  json.key("contours").array(contours, [&](const std::vector<Run>& runs) {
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
  std::vector<char32_t> characters;
  for (std::size_t offset = 0; offset < text.size();)
    characters.push_back(next_utf8(text, offset).value_or(replacement_character));
  const std::u32string letters = characters.size() > 1 && characters.size() < 8
                                     ? composed(characters)
                                     : std::u32string(characters.begin(), characters.end());
  if (letters.size() != 1) return find_glyph(font, text);
  if (const auto glyph = font.glyph_for(letters[0])) return *glyph;
  throw Error(ErrorCode::not_found, font.name(),
              "it has no glyph for " + describe_character(letters[0]));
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
    const Path source = font.outline(glyph);
    const double tolerance =
        fit_tolerance_under(font_to_pixels(size_class_for(size), font.units_per_em()));
    Fitter fitter;
    const SplineOutline& fit = fitter.fit(source, fonts_.fit, tolerance);
    const double error = measure_fit_error(source, fit);

    Outputs outputs;
    if (!output_.json_file.empty()) {
      JsonWriter json(5);
      json.object([&] {
        json.field("font", font.name())
            .field("id", glyph)
            .field("name", font.glyph_name(glyph))
            .field("size", size);
        json.field("units_per_em", font.units_per_em())
            .field("tolerance", tolerance)
            .field("max_error", error);
        write_contours(fit, json);
      });
      outputs.add(output_.json_file, json.finish());
    }
    if (output_.wants_image()) {
      const std::string counts = std::to_string(source.segments().size()) + " segments as " +
                                 std::to_string(fit.knots.size() - fit.runs.size()) +
                                 " pieces in " + std::to_string(fit.runs.size()) +
                                 " runs. Largest error " + decimal(error, 6) + " font units";
      const std::string bound =
          fonts_.fit == Fit::faithful
              ? ", of " + decimal(tolerance, 6) + " allowed at " + format_number(size) + " px."
              : ".";
      output_.add_figure(
          plot_glyph_fit(source, fit,
                         font.glyph_name(glyph) + " in " + font.family() + " " + font.style(),
                         counts + bound),
          outputs);
    }
    outputs.commit();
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

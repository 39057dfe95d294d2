#include "base/utf8.hpp"
#include "batten/font_summary.hpp"
#include "commands.hpp"
#include "font_arguments.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

std::string to_json(const Font& font, const FontSummary& summary) {
  formats::JsonWriter json;
  const std::vector<Axis> axes = font.axes();
  const FontMetrics metrics = font.metrics();
  json.object([&] {
    json.field("font", font.name()).field("family", font.family()).field("style", font.style());
    json.field("face_index", font.face_index()).field("units_per_em", font.units_per_em());
    json.field("glyph_count", font.glyph_count());
    json.key("faces").array(summary.faces, [&](const FaceName& face) {
      json.object([&] {
        json.field("index", face.index).field("family", face.family).field("style", face.style);
      });
    });
    json.key("axes").array(axes, [&](const Axis& axis) {
      json.object([&] {
        json.field("tag", axis.tag).field("name", axis.name).field("minimum", axis.minimum);
        json.field("default", axis.default_value).field("maximum", axis.maximum);
      });
    });
    json.key("instances").array(font.instances(), [&](const NamedInstance& instance) {
      json.object([&] {
        json.field("name", instance.name).key("coordinates").array(instance.coordinates);
      });
    });
    json.key("metrics").object([&] {
      json.field("ascender", metrics.ascender)
          .field("descender", metrics.descender)
          .field("line_gap", metrics.line_gap);
      json.field("underline_position", metrics.underline_position)
          .field("underline_thickness", metrics.underline_thickness);
    });
    json.key("features").array(summary.features);
    json.field("character_count", summary.character_count);
    json.key("scripts").array(summary.scripts, [&](const ScriptCoverage& script) {
      json.object([&] { json.field("name", script.name).field("characters", script.characters); });
    });
    json.key("ranges").array(summary.ranges);
  });
  return json.finish();
}

std::string to_text(const Font& font, const FontSummary& summary) {
  std::string text;
  const auto line = [&](const std::string& words) { text += printable(words) + "\n"; };
  const auto section = [&](const std::string& heading, const auto& items, auto describe) {
    if (!items.empty()) text += "\n" + heading + "\n";
    for (const auto& item : items) line("  " + describe(item));
  };
  const std::vector<Axis> axes = font.axes();
  const FontMetrics metrics = font.metrics();
  line(font.family() + " " + font.style() + " (" + font.name() + ")");
  line(std::to_string(font.glyph_count()) + " glyphs, " + std::to_string(font.units_per_em()) +
       " units per em");
  section("Faces (--face-index)", summary.faces, [](const FaceName& face) {
    return std::to_string(face.index) + ": " + face.family + " " + face.style;
  });
  section("Axes (--variations)", axes, [](const Axis& axis) {
    return axis.tag + ": " + format_number(axis.minimum) + " to " + format_number(axis.maximum) +
           ", default " + format_number(axis.default_value) + " (" + axis.name + ")";
  });
  section("Instances (--instance)", font.instances(), [&](const NamedInstance& instance) {
    std::vector<std::string> values;
    values.reserve(axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i)
      values.push_back(axes[i].tag + "=" + format_number(instance.coordinates[i]));
    return instance.name + ": " + join(values, ",");
  });
  const std::vector<std::pair<std::string, double>> lengths{
      {"ascender", metrics.ascender},
      {"descender", metrics.descender},
      {"line gap", metrics.line_gap},
      {"underline position", metrics.underline_position},
      {"underline thickness", metrics.underline_thickness}};
  section("Metrics, in font units", lengths,
          [](const auto& entry) { return entry.first + ": " + format_number(entry.second); });
  std::vector<std::string> feature_rows;
  for (std::size_t i = 0; i < summary.features.size(); ++i) {
    if (i % 15 == 0) feature_rows.emplace_back();
    feature_rows.back() += (i % 15 == 0 ? "" : " ") + summary.features[i];
  }
  section("Features (--features)", feature_rows, [](const std::string& row) { return row; });
  section("Coverage: " + std::to_string(summary.character_count) + " characters", summary.scripts,
          [](const ScriptCoverage& script) {
            return script.name + ": " + std::to_string(script.characters);
          });
  return text;
}

class InfoCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("FONT", "A font file or an installed family (default: the built-in font)",
                         [this](const std::string& name) { fonts_.names.push_back(name); });
    output_.declare_json(arguments, "Write it as JSON, with the ranges of characters");
    output_.declare_threads(arguments);
    fonts_.declare(arguments);
  }

  int run() override {
    check_outputs({output_.json_file}, fonts_.names);
    const Font font = fonts_.main_font();
    const FontSummary summary = summarize_font(font);
    Outputs outputs;
    if (output_.json_file.empty()) {
      outputs.add(standard_stream, to_text(font, summary));
    } else {
      outputs.add(output_.json_file, to_json(font, summary));
    }
    outputs.commit();
    fonts_.warnings.print();
    return exit_done;
  }

 private:
  FontArguments fonts_;
  OutputArguments output_;
};

}  // namespace

const CommandInfo info_command{"info", "List a font's faces, axes, instances, metrics and coverage",
                               R"(  batten info Inter.var.ttf
  batten info NotoSansCJK-Regular.ttc --face-index 2 --json -)",
                               make_command<InfoCommand>};

}  // namespace batten::cli

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "batten/point_file.hpp"
#include "commands.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

bool takes_value(EndKind kind) {
  return kind == EndKind::clamped || kind == EndKind::curvature;
}

class CurveCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.required_positional("FILE", "Rows of x and y, or of y alone; - is standard input",
                                  file_);
    arguments.option("--encoding", "NAME", "The file's encoding (default: UTF-8 or UTF-16)",
                     encoding_);
    arguments.group("Spline");
    arguments.flag("--closed", "Join the last point to the first, smoothly", options_.closed);
    arguments.flag("--function", "Fit y as a function of x, which must rise", plot_.is_function);
    arguments.option("--parameter", "HOW", "chord (default), centripetal or uniform",
                     [this](const std::string& text) {
                       parameter_ =
                           to_choice<Parameter>(text, {{"chord", Parameter::chord},
                                                       {"centripetal", Parameter::centripetal},
                                                       {"uniform", Parameter::uniform}});
                     });
    arguments.option("--ends", "KIND[,KIND]",
                     "natural (default), not-a-knot, periodic, clamped or curvature",
                     [this](const std::string& text) {
                       const Choices<EndKind> kinds{{"natural", EndKind::natural},
                                                    {"not-a-knot", EndKind::not_a_knot},
                                                    {"periodic", EndKind::periodic},
                                                    {"clamped", EndKind::clamped},
                                                    {"curvature", EndKind::curvature}};
                       const auto parts = split(text, ",");
                       if (parts.empty() || parts.size() > 2)
                         throw BadValue("give one kind, or two with a comma");
                       options_.start.kind = to_choice(parts.front(), kinds);
                       options_.end.kind = to_choice(parts.back(), kinds);
                       has_ends_ = true;
                     });
    arguments.option("--end-values", "A,B",
                     "The derivatives at the ends (default: 0); for a curve, AX,AY,BX,BY",
                     set_numbers(end_values_));
    arguments.group("Output");
    output_.declare_image(arguments, "The plot, as PNG or SVG");
    output_.declare_json(arguments, "The parameters, knots, second derivatives and coefficients");
    arguments.option("--at", "T,...",
                     "Print CSV of x,y at these x, or of t,x,y at these parameters",
                     set_numbers(positions_));
    arguments.option("--samples", "N", "The same at N even steps from end to end",
                     set_integer(samples_, 2, 10'000'000));
    arguments.flag("--fill", "Fill a closed curve", plot_.fill);
    arguments.flag("--compare",
                   "Add the chords, the single polynomial, and the spline less the chords",
                   plot_.compare);
    arguments.option("--canvas", "WxH", "The plot's size (default: 800x560)",
                     [this](const std::string& text) { plot_.size = to_size(text); });
    output_.declare_threads(arguments);
  }

  int run() override {
    const bool wants_table = samples_ > 0 || !positions_.empty();
    image_format_of(output_.image_file, {"png", "svg"});
    check_outputs({output_.image_file, output_.json_file, wants_table ? standard_stream : ""},
                  {file_});
    settle_options();
    const PointFile file = parse_points(read_input(file_, limits::point_file_bytes).text(),
                                        {encoding_, input_name(file_)});
    options_.corners = file.corners;
    const Curve curve = plot_.is_function ? graph_of(file) : curve_through(file.points, options_);

    Outputs outputs;
    if (wants_table) outputs.add(standard_stream, table_of(curve));
    if (!output_.json_file.empty()) outputs.add(output_.json_file, json_of(curve));
    if (!output_.image_file.empty() || (output_.json_file.empty() && !wants_table)) {
      plot_.x_label = file.x_label;
      plot_.y_label = file.y_label;
      output_.add_plot(plot_curve(curve, plot_), outputs);
    }
    outputs.commit();
    for (const std::string& warning : file.warnings) warn(input_name(file_) + ": " + warning);
    return exit_done;
  }

 private:
  void settle_options() {
    const auto refuse = [](const char* option, const char* cause) {
      throw Error(ErrorCode::invalid_argument, option, cause);
    };
    if (options_.closed && has_ends_ && options_.start.kind != EndKind::periodic)
      refuse("--ends", "a closed curve has no ends");
    if (options_.closed) options_.start.kind = options_.end.kind = EndKind::periodic;
    if (plot_.fill && (plot_.is_function || options_.start.kind != EndKind::periodic))
      refuse("--fill", "it needs a --closed curve");
    if (parameter_ && plot_.is_function) refuse("--parameter", "a function's parameter is its x");
    options_.parameter = parameter_.value_or(Parameter::chord);

    const std::vector<double>& v = end_values_;
    if (v.empty()) return;
    if (!takes_value(options_.start.kind) && !takes_value(options_.end.kind))
      refuse("--end-values", "they need --ends clamped or curvature");
    if (v.size() == 2 && (plot_.is_function || (v[0] == 0 && v[1] == 0))) {
      options_.start.value.y = v[0];
      options_.end.value.y = v[1];
    } else if (v.size() == 4 && !plot_.is_function) {
      options_.start.value = {v[0], v[1]};
      options_.end.value = {v[2], v[3]};
    } else {
      refuse("--end-values",
             plot_.is_function
                 ? "give two numbers, A,B"
                 : "a curve's derivatives are vectors, so give AX,AY,BX,BY; or add --function");
    }
  }

  [[nodiscard]] Curve graph_of(const PointFile& file) const {
    std::vector<Point> points;
    std::vector<std::size_t> corners;
    for (std::size_t i = 0; i < file.points.size(); ++i) {
      const Point point = file.points[i];
      const bool repeats = i > 0 && point == points.back();
      if (std::binary_search(file.corners.begin(), file.corners.end(), i))
        corners.push_back(points.size() - (repeats ? 1 : 0));
      if (repeats) continue;
      if (i > 0 && point.x <= points.back().x) {
        throw Error(ErrorCode::invalid_data, input_name(file_),
                    "line " + std::to_string(file.lines[i]) + ": x = " + format_number(point.x) +
                        " is not above the " + format_number(points.back().x) +
                        " before it; sort the rows by x, or leave out --function to join them as "
                        "they come");
      }
      points.push_back(point);
    }
    return graph_through(points, {options_.start.kind, options_.start.value.y},
                         {options_.end.kind, options_.end.value.y}, corners);
  }

  [[nodiscard]] std::string table_of(const Curve& curve) const {
    std::vector<double> positions = positions_;
    const double first = curve.knots().front();
    const double period = curve.knots().back() - first;
    for (int i = 0; i < samples_; ++i)
      positions.push_back(i + 1 == samples_ ? curve.knots().back()
                                            : first + period * i / (samples_ - 1));
    std::string table;
    for (const double t : positions) {
      const bool repeats =
          options_.start.kind == EndKind::periodic && (t < first || t > curve.knots().back());
      const Point point = curve(repeats ? t - period * std::floor((t - first) / period) : t);
      table += format_number(t) + "," + (plot_.is_function ? "" : format_number(point.x) + ",") +
               format_number(point.y) + "\n";
    }
    return table;
  }

  [[nodiscard]] std::string json_of(const Curve& curve) const {
    formats::JsonWriter json(1);
    json.object([&] {
      json.key("parameter").array(curve.knots());
      json.key("knots").array(curve.values());
      json.key("second_derivatives").array(curve.second_derivatives(), [&](Point p) {
        json.value(Point{plot_.is_function ? 0 : p.x, p.y});
      });
      std::vector<std::size_t> pieces(curve.knots().size() - 1);
      std::iota(pieces.begin(), pieces.end(), std::size_t{0});
      json.key("coefficients").array(pieces, [&](std::size_t piece) {
        std::array<Point, 4> c = curve.coefficients(piece);
        // A function's x is its parameter, without the solver's rounding.
        if (plot_.is_function) std::tie(c[1].x, c[2].x, c[3].x) = std::tuple{1.0, 0.0, 0.0};
        json.array(c);
      });
    });
    return json.finish();
  }

  std::string file_;
  std::string encoding_;
  CurveOptions options_;
  std::optional<Parameter> parameter_;
  bool has_ends_ = false;
  std::vector<double> end_values_;
  std::vector<double> positions_;
  int samples_ = 0;
  CurvePlotOptions plot_;
  OutputArguments output_;
};

}  // namespace

const CommandInfo curve_command{"curve", "Join points with a cubic spline, and plot or sample it",
                                R"(  batten curve points.csv --closed --fill -o blob.svg
  batten curve data.csv --function --compare -o plot.png
  batten curve data.csv --function --ends clamped --end-values 0,1.5 --at 0.5,2.25)",
                                make_command<CurveCommand>};

}  // namespace batten::cli

// What page/engine.js calls. It writes a command's arguments as one list of numbers, and reads its
// results as another. A list within those begins with its length.

#include <algorithm>
#include <optional>
#include <string>

#include "base/messages.hpp"
#include "font/face/glyph_scale.hpp"
#include "formats/point_reader.hpp"
#include "raster/glyph/scene_drawer.hpp"
#include "raster/outline/outliner.hpp"
#include "sheet.hpp"
#include "spline/polynomial.hpp"

namespace batten::playground {
namespace {

class Engine {
 public:
  std::vector<double> arguments;
  std::vector<double> results;
  std::string error;
  Sheet sheet;

  void run(std::size_t command) {
    constexpr std::array commands{&Engine::begin,     &Engine::fill,         &Engine::stroke,
                                  &Engine::fit_curve, &Engine::sample_curve, &Engine::draw_glyph,
                                  &Engine::fit_glyph, &Engine::read_level,   &Engine::read_points};
    next_ = 0;
    results.clear();
    (this->*commands.at(command))();
  }

 private:
  double number() { return arguments.at(next_++); }
  int whole() { return floor_to_int(number()); }
  Point point() { return {number(), number()}; }
  Ink ink() { return {number(), number(), number(), number()}; }
  void give(Point p) { results.insert(results.end(), {p.x, p.y}); }

  std::string text() {
    std::string bytes(static_cast<std::size_t>(whole()), '\0');
    for (char& byte : bytes) byte = static_cast<char>(whole());
    return bytes;
  }

  // Contours, each with whether it is closed, its start, and three points for each cubic.
  Path path() {
    PathBuilder builder;
    for (int contours = whole(); contours > 0; --contours) {
      const bool is_closed = whole() != 0;
      const int numbers = whole();
      builder.move_to(point());
      for (int i = 2; i < numbers; i += 6) {
        const std::array points{point(), point(), point()};
        builder.cubic_to(points[0], points[1], points[2]);
      }
      if (is_closed) builder.close();
    }
    return builder.build();
  }

  void begin() {
    const PixelSize size{whole(), whole()};
    sheet.begin(size.width, size.height, ink());
  }

  void fill() {
    const Path shape = path();
    sheet.fill(outliner_.of_fill(shape, {}, sheet.box()), ink());
  }

  void stroke() {
    const Path shape = path();
    StrokeStyle style{.width = number(), .cap = LineCap::round, .join = LineJoin::round};
    if (const double dash = number(); dash > 0) style.dashes = {dash};
    sheet.fill(outliner_.of_stroke(shape, style, {}, sheet.box()), ink());
  }

  // Gives each piece's knot, its length and its four coefficients.
  void fit_curve() {
    const bool is_function = whole() != 0;
    CurveOptions options{false,
                         static_cast<Parameter>(whole()),
                         {static_cast<EndKind>(whole()), point()},
                         {static_cast<EndKind>(whole()), point()}};
    std::vector<Point> points;
    for (int count = whole(); count > 0; --count) {
      if (const Point p = point(); points.empty() || p != points.back()) points.push_back(p);
      if (whole() != 0) options.corners.push_back(points.size() - 1);
    }
    curve_ = is_function ? graph_through(points, {options.start.kind, options.start.value.y},
                                         {options.end.kind, options.end.value.y}, options.corners)
                         : curve_through(points, options);
    polynomial_.reset();
    const std::vector<double>& knots = curve_.knots();
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      give({knots[i], knots[i + 1] - knots[i]});
      for (const Point coefficient : curve_.coefficients(i)) give(coefficient);
    }
  }

  // Gives the point, the velocity, the one polynomial's point and the curvature, at each position.
  void sample_curve() {
    if (!polynomial_) polynomial_.emplace(curve_);
    const spline::Polynomial& polynomial = *polynomial_;
    for (int count = whole(); count > 0; --count) {
      const double t = number();
      for (const Point p : {curve_(t), curve_(t, 1), polynomial.at(t)}) give(p);
      results.push_back(curve_.curvature(t));
    }
  }

  // As the font layer draws it, with the pen at (0, 0), over a box of its pixels.
  void draw_glyph() {
    const Path outline = path();
    const int em = whole();
    const font::GlyphScale scale(number(), {});
    const raster::PreparedShape shape = preparer_.prepare(
        outline, font::preparation_for(scale.size_class, em, static_cast<Fit>(whole())));
    levels_box_ = {whole(), whole(), whole(), whole()};
    levels_.assign(static_cast<std::size_t>(levels_box_.width) * levels_box_.height, 0);
    const MaskView mask{levels_.data(), levels_box_.width, levels_box_.height, levels_box_.width};
    raster::Scene scene;
    shape.add_to(scene, scale.at({}), levels_box_);
    raster::draw_scene(scene, levels_box_.x, levels_box_.y, mask, {});
    const std::array place{whole(), whole(), whole()};
    sheet.paint_levels(mask, place[0], place[1], place[2], ink());
  }

  // Gives each piece as whether it starts a run, or with 2 a contour too, and as a Bézier.
  void fit_glyph() {
    const Path outline = path();
    const int em = whole();
    const std::uint32_t size_class = font::size_class_for(number());
    const raster::SplineOutline spline =
        preparer_
            .spline_of(outline, font::preparation_for(size_class, em, static_cast<Fit>(whole())))
            .spline;
    for (const raster::Run& run : spline.runs) {
      const std::span<const spline::Knot> knots = spline.knots_of(run);
      for (std::size_t i = 1; i < knots.size(); ++i) {
        const spline::Knot& a = knots[i - 1];
        const spline::Knot& b = knots[i];
        const double bend = (b.parameter - a.parameter) * (b.parameter - a.parameter) / 18;
        results.push_back(i > 1 ? 0 : run.starts_contour ? 2 : 1);
        give(a.point);
        give(lerp(a.point, b.point, 1.0 / 3) -
             (a.second_derivative * 2 + b.second_derivative) * bend);
        give(lerp(a.point, b.point, 2.0 / 3) -
             (a.second_derivative + b.second_derivative * 2) * bend);
        give(b.point);
      }
    }
  }

  void read_level() {
    const PixelRect pixel{whole(), whole(), 1, 1};
    if (!intersection(pixel, levels_box_).empty())
      results.push_back(
          levels_[(pixel.y - levels_box_.y) * levels_box_.width + pixel.x - levels_box_.x]);
  }

  // Gives the count of points, each with whether it is a corner, and then the warnings as lines.
  void read_points() {
    std::string table = text();
    const PointFile file = formats::point_table::read_table(std::move(table), text());
    results.push_back(static_cast<double>(file.points.size()));
    for (std::size_t i = 0; i < file.points.size(); ++i) {
      give(file.points[i]);
      results.push_back(std::binary_search(file.corners.begin(), file.corners.end(), i) ? 1 : 0);
    }
    for (const std::string& warning : file.warnings) {
      for (const char byte : warning + '\n') results.push_back(static_cast<unsigned char>(byte));
    }
  }

  std::size_t next_ = 0;
  raster::Outliner outliner_;
  raster::ShapePreparer preparer_;
  Curve curve_{{0, 1}, {{0, 0}, {1, 0}}};
  std::optional<spline::Polynomial> polynomial_;  // Of curve_, once it is asked for.
  PixelRect levels_box_;
  std::vector<std::uint8_t> levels_;
};

Engine& engine() {
  static Engine only;
  return only;
}

}  // namespace
}  // namespace batten::playground

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#else
#define EMSCRIPTEN_KEEPALIVE
#endif

using batten::playground::engine;

extern "C" {

EMSCRIPTEN_KEEPALIVE double* room_for_arguments(std::size_t count) {
  engine().arguments.resize(count);
  return engine().arguments.data();
}

// The number of results, or -1 for an error.
EMSCRIPTEN_KEEPALIVE int run_command(std::size_t command) try {
  engine().run(command);
  return static_cast<int>(engine().results.size());
} catch (const std::exception& error) {
  engine().error = error.what();
  return -1;
}

EMSCRIPTEN_KEEPALIVE const double* last_results() {
  return engine().results.data();
}

EMSCRIPTEN_KEEPALIVE const char* last_error() {
  return engine().error.c_str();
}

EMSCRIPTEN_KEEPALIVE const std::uint8_t* sheet_pixels() {
  return engine().sheet.pixels();
}
}

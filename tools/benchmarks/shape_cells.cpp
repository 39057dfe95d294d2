// Fills and strokes of random shapes in three sizes, beside cairo, AGG and Blend2D.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <random>

#include "race.hpp"
#include "reference/pen_sweep.hpp"
#include "shape_contender.hpp"

namespace bench {
namespace {

using batten::Point;

constexpr int canvas_side = 1024;
constexpr int shapes_in_a_round = 100;

struct ShapeLibrary {
  const char* name;
  std::unique_ptr<ShapeContender> (*make)(const batten::ImageView& target);
};

constexpr std::array libraries {
  ShapeLibrary{"Batten", make_batten_shapes}, ShapeLibrary{"cairo", make_cairo_shapes},
      ShapeLibrary{"AGG", make_agg_shapes},
#if BATTEN_HAS_BLEND2D
      ShapeLibrary{"Blend2D", make_blend2d_shapes},
#endif
};

template <typename T>
using ForEachLibrary = std::array<T, libraries.size()>;

struct ShapeCell {
  const char* name;
  Form form;
  Action action;
  int size;
};

// In a box of the cell's size that lies anywhere within `room` pixels.
Sketch random_sketch(const ShapeCell& cell, double room, std::mt19937& random) {
  const auto up_to = [&](double most) { return std::uniform_real_distribution(0.0, most)(random); };
  const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
  const double size = cell.size;
  const Point corner{up_to(room - size), up_to(room - size)};
  Sketch sketch{cell.form,
                {corner.x, corner.y, corner.x + size, corner.y + size},
                {},
                {byte(), byte(), byte(), 160}};
  if (cell.form == Form::rectangle)
    sketch.points = {corner, corner + Point{size, 0}, corner + Point{size, size},
                     corner + Point{0, size}};
  const int count = cell.form == Form::polygon ? 10 : cell.form == Form::cubics ? 13 : 0;
  for (int i = 0; i < count; ++i) sketch.points.push_back(corner + Point{up_to(size), up_to(size)});
  double y = size / 2;
  for (int i = 0; cell.form == Form::chart && i < 5000; ++i) {
    y = std::clamp(y + up_to(16) - 8, 0.0, size);
    sketch.points.push_back({size * i / 5000, y});
  }
  return sketch;
}

reference::Shape exact_shape(const Sketch& sketch, Action action) {
  std::vector<reference::Vec> points;
  points.reserve(sketch.points.size());
  for (const Point point : sketch.points) points.push_back({point.x, point.y});
  constexpr int circle_sides = 2000;
  for (int i = 0; sketch.form == Form::circle && i < circle_sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / circle_sides;
    const double radius = sketch.box.width() / 2;
    points.push_back({sketch.box.left + radius * (1 + std::cos(angle)),
                      sketch.box.top + radius * (1 + std::sin(angle))});
  }
  reference::Shape contour;
  const std::ptrdiff_t step = sketch.form == Form::cubics ? 3 : 1;
  for (auto first = points.begin(); first + 1 != points.end(); first += step)
    contour.emplace_back(first, first + step + 1);
  if (sketch.form != Form::chart) contour.push_back({points.back(), points.front()});
  return action == Action::stroke
             ? reference::pen_sweep(contour, sketch.form != Form::chart, {pen_width})
             : contour;
}

// Of opaque shapes, so that alpha is coverage.
ForEachLibrary<int> worst_shape_errors(const ShapeCell& cell, std::mt19937& random) {
  const int side = std::min(cell.size + 8, canvas_side);
  ForEachLibrary<int> worst{};
  for (int trial = 0; trial < std::max(512 / cell.size, 1); ++trial) {
    Sketch sketch = random_sketch(cell, side, random);
    sketch.color = batten::white;
    const auto exact = reference::exact_coverage({exact_shape(sketch, cell.action)}, side, side);
    for (std::size_t i = 0; i < libraries.size(); ++i) {
      batten::Image image(side, side, batten::PixelFormat::bgra_premultiplied);
      libraries[i]
          .make(image.view())
          ->draw(sketch, cell.action == Action::shade ? Action::fill : cell.action);
      std::vector<std::uint8_t> alphas;
      for (const std::uint8_t* pixel = image.row(0); pixel != image.row(side); pixel += 4)
        alphas.push_back(pixel[3]);
      worst[i] = std::max(worst[i], exact.levels_off(alphas.data(), side));
    }
  }
  return worst;
}

// Microseconds a shape. Rounds differ in their shapes, so each library's time is taken from the
// same rounds: it is the median.
ForEachLibrary<double> time_shapes(const ShapeCell& cell, double seconds, std::mt19937& random) {
  ForEachLibrary<batten::Image> images;
  std::vector<std::unique_ptr<ShapeContender>> contenders;
  for (std::size_t i = 0; i < images.size(); ++i) {
    images[i] = batten::Image(canvas_side, canvas_side, batten::PixelFormat::bgra_premultiplied);
    contenders.push_back(libraries[i].make(images[i].view()));
  }
  ForEachLibrary<std::vector<double>> times;
  std::vector<Sketch> sketches(cell.form == Form::chart ? 1 : shapes_in_a_round);
  for (double spent = 0; spent < seconds || times[0].size() < 5;) {
    for (Sketch& sketch : sketches) sketch = random_sketch(cell, canvas_side, random);
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      spent += times[i].emplace_back(least_seconds(1, [&] {
        for (const Sketch& sketch : sketches) contenders[i]->draw(sketch, cell.action);
      }));
    }
  }
  ForEachLibrary<double> medians{};
  for (std::size_t i = 0; i < times.size(); ++i) {
    std::sort(times[i].begin(), times[i].end());
    medians[i] = times[i][times[i].size() / 2] * 1e6 / static_cast<double>(sketches.size());
  }
  return medians;
}

}  // namespace

void run_shape_cells(double seconds_for_each, bool with_errors) {
  std::vector<ShapeCell> cells;
  for (const ShapeCell& kind : {ShapeCell{"Fill a rectangle", Form::rectangle, Action::fill, 0},
                                {"Fill a circle", Form::circle, Action::fill, 0},
                                {"Fill a polygon", Form::polygon, Action::fill, 0},
                                {"Fill cubics", Form::cubics, Action::fill, 0},
                                {"Shade a circle", Form::circle, Action::shade, 0},
                                {"Stroke a circle", Form::circle, Action::stroke, 0},
                                {"Stroke a polygon", Form::polygon, Action::stroke, 0},
                                {"Stroke cubics", Form::cubics, Action::stroke, 0}}) {
    for (const int size : {16, 64, 256}) cells.push_back({kind.name, kind.form, kind.action, size});
  }
  cells.push_back({"Stroke the chart", Form::chart, Action::stroke, canvas_side});

  std::printf("| µs a shape | px |");
  for (const ShapeLibrary& library : libraries) std::printf(" %s |", library.name);
  for (std::size_t i = 1; i < libraries.size(); ++i) std::printf(" Over %s |", libraries[i].name);
  std::printf("\n| --- |");
  for (std::size_t i = 0; i < 2 * libraries.size(); ++i) std::printf(" --: |");
  std::mt19937 random(1);
  ForEachLibrary<std::vector<double>> speed_ups;
  for (const ShapeCell& cell : cells) {
    const auto times = time_shapes(cell, seconds_for_each, random);
    const auto errors = with_errors ? worst_shape_errors(cell, random) : ForEachLibrary<int>{};
    std::printf("\n| %s | %d |", cell.name, cell.size);
    for (std::size_t i = 0; i < times.size(); ++i)
      with_errors ? std::printf(" %.2f (%d) |", times[i], errors[i])
                  : std::printf(" %.2f |", times[i]);
    for (std::size_t i = 1; i < times.size(); ++i)
      std::printf(" %.2f |", speed_ups[i].emplace_back(times[i] / times[0]));
    std::fflush(stdout);
  }
  std::printf("\n\n");
  for (std::size_t i = 1; i < libraries.size(); ++i)
    std::printf("That is %s.\n", mean_speed(speed_ups[i], libraries[i].name).c_str());
  std::printf("\n");
}

}  // namespace bench

#include <utility>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "spline/polynomial.hpp"
#include "text/plot/figure.hpp"
#include "text/plot/plot_colors.hpp"

namespace batten {
namespace {

constexpr Color grid_color{226, 229, 234};
constexpr Color polynomial_color{217, 95, 2};
constexpr Color correction_color{27, 140, 100};
constexpr std::size_t max_points_to_compare = 500;
// With more knots than this, marks would hide the curve and a line through samples looks the same.
constexpr std::size_t most_knots_to_mark = 2000;

struct Tick {
  double value;
  std::string text;
};

// Multiples of 1, 2 or 5 times a power of ten, about `spacing` apart.
std::vector<Tick> ticks_between(double low, double high, double spacing) {
  int exponent = 0;
  double power = 1;
  for (; power * 10 <= spacing; power *= 10) ++exponent;
  for (; power > spacing; power /= 10) --exponent;
  const double multiple = spacing < 1.4 * power   ? 1
                          : spacing < 3.2 * power ? 2
                          : spacing < 7 * power   ? 5
                                                  : 10;
  std::vector<Tick> ticks;
  const double first = std::ceil(low / (multiple * power));
  for (double digits = first * multiple + 0.0; digits * power <= high && ticks.size() < 100;
       digits += multiple) {
    const double value =
        parse_number<double>(format_number(digits) + "e" + std::to_string(exponent)).value_or(0);
    const std::string text = format_number(value);
    ticks.push_back({value, value < 0 ? "−" + text.substr(1) : text});
  }
  return ticks;
}

class Plotter {
 public:
  Plotter(const Curve& curve, const CurvePlotOptions& options)
      : curve_(curve),
        options_(options),
        figure_(options.size.width, options.size.height, white),
        frame_{76, options.compare ? 48.0 : 32.0, options.size.width - 28.0,
               options.size.height - 48.0} {
    if (options.compare) sample_others();
    choose_view();
  }

  Figure draw() {
    draw_axes();
    figure_.clip_to(frame_);
    const Path spline = spline_path();
    if (options_.fill)
      figure_.fill(spline, {spline_color.red, spline_color.green, spline_color.blue, 56});
    if (options_.compare) {
      figure_.stroke(line_through(curve_.values()), guide_color, 1.5, {4, 5});
      figure_.stroke(line_through(polynomial_), polynomial_color, 1.5);
      figure_.stroke(options_.is_function ? line_through(correction_) : correction_strokes(),
                     correction_color, 1.5);
    }
    figure_.stroke(spline, spline_color, curve_.values().size() > most_knots_to_mark ? 1 : 2.5);
    figure_.clip_to(no_bounds);
    if (curve_.values().size() <= most_knots_to_mark) mark_knots();
    if (options_.compare) draw_legend();
    return std::move(figure_);
  }

 private:
  void sample_others() {
    const spline::Polynomial polynomial(curve_);
    const std::vector<double>& knots = curve_.knots();
    const int steps = std::max(1200 / static_cast<int>(knots.size()), 8);
    for (std::size_t piece = 0; piece + 1 < knots.size(); ++piece) {
      for (int step = piece == 0 ? 0 : 1; step <= steps; ++step) {
        const double share = static_cast<double>(step) / steps;
        const double t = step == steps ? knots[piece + 1]
                                       : knots[piece] + (knots[piece + 1] - knots[piece]) * share;
        const Point other = polynomial.at(t);
        polynomial_.push_back(options_.is_function ? Point{t, other.y} : other);
        correction_.push_back(
            {t, curve_(t).y - lerp(curve_.values()[piece], curve_.values()[piece + 1], share).y});
      }
    }
  }

  // The polynomial may swing without bound, so it widens the view only so far.
  void choose_view() {
    const Rect own = curve_.bounds();
    Rect view = own;
    for (const Point p : polynomial_) {
      if (is_finite(p))
        view = united(
            view,
            Point{std::clamp(p.x, own.left - own.width() / 2, own.right + own.width() / 2),
                  std::clamp(p.y, own.top - own.height() / 2, own.bottom + own.height() / 2)});
    }
    for (const Point p : correction_) view = options_.is_function ? united(view, p) : view;
    const Point middle{view.left / 2 + view.right / 2, view.top / 2 + view.bottom / 2};
    const auto extent = [](double size, double place, double if_none) {
      return std::max(size > 0 ? size : if_none, std::abs(place) * 1e-11) * 1.1;
    };
    Point scale{
        frame_.width() / extent(view.width(), middle.x, view.height()),
        frame_.height() / extent(view.height(), middle.y, options_.is_function ? 2 : view.width())};
    if (!options_.is_function) scale.x = scale.y = std::min(scale.x, scale.y);
    if (!(std::min(scale.x, scale.y) > 1e-150 && std::max(scale.x, scale.y) < 1e150)) {
      throw Error(ErrorCode::limit_exceeded, "plot",
                  "the data's range is too large or too small to draw; scale it");
    }
    to_pixels_ =
        Transform::translate((frame_.left + frame_.right) / 2, (frame_.top + frame_.bottom) / 2) *
        Transform::scale(scale.x, -scale.y) * Transform::translate(-middle.x, -middle.y);
  }

  void draw_axes() {
    const Rect view = transformed(frame_, inverted(to_pixels_));
    PathBuilder grid;
    for (const Tick& tick : ticks_between(view.left, view.right, 90 / to_pixels_.a)) {
      const double x = std::floor(to_pixels_({tick.value, 0}).x) + 0.5;
      grid.move_to({x, frame_.top}).line_to({x, frame_.bottom});
      figure_.label(tick.text, {x, frame_.bottom + 18}, 0.5, ink_color);
    }
    for (const Tick& tick :
         ticks_between(view.top, view.bottom, (options_.is_function ? -60 : -90) / to_pixels_.d)) {
      const double y = std::floor(to_pixels_({0, tick.value}).y) + 0.5;
      grid.move_to({frame_.left, y}).line_to({frame_.right, y});
      figure_.label(tick.text, {frame_.left - 8, y + 4}, 1, ink_color,
                    std::min(13.0, 104.0 / static_cast<double>(tick.text.size())));
    }
    figure_.stroke(grid.build(), grid_color, 1);
    figure_.stroke(PathBuilder().add_rect(inflated(frame_, 0.5)).build(), ink_color, 1);
    figure_.label(options_.x_label, {(frame_.left + frame_.right) / 2, frame_.bottom + 38}, 0.5,
                  ink_color);
    figure_.label(options_.y_label, {frame_.left, frame_.top - 8}, 0, ink_color);
  }

  // Points far outside the frame are drawn as if they were nearer, where they still do not show.
  [[nodiscard]] Path line_through(const std::vector<Point>& points) const {
    const Rect limit = inflated(frame_, 1e4);
    PathBuilder builder;
    bool started = false;
    for (const Point point : points) {
      const Point p = to_pixels_(point);
      if (!is_finite(p)) continue;
      const Point kept{std::clamp(p.x, limit.left, limit.right),
                       std::clamp(p.y, limit.top, limit.bottom)};
      std::exchange(started, true) ? builder.line_to(kept) : builder.move_to(kept);
    }
    return builder.build();
  }

  [[nodiscard]] Path spline_path() const {
    if (curve_.values().size() > most_knots_to_mark) return line_through(thinned_knots());
    const bool closed = curve_.is_periodic() && !options_.is_function;
    return PathBuilder().add_segments(curve_.to_beziers(), closed).build().transformed(to_pixels_);
  }

  // Of the knots in a row within one pixel column, only the first, lowest, highest and last show.
  [[nodiscard]] std::vector<Point> thinned_knots() const {
    std::vector<Point> kept;
    const std::vector<Point>& points = curve_.values();
    for (auto first = points.begin(); first != points.end();) {
      const double column = std::floor(to_pixels_(*first).x);
      const auto end = std::find_if(first, points.end(),
                                    [&](Point p) { return std::floor(to_pixels_(p).x) != column; });
      const auto [low, high] =
          std::minmax_element(first, end, [](Point p, Point q) { return p.y < q.y; });
      kept.insert(kept.end(), {*first, *std::min(low, high), *std::max(low, high), *(end - 1)});
      first = end;
    }
    return kept;
  }

  // In the plane, the correction is a stroke from each chord to the spline.
  [[nodiscard]] Path correction_strokes() const {
    constexpr int strokes = 8;
    PathBuilder builder;
    for (std::size_t i = 1; i < curve_.knots().size(); ++i) {
      for (int stroke = 1; stroke < strokes; ++stroke) {
        const double share = static_cast<double>(stroke) / strokes;
        builder.move_to(to_pixels_(lerp(curve_.values()[i - 1], curve_.values()[i], share)));
        builder.line_to(
            to_pixels_(curve_(curve_.knots()[i - 1] * (1 - share) + curve_.knots()[i] * share)));
      }
    }
    return builder.build();
  }

  void mark_knots() {
    const double radius = curve_.values().size() > 100 ? 2 : 4;
    PathBuilder dots;
    for (const Point point : curve_.values()) dots.add_ellipse(to_pixels_(point), {radius, radius});
    figure_.fill(dots.build(), ink_color);
  }

  void draw_legend() {
    double x = frame_.left;
    for (const auto& [name, color] : {std::pair{"spline", spline_color},
                                      {"piecewise linear", guide_color},
                                      {"one polynomial", polynomial_color},
                                      {"spline − linear", correction_color}}) {
      figure_.stroke(PathBuilder().move_to({x, 16}).line_to({x + 20, 16}).build(), color, 2.5);
      x += 46 + figure_.label(name, {x + 27, 20}, 0, ink_color);
    }
  }

  const Curve& curve_;
  const CurvePlotOptions& options_;
  Figure figure_;
  Rect frame_;
  Transform to_pixels_;
  std::vector<Point> polynomial_;
  std::vector<Point> correction_;
};

}  // namespace

Plot plot_curve(const Curve& curve, const CurvePlotOptions& options) {
  require_in_range("plot width", options.size.width, 200, 16000);
  require_in_range("plot height", options.size.height, 150, 16000);
  if (options.compare && curve.knots().size() > max_points_to_compare) {
    throw Error(ErrorCode::limit_exceeded, "compare",
                "one polynomial is drawn through at most " + std::to_string(max_points_to_compare) +
                    " points");
  }
  return Plotter(curve, options).draw().finish();
}

}  // namespace batten

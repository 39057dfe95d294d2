// Chords between points on a curve all lie on its inner side, and lose area there. Moving each
// vertex outwards by the mean gap of its two chords gives that area back:
//
//        __--*--__            curve: . . .
//    *--' . . . . `--*        edges: *---*
//   /. '           ' .\ (each edge crosses the curve twice)
//
// What remains cancels along each edge, so far fewer edges give the same coverage. The gap is
// integrated exactly, which lets one edge span several short pieces. The ends of a run are
// corners and stay where they are.

#include "raster/flatten.hpp"

#include <bit>
#include <cstdint>

#include "base/geometry.hpp"
#include "base/lanes.hpp"
#include "batten/error.hpp"

namespace batten {
namespace {

// With bend κ and edges of length h, a pixel's error is near κh³/40 while edges are shorter than
// a few pixels, and near κh²/8 beyond. These are the products allowed.
constexpr double max_bend_cubed_step = 0.03;
constexpr double max_bend_squared_step = 0.008;
// A chord-length spline runs slightly faster than unit speed.
constexpr double short_edges_per_pixel = 1.02;
constexpr std::size_t max_points = std::size_t{1} << 25;

// Within 4%, from the bits alone, so the same on every machine as std::cbrt is not.
double rough_cube_root(double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) / 3 + 0x2A9F'7893'782D'A1CEU);
}

// Consecutive pieces that are cut into equal steps.
struct Stretch {
  std::size_t first_knot = 0;
  double length = 0;
  double rate = 0;  // Steps for each unit of the parameter.
};

// A piece as a function of the parameter from its start, in pixels from a nearby origin.
struct LocalPiece {
  Double2 c0;
  Double2 c1;
  Double2 c2;
  Double2 c3;
  double length;

  [[nodiscard]] Double2 at(double t) const { return c0 + (c1 + (c2 + c3 * t) * t) * t; }

  [[nodiscard]] Double2 integral_to(double t) const {
    return (c0 + (c1 * 0.5 + (c2 * (1.0 / 3) + c3 * 0.25 * t) * t) * t) * t;
  }
};

class Flattener {
 public:
  Flattener(const FlattenOptions& options, Polylines& out)
      : options_(options),
        x_axis_{options.to_pixels.a, options.to_pixels.b},
        y_axis_{options.to_pixels.c, options.to_pixels.d},
        stretch_(largest_stretch(options.to_pixels)),
        least_rate_(options.short_edges ? stretch_ * short_edges_per_pixel : 0),
        points_(out.points) {}

  // Adds the run's points after its first.
  void add_curve(std::span<const Knot> knots) {
    std::size_t first_visible = 0;
    for (std::size_t i = 0; options_.visible && i + 1 < knots.size(); ++i) {
      if (is_visible(knots[i], knots[i + 1])) continue;
      if (i > first_visible) add_visible(knots.subspan(first_visible, i + 1 - first_visible));
      points_.push_back(options_.to_pixels(knots[i + 1].point));
      first_visible = i + 1;
    }
    if (first_visible + 1 < knots.size()) add_visible(knots.subspan(first_visible));
  }

 private:
  // The second derivative is linear along a piece, so its largest is at an end.
  [[nodiscard]] double largest_bend(const Knot& from, const Knot& to) const {
    return stretch_ * std::sqrt(std::max(dot(from.second_derivative, from.second_derivative),
                                         dot(to.second_derivative, to.second_derivative)));
  }

  [[nodiscard]] bool is_visible(const Knot& from, const Knot& to) const {
    const double step = to.parameter - from.parameter;
    const Rect chord = bounds_of(options_.to_pixels(from.point), options_.to_pixels(to.point));
    return overlaps(inflated(chord, largest_bend(from, to) * step * step / 8 + 1),
                    options_.visible.value_or(Rect{}));
  }

  [[nodiscard]] double steps_per_unit(const Knot& from, const Knot& to) const {
    const double bend = largest_bend(from, to);
    // A chord is κh²/8 from its curve, and moving the vertices takes it no further than that.
    if (options_.tolerance > 0) return std::sqrt(bend / (8 * options_.tolerance));
    const double rate = rough_cube_root(bend * (stretch_ / max_bend_cubed_step));
    if (options_.short_edges) return std::max(rate, least_rate_);
    return std::min(rate, std::sqrt(bend / max_bend_squared_step));
  }

  // A piece joins the stretch before it, at the finer of their rates, unless that takes more
  // steps than starting afresh.
  void add_visible(std::span<const Knot> knots) {
    previous_step_ = 0;
    Stretch stretch{0, knots[1].parameter - knots[0].parameter, steps_per_unit(knots[0], knots[1])};
    for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
      const Stretch piece{i, knots[i + 1].parameter - knots[i].parameter,
                          steps_per_unit(knots[i], knots[i + 1])};
      const Stretch joined{stretch.first_knot, stretch.length + piece.length,
                           std::max(stretch.rate, piece.rate)};
      if (joined.length * joined.rate <= steps_of(stretch) + piece.length * piece.rate + 0.5) {
        stretch = joined;
      } else {
        add_steps(knots.subspan(stretch.first_knot, i + 1 - stretch.first_knot), steps_of(stretch));
        stretch = piece;
      }
    }
    // A lone chord has no vertex to move, so it must be flatter.
    if (stretch.first_knot == 0 && stretch.length * stretch.rate < 1) stretch.rate *= 1.5;
    add_steps(knots.subspan(stretch.first_knot), steps_of(stretch));

    // The last chord's end is fixed, so its start makes up all of its area.
    if (earlier_step_ > 0) {
      Point& vertex = points_[points_.size() - 2];
      vertex = vertex + to_point(previous_gap_) * (1 / (earlier_step_ + previous_step_));
    }
    points_.back() = options_.to_pixels(knots.back().point);
  }

  static int steps_of(const Stretch& stretch) {
    return std::max(ceil_to_int(std::min(stretch.length * stretch.rate, double{max_points})), 1);
  }

  [[nodiscard]] Double2 mapped(Point p) const { return x_axis_ * p.x + y_axis_ * p.y; }

  [[nodiscard]] LocalPiece local_piece(const Knot& from, const Knot& to, Point origin) const {
    const double step = to.parameter - from.parameter;
    const double per_step = 1 / step;
    const Double2 c2 = mapped(from.second_derivative) * 0.5;
    const Double2 c3 =
        mapped(to.second_derivative - from.second_derivative) * (per_step * (1.0 / 6));
    const Double2 c1 = mapped(to.point - from.point) * per_step - (c2 + c3 * step) * step;
    return {mapped(from.point - origin), c1, c2, c3, step};
  }

  void add_steps(std::span<const Knot> knots, int count) {
    const std::size_t first = points_.size();
    if (first + static_cast<std::size_t>(count) > max_points) {
      throw Error(ErrorCode::limit_exceeded, "outline",
                  "it takes more than " + std::to_string(max_points) + " edges at this size");
    }
    points_.resize(first + static_cast<std::size_t>(count));
    Point* vertex = &points_[first - 1];

    const Double2 origin = to_lanes(options_.to_pixels(knots[0].point));
    const double step = (knots.back().parameter - knots[0].parameter) / count;
    std::size_t next_knot = 1;
    LocalPiece piece = local_piece(knots[0], knots[1], knots[0].point);
    double along_piece = 0;
    Double2 point{};
    Double2 integral{};  // From the piece's start to `point`.

    // A vertex takes half of each neighbouring chord's gap, and all of the run's first.
    double weight = previous_step_ > 0 ? 1 / (previous_step_ + step) : 0;
    const double even_weight = 0.5 / step;
    double share = previous_step_ > 0 ? 1 : 2;
    Double2 owed = owed_;
    Double2 gap{};
    for (int i = 0; i < count; ++i) {
      along_piece += step;
      while (along_piece > piece.length && next_knot + 1 < knots.size()) {
        along_piece -= piece.length;
        integral = integral - piece.integral_to(piece.length);
        piece = local_piece(knots[next_knot], knots[next_knot + 1], knots[0].point);
        ++next_knot;
      }
      const Double2 next_point = piece.at(along_piece);
      const Double2 next_integral = piece.integral_to(along_piece);
      gap = next_integral - integral - (point + next_point) * (step / 2);
      if (weight > 0) *vertex = to_point(origin + point + (owed + gap) * weight);
      ++vertex;
      owed = gap * share;
      share = 1;
      weight = even_weight;
      point = next_point;
      integral = next_integral;
    }
    earlier_step_ = count > 1 ? step : previous_step_;
    previous_step_ = step;
    previous_gap_ = gap;
    owed_ = owed;
  }

  const FlattenOptions& options_;
  Double2 x_axis_;
  Double2 y_axis_;
  double stretch_;
  double least_rate_;
  std::vector<Point>& points_;

  // The run's last chord and the one before it. A gap is the integral of curve minus chord.
  double previous_step_ = 0;
  double earlier_step_ = 0;
  Double2 previous_gap_{};
  Double2 owed_{};
};

}  // namespace

void flatten(const SplineOutline& outline, const FlattenOptions& options, Polylines& out) {
  out.clear();
  Flattener flattener(options, out);
  for (const Run& run : outline.runs) {
    const auto knots = outline.knots_of(run);
    if (run.starts_contour) {
      out.end_chain();
      out.points.push_back(options.to_pixels(knots[0].point));
    }
    if (run.kind == RunKind::line) {
      out.points.push_back(options.to_pixels(knots[1].point));
    } else {
      flattener.add_curve(knots);
    }
  }
  out.end_chain();
}

}  // namespace batten

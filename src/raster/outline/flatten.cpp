// Chords between points on a curve all lie on its inner side, and lose area there. Moving each
// vertex outwards by the mean gap of its two chords gives that area back:
//
//        __--*--__            curve: . . .
//    *--' . . . . `--*        edges: *---*
//   /. '           ' .\ (each edge crosses the curve twice)
//
// What remains cancels along each edge, so far fewer edges give the same coverage. The gap is
// integrated exactly, which lets one edge span several short pieces. The ends of a run are
// corners and stay where they are, so the steps there are shorter.

#include "raster/outline/flatten.hpp"

#include <array>

#include "base/geometry.hpp"
#include "base/lanes.hpp"
#include "raster/kernel/fine_fit_job.hpp"
#include "raster/outline/step_rule.hpp"

namespace batten::raster {
namespace {

// A chord-length spline runs slightly faster than unit speed.
constexpr double short_edges_per_pixel = 1.02;

constexpr double shortening_at_a_corner = 1 - step_at_a_corner;

// Consecutive pieces that are cut into equal steps, but for those at corners.
struct Stretch {
  int end_piece;
  int steps;
  double length;
};

// A piece as a function of the parameter from its start, in pixels from a nearby origin.
struct LocalPiece {
  Double2 c0;
  Double2 c1;
  Double2 c2;
  Double2 c3;
  double length;
  double rate;  // Steps for each unit of the parameter.

  [[nodiscard]] Double2 at(double t) const { return (c0 + c1 * t) + (c2 + c3 * t) * (t * t); }

  [[nodiscard]] Double2 integral_to(double t) const {
    return ((c0 + c1 * (0.5 * t)) + (c2 * (1.0 / 3) + c3 * (0.25 * t)) * (t * t)) * t;
  }
};

// A long run is taken this many pieces at a time.
constexpr std::size_t most_local_pieces = 128;

class Flattener {
 public:
  // NOLINTNEXTLINE(*-member-init): clearing its lists would cost as much as a small shape.
  Flattener(const FlattenOptions& options, Polylines& out)
      : options_(options),
        x_axis_{options.to_pixels.a, options.to_pixels.b},
        y_axis_{options.to_pixels.c, options.to_pixels.d},
        stretch_(largest_stretch(options.to_pixels)),
        least_rate_(options.short_edges ? stretch_ * short_edges_per_pixel : 0),
        points_(out.points) {}

  // Adds the run's points after its first.
  void add_curve(std::span<const spline::Knot> knots) {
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
  [[nodiscard]] double largest_bend(const spline::Knot& from, const spline::Knot& to) const {
    return stretch_ * std::sqrt(std::max(dot(from.second_derivative, from.second_derivative),
                                         dot(to.second_derivative, to.second_derivative)));
  }

  [[nodiscard]] bool is_visible(const spline::Knot& from, const spline::Knot& to) const {
    const double step = to.parameter - from.parameter;
    const Rect chord = bounds_of(options_.to_pixels(from.point), options_.to_pixels(to.point));
    return overlaps(inflated(chord, largest_bend(from, to) * step * step / 8 + 1),
                    options_.visible.value_or(Rect{}));
  }

  [[nodiscard]] double steps_per_unit(const spline::Knot& from, const spline::Knot& to) const {
    const double bend = largest_bend(from, to);
    // A chord is κh²/8 from its curve, and moving the vertices takes it no further than that.
    if (options_.tolerance > 0) return std::sqrt(bend / (8 * options_.tolerance));
    const double rate = rough_cube_root(bend * (stretch_ / max_bend_cubed_step));
    if (options_.short_edges) return std::max(rate, least_rate_);
    return std::min(rate, std::sqrt(bend / max_bend_squared_step));
  }

  [[nodiscard]] Double2 mapped(Double2 p) const { return x_axis_ * p[0] + y_axis_ * p[1]; }

  // The divisions and roots come first, as they overlap only where no branch is mispredicted.
  void place_pieces(std::span<const spline::Knot> knots) {
    const Double2 origin = to_lanes(knots[0].point);
    Double2 point{};
    Double2 bend = mapped(to_lanes(knots[0].second_derivative));
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      const spline::Knot& to = knots[i + 1];
      const Double2 next_point = mapped(to_lanes(to.point) - origin);
      const Double2 next_bend = mapped(to_lanes(to.second_derivative));
      const double step = to.parameter - knots[i].parameter;
      const double per_step = 1 / step;
      const Double2 c2 = bend * 0.5;
      const Double2 c3 = (next_bend - bend) * (per_step * (1.0 / 6));
      const Double2 chord = mapped(to_lanes(to.point) - to_lanes(knots[i].point));
      pieces_[i] = {point, chord * per_step - (c2 + c3 * step) * step,
                    c2,    c3,
                    step,  steps_per_unit(knots[i], to)};
      point = next_point;
      bend = next_bend;
    }
  }

  static int steps_for(double need) {
    return std::max(ceil_to_int(std::min(need, double{max_edges})), 1);
  }

  // A piece joins the stretch before it, at the finer of their rates, unless that takes more
  // steps than starting afresh.
  std::span<const Stretch> join_pieces(int count, bool starts_run, bool ends_run) {
    double shortening = starts_run ? shortening_at_a_corner : 0;
    Stretch* last = stretches_.data();
    double length = pieces_[0].length;
    double rate = pieces_[0].rate;
    for (int i = 1; i < count; ++i) {
      const LocalPiece& piece = pieces_[i];
      *last = {i, steps_for(length * rate + shortening), length};
      const double finer = std::max(rate, piece.rate);
      const bool joins = (length + piece.length) * finer + shortening <=
                         last->steps + piece.length * piece.rate + 0.5;
      last += joins ? 0 : 1;
      shortening = joins ? shortening : 0;
      length = (joins ? length : 0) + piece.length;
      rate = joins ? finer : piece.rate;
    }
    if (ends_run) shortening += shortening_at_a_corner;
    *last = {count, steps_for(length * rate + shortening), length};

    const std::span<Stretch> all(stretches_.data(), last + 1);
    std::size_t size = points_.size();
    for (const Stretch& stretch : all) size += static_cast<std::size_t>(stretch.steps);
    check_edge_count(size);
    points_.resize(size);
    return all;
  }

  void add_visible(std::span<const spline::Knot> knots) {
    const std::size_t start = points_.size() - 1;
    const Point first = points_[start];
    previous_step_ = 0;
    owed_ = Double2{};
    for (std::size_t i = 0; i + 1 < knots.size(); i += most_local_pieces) {
      const auto part = knots.subspan(i, std::min(knots.size() - i, most_local_pieces + 1));
      const std::size_t vertex = points_.size() - 1;
      place_pieces(part);
      const bool ends_run = i + part.size() == knots.size();
      const auto stretches = join_pieces(static_cast<int>(part.size() - 1), i == 0, ends_run);
      add_steps(stretches, to_lanes(options_.to_pixels(part[0].point)), &points_[vertex], i == 0,
                ends_run);
    }
    // The last chord's end is fixed, so its start makes up all of its area.
    if (earlier_step_ > 0) {
      Point& vertex = points_[points_.size() - 2];
      store(to_lanes(vertex) + previous_gap_ * (1 / (earlier_step_ + previous_step_)), vertex);
    }
    points_[start] = first;
    points_.back() = options_.to_pixels(knots.back().point);
  }

  // A vertex takes half of each neighbouring chord's gap, and all of the run's first.
  void add_steps(std::span<const Stretch> stretches, Double2 origin, Point* vertex, bool starts_run,
                 bool ends_run) {
    double share = starts_run ? 2 : 1;
    Double2 owed = owed_;
    Double2 gap{};
    double step = previous_step_;
    double step_before = 0;
    const LocalPiece* piece = pieces_.data();
    for (const Stretch& stretch : stretches) {
      const LocalPiece* const last = &pieces_[stretch.end_piece - 1];
      double along_piece = 0;
      const double first_short =
          starts_run && &stretch == &stretches.front() ? shortening_at_a_corner : 0;
      const double last_short =
          ends_run && &stretch == &stretches.back() ? shortening_at_a_corner : 0;
      const double whole_step = stretch.length / (stretch.steps - first_short - last_short);
      Double2 point = piece->c0;
      Double2 integral{};  // From the piece's start to `point`.
      for (int i = 0; i < stretch.steps; ++i) {
        step_before = step;
        step = whole_step *
               (1 - (i == 0 ? first_short : 0) - (i + 1 == stretch.steps ? last_short : 0));
        for (along_piece += step; along_piece > piece->length && piece != last; ++piece) {
          along_piece -= piece->length;
          integral -= piece->integral_to(piece->length);
        }
        const Double2 next_point = piece->at(along_piece);
        const Double2 next_integral = piece->integral_to(along_piece);
        gap = next_integral - integral - (point + next_point) * (step / 2);
        store(origin + point + (owed + gap) * (1 / (step_before + step)), *vertex++);
        owed = gap * share;
        share = 1;
        point = next_point;
        integral = next_integral;
      }
      piece = last + 1;
    }
    earlier_step_ = step_before;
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
  std::array<LocalPiece, most_local_pieces> pieces_;
  std::array<Stretch, most_local_pieces> stretches_;

  // The run's last chord and the one before it. A gap is the integral of curve minus chord.
  double previous_step_ = 0;
  double earlier_step_ = 0;
  Double2 previous_gap_{};
  Double2 owed_{};
};

}  // namespace

void flatten(const SplineOutline& outline, const FlattenOptions& options, Polylines& out) {
  out.clear();
  append_flattened(outline, options, out);
}

void append_flattened(const SplineOutline& outline, const FlattenOptions& options, Polylines& out) {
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

}  // namespace batten::raster

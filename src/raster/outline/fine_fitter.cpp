#include "raster/outline/fine_fitter.hpp"

#include <cstring>
#include <numeric>
#include <utility>

#include "raster/outline/fit.hpp"
#include "raster/outline/segments.hpp"

namespace batten::raster {

namespace {

// Within this many pixels of the first point, floats take the rest of the tolerance at most.
constexpr double most_reach = 512;
constexpr double share_of_tolerance_for_the_bound = 0.95;
constexpr int most_knots = 1 << 14;
constexpr int most_rounds = 6;
// A transform that turns a shape and squashes it further than this would take floats' last digits.
constexpr double most_squash = 4;

// A twin knot's distance from its joint, in pieces.
constexpr double gap_to_a_twin = 0x1p-14;
constexpr double sine_of_a_kink = 1e-4;

// Hands out lists of one length from a buffer. An odd number of cache lines spreads them over the
// cache's sets.
template <typename T>
class ListMaker {
 public:
  ListMaker(AlignedBuffer<T>& buffer, int lists, int length)
      : stride_(((length + FineFitJob::margin + 15) & -16) | 16) {
    next_ = buffer.reserve(static_cast<std::size_t>(lists * stride_ + FineFitJob::margin)) +
            FineFitJob::margin;
    buffer.clear();
  }

  T* list() { return std::exchange(next_, next_ + stride_); }
  PointColumns points() { return {list(), list()}; }

 private:
  std::ptrdiff_t stride_;
  T* next_;
};

bool is_corner(const Segment& before, const Segment& after) {
  const Point in = unit(end_tangent(before));
  const Point out = unit(start_tangent(after));
  return before.is_line() || after.is_line() || dot(in, out) <= 0 ||
         std::abs(cross(in, out)) > sine_of_a_kink;
}

// For the job's segment `index`.
void add_knots(const Segment& segment, const FineFitJob& job, std::size_t index, bool has_twin,
               std::vector<spline::Knot>& knots) {
  const int pieces = job.pieces[index];
  const double shortening = job.start_kind[index] == FineFitJob::corner ? 1 - step_at_a_corner : 0;
  const spline::Cubic curve =
      spline::Cubic::from_bezier(segment.start, segment.control1, segment.control2, segment.end);
  const auto knot = [&](int i) {
    return i < pieces ? curve.at((i - shortening) / job.steps[index]) : segment.end;
  };
  if (has_twin) {
    const double gap = gap_to_a_twin * length(knot(1) - segment.start);
    knots.push_back({.point = segment.start + unit(start_tangent(segment)) * gap});
  }
  for (int i = 1; i <= pieces; ++i) knots.push_back({.point = knot(i)});
}

void add_contour(std::span<const Segment> contour, const FineFitJob& job, std::size_t first_segment,
                 SplineOutline& outline) {
  const std::size_t count = contour.size();
  const auto starts_run = [&](std::size_t i) {
    return is_corner(contour[(i + count - 1) % count], contour[i % count]);
  };
  std::size_t start = 0;
  while (start < count && !starts_run(start)) ++start;
  const bool periodic = start == count;
  spline::SplineSolver solver;
  for (std::size_t i = start; i < start + count;) {
    const Segment& first = contour[i % count];
    Run run{first.is_line() ? RunKind::line
            : periodic      ? RunKind::periodic
                            : RunKind::clamped,
            i == start, outline.knots.size()};
    outline.knots.push_back({.point = first.start});
    do {
      add_knots(contour[i % count], job, first_segment + i % count, !starts_run(i), outline.knots);
    } while (++i < start + count && !starts_run(i));
    const auto knots = std::span(outline.knots).subspan(run.first_knot);
    spline::set_chord_parameters(knots);
    if (run.kind == RunKind::periodic) solver.solve_periodic(knots);
    if (run.kind == RunKind::clamped)
      solver.solve_clamped(knots, unit(start_tangent(first)),
                           unit(end_tangent(contour[(i - 1) % count])));
    run.knot_count = knots.size();
    outline.runs.push_back(run);
  }
}

}  // namespace

void FineFitter::make_room_for_segments(int count) {
  if (count <= segment_room_) return;
  segment_room_ = std::max(2 * count, 96);
  ListMaker floats(segment_floats_, 20, segment_room_);
  for (PointColumns& list : job_.controls) list = floats.points();
  for (PointColumns& list : job_.terms) list = floats.points();
  job_.start_tangent = floats.points();
  job_.end_tangent = floats.points();
  job_.need = floats.list();
  job_.steps = floats.list();
  ListMaker ints(segment_ints_, 3, segment_room_);
  job_.pieces = ints.list();
  job_.start_kind = ints.list();
  job_.first_knot = ints.list();
  ListMaker source(source_, 2, 4 * (segment_room_ + edge_lanes));
  job_.source = {source.list(), source.list()};
}

void FineFitter::make_room_for_knots(int count) {
  if (count <= knot_room_) return;
  knot_room_ = std::max(count + count / 2, 256);
  ListMaker floats(knot_floats_, 19, knot_room_);
  for (PointColumns* list : {&job_.knots, &job_.bend, &job_.twist, &job_.leaving, &job_.arriving})
    *list = floats.points();
  for (FineFitJob::Rows& rows : job_.rows) rows = {floats.list(), floats.list(), floats.points()};
  job_.errors = floats.list();
  job_.kinds = ListMaker(knot_ints_, 1, knot_room_).list();
  job_.ranks = ranks_.reserve(static_cast<std::size_t>(knot_room_) + edge_lanes);
}

void FineFitter::read_segments(const Path& path) {
  const Double2 origin = to_lanes(path.segments()[0].start);
  std::array<float*, 2> next = job_.source;
  const auto put = [&](float*& list, Point first, Point second) {
    const Float4 both = __builtin_convertvector(
        __builtin_shufflevector(to_lanes(first) - origin, to_lanes(second) - origin, 0, 1, 2, 3),
        Float4);
    std::memcpy(std::exchange(list, list + 4), &both, sizeof both);
  };
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    const std::span<const Segment> contour = path.contour(i);
    for (const Segment& s : contour) {
      put(next[0], s.start, s.control1);
      put(next[1], s.control2, s.end);
    }
    for (float*& list : next) put(list, contour[0].start, contour[0].start);
  }
}

void FineFitter::count_knots() {
  job_.knot_count = std::reduce(job_.pieces, job_.pieces + job_.segment_count);
}

void FineFitter::add_pieces_where_it_strays() {
  const float* errors = job_.errors;
  for (std::int32_t& pieces :
       std::span(job_.pieces, static_cast<std::size_t>(job_.segment_count))) {
    const float error = *std::max_element(errors, errors + pieces) / job_.tolerance;
    errors += pieces;
    // Errors fall with the square of the number at the least.
    if (error > 1)
      pieces += 1 + floor_to_int(pieces * (std::sqrt(std::min(double{error}, 16.0)) - 1));
  }
}

bool FineFitter::read(const Path& path, const Transform& to_pixels) {
  const std::size_t segments = path.segments().size() + path.contour_count();
  if (segments == 0 || segments > most_knots) return false;
  const Transform& t = to_pixels;
  const double squares = t.a * t.a + t.b * t.b + t.c * t.c + t.d * t.d;
  if (!(squares > 1e-40 && squares < 1e40) ||
      (!is_upright(t) && squares > (most_squash + 1 / most_squash) * std::abs(determinant(t))))
    return false;
  job_.segment_count = static_cast<int>(segments);
  job_.to_pixels = {static_cast<float>(t.a), static_cast<float>(t.b), static_cast<float>(t.c),
                    static_cast<float>(t.d)};
  job_.tolerance = static_cast<float>(fine_fit_tolerance * share_of_tolerance_for_the_bound);
  make_room_for_segments(job_.segment_count);
  read_segments(path);
  origin_ = to_pixels(path.segments()[0].start);
  controls_ = kernels_->place_controls(job_);
  reach_ = std::max({-controls_.left, -controls_.top, controls_.right, controls_.bottom});
  return controls_.are_finite && reach_ <= most_reach;
}

void FineFitter::plan(bool upright) {
  job_.upright = upright;
  if (controls_.has_curves) {
    kernels_->plan_fine_fit(job_);
  } else {
    std::fill_n(job_.pieces, job_.segment_count, 1);
  }
  count_knots();
}

bool FineFitter::solve(const Path& path, EdgeBuffer& edges) {
  for (int round = 0;; ++round) {
    if (round == most_rounds || job_.knot_count > most_knots) return false;
    edges.begin(job_.knot_count, origin_, reach_);
    job_.vertices = edges.list().vertices;
    if (!controls_.has_curves) {
      std::copy_n(job_.controls[0].x, job_.knot_count, job_.vertices.x);
      std::copy_n(job_.controls[0].y, job_.knot_count, job_.vertices.y);
      break;
    }
    make_room_for_knots(job_.knot_count);
    if (kernels_->solve_fine_fit(job_)) break;
    add_pieces_where_it_strays();
    count_knots();
  }
  const std::int32_t* pieces = job_.pieces;
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    const std::int32_t* const first = std::exchange(pieces, pieces + path.contour(i).size() + 1);
    edges.end_chain(std::reduce(first, pieces, edges.list().count));
  }
  edges.finish();
  return true;
}

SplineOutline FineFitter::spline(const Path& path) const {
  SplineOutline outline;
  for (std::size_t i = 0, first = 0; i < path.contour_count();
       first += path.contour(i++).size() + 1)
    add_contour(path.contour(i), job_, first, outline);
  return outline;
}

}  // namespace batten::raster

#include "raster/outline/fine_fitter.hpp"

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

void add_knots(const Segment& segment, int pieces, bool has_twin,
               std::vector<spline::Knot>& knots) {
  const spline::Cubic curve =
      spline::Cubic::from_bezier(segment.start, segment.control1, segment.control2, segment.end);
  if (has_twin) {
    const double gap = gap_to_a_twin * length(curve.at(1.0 / pieces) - segment.start);
    knots.push_back({.point = segment.start + unit(start_tangent(segment)) * gap});
  }
  for (int i = 1; i < pieces; ++i) knots.push_back({.point = curve.at(1.0 * i / pieces)});
  knots.push_back({.point = segment.end});
}

void add_contour(std::span<const Segment> contour, const std::int32_t* pieces,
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
      add_knots(contour[i % count], pieces[i % count], !starts_run(i), outline.knots);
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
  ListMaker floats(segment_floats_, 19, segment_room_);
  for (PointColumns& list : job_.controls) list = floats.points();
  for (PointColumns& list : job_.terms) list = floats.points();
  job_.start_tangent = floats.points();
  job_.end_tangent = floats.points();
  job_.need = floats.list();
  ListMaker ints(segment_ints_, 2, segment_room_);
  job_.pieces = ints.list();
  job_.start_kind = ints.list();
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
}

// Returns how far they reach.
double FineFitter::read_segments(const Path& path, const Transform& to_pixels) {
  const Double2 origin = to_lanes(path.segments()[0].start);
  const Double2 scale{to_pixels.a, to_pixels.d};
  const std::array<PointColumns, 4> controls = job_.controls;
  Double2 reach{};
  int index = 0;
  const auto put = [&](const PointColumns& list, Point point) {
    const Double2 placed = (to_lanes(point) - origin) * scale;
    list.x[index] = static_cast<float>(placed[0]);
    list.y[index] = static_cast<float>(placed[1]);
    return lane_abs(placed);
  };
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    for (const Segment& s : path.contour(i)) {
      put(controls[0], s.start);
      reach = lane_max(
          reach, lane_max(lane_max(put(controls[1], s.control1), put(controls[2], s.control2)),
                          put(controls[3], s.end)));
      ++index;
    }
    for (const PointColumns& list : controls) put(list, path.contour(i)[0].start);
    ++index;
  }
  return std::max(reach[0], reach[1]);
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

bool FineFitter::fit(const Path& path, const Transform& to_pixels, bool upright,
                     EdgeBuffer& edges) {
  const std::size_t segments = path.segments().size() + path.contour_count();
  if (segments == 0 || segments > most_knots) return false;
  job_.segment_count = static_cast<int>(segments);
  job_.upright = upright;
  job_.tolerance = static_cast<float>(fine_fit_tolerance * share_of_tolerance_for_the_bound);
  make_room_for_segments(job_.segment_count);
  const double reach = read_segments(path, to_pixels);
  if (!(reach <= most_reach)) return false;
  kernels_->plan_fine_fit(job_);

  for (int round = 0;; ++round) {
    job_.knot_count = std::reduce(job_.pieces, job_.pieces + segments);
    if (round == most_rounds || job_.knot_count > most_knots) return false;
    make_room_for_knots(job_.knot_count);
    edges.begin(job_.knot_count, to_pixels(path.segments()[0].start), reach);
    job_.vertices = edges.list().vertices;
    if (kernels_->solve_fine_fit(job_)) break;
    add_pieces_where_it_strays();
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
  const std::int32_t* pieces = job_.pieces;
  for (std::size_t i = 0; i < path.contour_count(); pieces += path.contour(i++).size() + 1)
    add_contour(path.contour(i), pieces, outline);
  return outline;
}

}  // namespace batten::raster

#include "raster/glyph/shape_stamper.hpp"

#include "raster/fill/box_filler.hpp"
#include "raster/outline/path_writer.hpp"
#include "raster/outline/segments.hpp"

namespace batten::raster {
namespace {

// Past these, the search for overlaps takes longer than an EdgeFiller.
constexpr int most_stamped_edges = 6144;
constexpr int most_strands = 512;
constexpr int most_long_edges = 96;

// A segment is cut into equal steps, as fine as its fastest or sharpest part needs. Past this many
// for each, it pays to cut it into parts first.
constexpr int most_knots_for_a_whole_segment = 16;

bool is_uneven(const Segment& s) {
  const Point first = s.control1 - s.start;
  const Point middle = s.control2 - s.control1;
  const Point last = s.end - s.control2;
  const Point mean = (first + middle + last) * (1.0 / 3);
  const auto strays = [&](Point leg) { return 3 * dot(leg - mean, leg - mean) > dot(mean, mean); };
  return !s.is_line() && (strays(first) || strays(middle) || strays(last));
}

bool is_upright_box(const Path& path, const Transform& to_pixels) {
  const std::span<const Segment> sides = path.segments();
  if (sides.size() != 4 || path.contour_count() != 1 ||
      !std::all_of(sides.begin(), sides.end(), [](const Segment& s) { return s.is_line(); }))
    return false;
  std::array<Point, 5> chain{};
  for (std::size_t i = 0; i < chain.size(); ++i) chain[i] = to_pixels(sides[i % 4].start);
  return as_upright_box(chain).has_value();
}

// The number of contours that the whole path repeats, which is all of them unless it was drawn
// several times over.
std::size_t period_of(const Path& path) {
  const std::size_t count = path.contour_count();
  const auto are_alike = [](const Segment& a, const Segment& b) {
    return a.start == b.start && a.control1 == b.control1 && a.control2 == b.control2;
  };
  const auto repeats = [&](std::size_t contour, std::size_t period) {
    const std::span<const Segment> own = path.contour(contour);
    const std::span<const Segment> earlier = path.contour(contour - period);
    return std::equal(own.begin(), own.end(), earlier.begin(), earlier.end(), are_alike);
  };
  std::size_t period = 1;
  while (2 * period <= std::min(count, ShapeStamper::most_segments) && !repeats(period, period))
    ++period;
  if (2 * period > count || count % period != 0) return count;
  for (std::size_t i = period; i < count; ++i) {
    if (!repeats(i, period)) return count;
  }
  return period;
}

// `add` writes each segment, in up to `most_parts` parts.
template <typename Add>
void copy_contours(const Path& from, std::size_t count, std::size_t most_parts, Path& to,
                   const Add& add) {
  PathWriter pen(
      to, most_parts * std::min(from.segments().size(), ShapeStamper::most_segments) + count);
  for (std::size_t i = 0; i < count; ++i) {
    pen.move_to(to_lanes(from.contour(i)[0].start));
    for (const Segment& segment : from.contour(i)) add(segment, pen);
    pen.close();
  }
}

void add_whole(const Segment& s, PathWriter& pen) {
  pen.cubic_to(to_lanes(s.control1), to_lanes(s.control2), to_lanes(s.end));
}

void add_quarters_if_uneven(const Segment& segment, PathWriter& pen) {
  if (!is_uneven(segment)) return add_whole(segment, pen);
  for (const Segment& half : halves(segment)) {
    for (const Segment& quarter : halves(half)) add_whole(quarter, pen);
  }
}

}  // namespace

bool ShapeStamper::stamp_fill(const Path& path, const Transform& to_pixels, FillRule rule,
                              const Rect& visible, Stamp& stamp) {
  const std::size_t segments = path.segments().size();
  // Copies of an outline cover what one does, and are the hardest of overlaps to trim.
  const std::size_t period = rule == FillRule::non_zero ? period_of(path) : path.contour_count();
  if (period < path.contour_count() &&
      segments / (path.contour_count() / period) <= most_segments) {
    Path once;
    copy_contours(path, period, 1, once, add_whole);
    return stamp_fill(once, to_pixels, rule, visible, stamp);
  }
  const Transform linear = linear_part(to_pixels);
  if (segments > most_segments || is_upright_box(path, to_pixels) ||
      !fitter_.plan(path, linear, true) || fitter_.reach() > most_extent / 2)
    return false;
  const Point start = to_pixels(path.segments()[0].start);
  if (!overlaps(inflated(bounds_of(start, start), fitter_.reach() + 1), visible)) return false;
  const bool splits =
      fitter_.knot_count() > most_knots_for_a_whole_segment * static_cast<int>(segments) &&
      std::any_of(path.segments().begin(), path.segments().end(), is_uneven);
  if (splits) copy_contours(path, path.contour_count(), 4, split_, add_quarters_if_uneven);
  if (splits && !fitter_.plan(split_, linear, true)) return false;
  return fitter_.knot_count() <= most_stamped_edges &&
         fitter_.solve(splits ? split_ : path, edges_) && stamp_edges(rule, stamp);
}

bool ShapeStamper::stamp_chains(const Polylines& chains, Stamp& stamp) {
  if (chains.empty() || chains.points.size() > most_stamped_edges ||
      (chains.size() == 1 && as_upright_box(chains[0])))
    return false;
  edges_.assign(chains);
  return edges_.reach() <= most_extent / 2 && stamp_edges(FillRule::non_zero, stamp);
}

bool ShapeStamper::stamp_edges(FillRule rule, Stamp& stamp) {
  const auto boundary = trimmer_.trim(edges_, {rule, most_strands, most_long_edges});
  if (boundary) builder_.rebuild(stamp, *boundary->edges, boundary->winding, StampKind::upright);
  return boundary.has_value();
}

}  // namespace batten::raster

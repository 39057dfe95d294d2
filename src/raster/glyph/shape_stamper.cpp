#include "raster/glyph/shape_stamper.hpp"

#include "raster/fill/box_filler.hpp"
#include "raster/outline/path_writer.hpp"
#include "raster/outline/segments.hpp"

namespace batten::raster {
namespace {

// Past these, the search for overlaps takes longer than an EdgeFiller.
constexpr int most_stamped_edges = 6144;
constexpr int most_strands = 512;
constexpr int most_edges_in_all_pairs = 96;

// In pixels. Farther from the origin, a stamp's bounds would be too coarse to hold its edges.
constexpr double most_shape_extent = 768;
constexpr double most_shape_distance = 1 << 29;
static_assert(most_shape_extent + 2 <= RunWindow::most_width);

// A shape with no more strands cannot crowd a pixel.
constexpr int few_strands = 40;

// A segment is cut into equal steps, as fine as its fastest or sharpest part needs. Past this many
// for each, it pays to cut it into parts first.
constexpr int most_knots_for_a_whole_segment = 16;

// Whether its velocity strays from its mean by over half of that.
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

// Each edge's area is rounded, by under a hundredth of a level. But in fine hatching the errors of
// a pixel's edges can all lean one way.
bool crowds_a_pixel(const Stamp& stamp) {
  constexpr int count_bits = 12;
  constexpr int most_edges_in_a_pixel = 32;
  std::array<std::uint8_t, 1 << count_bits> counts{};
  int most = 0;
  // Pixels may share a count, and a long straight edge counts twice for its whole row or column.
  const auto count = [&](float x, float y, int weight) {
    const auto whole = [](float place) {
      return static_cast<std::uint32_t>(static_cast<int>(place + 1024));
    };
    std::uint8_t& own =
        counts[(whole(x) * 0x9E37'79B1U + whole(y) * 0x85EB'CA6BU) >> (32 - count_bits)];
    own = static_cast<std::uint8_t>(own + weight);
    most = std::max<int>(most, own);
  };
  constexpr float outside = -1000;
  for (int i = 0; i < stamp.edge_count; ++i) {
    const bool is_long = std::abs(stamp.y[i + 1] - stamp.y[i]) > 1 && !is_jump(stamp.x[i + 1]);
    count(stamp.x[i], is_long ? outside : stamp.y[i], is_long ? 2 : 1);
  }
  for (const HorizontalEdge& edge : stamp.horizontals) count(outside, edge.y, 2);
  return most > most_edges_in_a_pixel;
}

}  // namespace

// A stamp is made whole, whereas the filler passes over what is out of sight.
bool ShapeStamper::suits(const Rect& bounds, Point translation, const Rect& visible) {
  const auto cost = [](const Rect& box) { return (box.width() + 16) * (box.height() + 16); };
  const Rect placed = translated(bounds, translation);
  return std::max(bounds.width(), bounds.height()) <= most_shape_extent &&
         overlaps(bounds, inflated({}, most_shape_distance)) && overlaps(placed, visible) &&
         4 * cost(intersection(placed, visible)) >= cost(bounds);
}

bool ShapeStamper::take_fill(const Path& path, const Transform& to_pixels, FillRule rule,
                             const Rect& visible) {
  const std::size_t segments = path.segments().size();
  // Copies of an outline cover what one does, and are the hardest of overlaps to trim.
  const std::size_t period = rule == FillRule::non_zero ? period_of(path) : path.contour_count();
  if (period < path.contour_count() &&
      segments / (path.contour_count() / period) <= most_segments) {
    Path once;
    copy_contours(path, period, 1, once, add_whole);
    return take_fill(once, to_pixels, rule, visible);
  }
  const Transform linear = linear_part(to_pixels);
  if (segments > most_segments || is_upright_box(path, to_pixels) || !fitter_.read(path, linear))
    return false;
  bounds_ = fitter_.bounds();
  if (!suits(bounds_, {to_pixels.e, to_pixels.f}, visible)) return false;
  fitter_.plan(true);
  const bool splits =
      fitter_.knot_count() > most_knots_for_a_whole_segment * static_cast<int>(segments) &&
      std::any_of(path.segments().begin(), path.segments().end(), is_uneven);
  if (splits) {
    copy_contours(path, path.contour_count(), 4, split_, add_quarters_if_uneven);
    if (!fitter_.read(split_, linear)) return false;
    fitter_.plan(true);
  }
  return fitter_.knot_count() <= most_stamped_edges &&
         fitter_.solve(splits ? split_ : path, edges_);
}

bool ShapeStamper::take_chains(const Polylines& chains) {
  if (chains.empty() || chains.points.size() > most_stamped_edges ||
      (chains.size() == 1 && as_upright_box(chains[0])))
    return false;
  edges_.assign(chains);
  return edges_.reach() <= most_shape_extent / 2;
}

bool ShapeStamper::stamp(FillRule rule, Stamp& stamp) {
  const auto boundary = trimmer_.trim(edges_, {rule, most_strands, most_edges_in_all_pairs});
  if (!boundary) return false;
  builder_.rebuild(stamp, *boundary->edges, boundary->winding, StampKind::upright);
  return trimmer_.strand_count() <= few_strands || !crowds_a_pixel(stamp);
}

Polylines& ShapeStamper::chains(Point translation) {
  edges_.copy_to(chains_);
  for (Point& point : chains_.points) point = point + translation;
  return chains_;
}

}  // namespace batten::raster

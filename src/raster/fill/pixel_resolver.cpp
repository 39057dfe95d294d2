// The pieces in a pixel give its winding numbers but for a constant, and the sweep's total gives
// that. Then the first of these that applies decides it:
//
//   1. The outline passes once and does not loop, so the sweep was right.
//   2. The number cannot reach zero, so it is all ink. This is how a dense scribble stays cheap.
//   3. There are few edges, and a kernel finds the area.
//   4. Halving the pixel parts the edges, so each half is decided by itself.
//   5. They are too many for that, or lie in one bundle, and the ink is integrated across them.

#include "raster/fill/pixel_resolver.hpp"

#include "batten/error.hpp"
#include "raster/kernel/grid.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t most_waiting_pixels = 256;
// Halving a cell parts its edges cheaply if together they are no longer than this many of its
// sides.
constexpr double most_lengths_to_part = 32;
// With no more than this for each winding, its parts soon turn out to be all ink.
constexpr double lengths_for_a_winding = 4;
constexpr std::size_t usual_most_edges = 512;
constexpr double negligible_area = 0x1p-26;

// Bounds on the winding numbers in a cell, from that at its corner. A stretch of the outline that
// runs one way in x changes the number by one, on one side of it. It has no branches, as they
// would be mispredicted.
class WindingRange {
 public:
  void add(bool follows_on, bool leftwards, bool from_top, bool to_top) {
    const int left = static_cast<int>(leftwards);
    const int starts = static_cast<int>(!follows_on) | static_cast<int>(from_top) | (left ^ left_);
    left_ = left;
    from_top_ = static_cast<int>(from_top) | (from_top_ & ~starts);
    const int lowers = from_top_ | left;
    below_ += (starts & lowers) - (static_cast<int>(to_top) & left & ~from_top_);
    above_ += (starts & ~lowers) + (static_cast<int>(to_top) & lowers);
  }

  [[nodiscard]] bool excludes_zero(int corner) const { return corner > below_ || -corner > above_; }

 private:
  int below_ = 0;
  int above_ = 0;
  int left_ = 0;
  int from_top_ = 0;
};

bool is_all_ink(std::span<const Edge> edges, const EdgeCell& cell) {
  WindingRange range;
  Point before{-1, -1};
  for (const Edge& edge : edges) {
    range.add(std::abs(edge.from.x - before.x) + std::abs(edge.from.y - before.y) <= 0,
              edge.to.x < edge.from.x, edge.from.y <= cell.box.top, edge.to.y <= cell.box.top);
    before = edge.to;
  }
  return range.excludes_zero(cell.winding);
}

// Whether the pieces are one stretch, in any rotation of their order, that cannot cross itself.
bool is_one_simple_stretch(const Pieces& p, std::span<const std::uint32_t> pieces) {
  int gaps = 0;
  unsigned senses = 0;
  std::size_t before = pieces.back();
  for (const std::size_t i : pieces) {
    gaps += static_cast<int>(p.x[i - 1] != p.x[before] || p.y[i - 1] != p.y[before]);
    senses |= (p.x[i] > p.x[i - 1] ? 1U : 0U) | (p.x[i] < p.x[i - 1] ? 2U : 0U) |
              (p.y[i] > p.y[i - 1] ? 4U : 0U) | (p.y[i] < p.y[i - 1] ? 8U : 0U);
    before = i;
  }
  return gaps <= 1 && senses != 15;
}

// How many times the pieces repeat. If they do, it puts them in the order of the outline.
int sort_into_copies(const Pieces& p, std::span<std::uint32_t> pieces) {
  const auto are_alike = [&](std::size_t i, std::size_t k) {
    return p.x[i] == p.x[k] && p.y[i] == p.y[k] && p.x[i - 1] == p.x[k - 1] &&
           p.y[i - 1] == p.y[k - 1];
  };
  const std::ptrdiff_t copies = std::count_if(
      pieces.begin(), pieces.end(), [&](std::size_t i) { return are_alike(i, pieces[0]); });
  if (copies == 1 || std::ssize(pieces) % copies != 0) return 1;
  std::sort(pieces.begin(), pieces.end());
  const auto second = pieces.begin() + std::ssize(pieces) / copies;
  return std::equal(second, pieces.end(), pieces.begin(), are_alike) ? static_cast<int>(copies) : 1;
}

// On the grid.
std::pair<std::int32_t, std::int32_t> corner_of(std::int32_t pixel) {
  return {(pixel & ((1 << Pieces::column_bits) - 1)) << grid_bits,
          pixel >> Pieces::column_bits << grid_bits};
}

std::uint8_t level_of(double area) {
  return static_cast<std::uint8_t>(floor_to_int(std::min(std::abs(area), 1.0) * 255 + 0.5));
}

}  // namespace

double PixelResolver::resolve(const TileJob& job, std::size_t pieces, std::size_t ambiguous_count,
                              double max_work) {
  if (ambiguous_count > 0) stack_.expect(pieces + kernel_overrun);
  even_odd_ = job.even_odd;
  sparse_cells_.clear();
  cells_.clear();
  areas_.clear();
  work_ = 0;
  max_work_ = max_work;
  for (const std::int32_t cell : std::span(job.ambiguous_pixels, ambiguous_count)) {
    if (job.last_visits[cell] >= job.first_visit) resolve_pixel(job, cell);
    if (cells_.size() == most_waiting_pixels) write_levels(job);
  }
  write_levels(job);
  return work_;
}

void PixelResolver::write_levels(const TileJob& job) {
  sparse_cells_.flush(even_odd_, areas_);
  for (std::size_t i = 0; i < cells_.size(); ++i) job.levels[cells_[i]] = level_of(areas_[i]);
  cells_.clear();
  areas_.clear();
}

void PixelResolver::resolve_pixel(const TileJob& job, std::int32_t cell) {
  const Pieces p = job.pieces;
  const std::uint32_t first_visit = job.first_visit;
  std::uint32_t visit = std::exchange(job.last_visits[cell], 0);
  const std::int32_t pixel = p.pixel[visit - first_visit];
  const std::int32_t left = corner_of(pixel).first;
  const std::int32_t top = corner_of(pixel).second;
  const auto step_after = [&](std::size_t i) {
    return (full_area - ((p.x[i] - left) >> (grid_bits - area_bits))) *
           static_cast<int>(p.y[i] == top);
  };

  std::uint32_t* end = job.pieces_in_pixel;
  WindingRange range;
  int passes = 0;  // A contour that starts in the pixel passes once in two visits.
  std::int64_t corner_total = job.totals[cell];
  for (; visit >= first_visit; visit = p.earlier[visit - first_visit]) {
    const std::uint32_t first = visit - first_visit;
    std::uint32_t i = first;
    do {
      *end++ = i;
      corner_total -= p.area[i];
      range.add(i != first, p.x[i] < p.x[i - 1], p.y[i - 1] == top, p.y[i] == top);
    } while (p.pixel[++i] == pixel);
    corner_total += step_after(first - 1) - step_after(i - 1);
    passes += static_cast<int>(p.pixel[first - 1] != Pieces::jump);
  }
  std::span<std::uint32_t> pieces(job.pieces_in_pixel, end);
  int winding = static_cast<std::int32_t>(corner_total) / full_area;
  if (!even_odd_ && range.excludes_zero(winding)) {
    job.levels[cell] = 255;
    return;
  }
  if (passes <= 1 && is_one_simple_stretch(p, pieces)) return;
  // An outline that is drawn many times covers what it does once.
  const int copies =
      pieces.size() > SparseCells::most_edges && !even_odd_ ? sort_into_copies(p, pieces) : 1;
  if (copies > 1 && winding % copies == 0) {
    pieces = pieces.first(pieces.size() / copies);
    winding /= copies;
    job.levels[cell] = level_of(1.0 * job.totals[cell] / copies / full_area);
    if (is_one_simple_stretch(p, pieces)) return;
  }
  add_pixel(p, pieces, winding, cell);
}

void PixelResolver::add_pixel(const Pieces& p, std::span<const std::uint32_t> pieces, int winding,
                              std::int32_t cell) {
  const auto [left, top] = corner_of(p.pixel[pieces[0]]);
  const Int4 corner{left, top, left, top};
  // A small shape may crowd a pixel more than a large one did, and should still not allocate.
  if (cells_.capacity() == 0) {
    cells_.reserve(most_waiting_pixels);
    areas_.reserve(most_waiting_pixels);
    dense_cells_.reserve(usual_most_edges);
  }
  cells_.push_back(cell);
  areas_.push_back(0);
  const auto ends_of = [&](std::size_t i) {
    const Int4 ends = Int4{p.x[i - 1], p.y[i - 1], p.x[i], p.y[i]} - corner;
    return __builtin_convertvector(ends, Float4) * static_cast<float>(1 / grid_per_pixel);
  };
  if (pieces.size() <= SparseCells::most_edges) {
    work_ += static_cast<double>(pieces.size());
    Float4* out =
        sparse_cells_.add({pieces.size(), winding, 1, areas_.size() - 1}, even_odd_, areas_);
    for (const std::size_t i : pieces) *out++ = ends_of(i);
    return;
  }
  Edge* out = stack_.reserve(pieces.size());
  for (const std::size_t i : pieces) {
    const Float4 ends = ends_of(i);
    *out++ = {{ends[0], ends[1]}, {ends[2], ends[3]}};
  }
  add_crowded_area({{0, 0, 1, 1}, winding, 0, pieces.size()}, false);
}

void PixelResolver::add_covered_area(const EdgeCell& cell, bool is_bundle) {
  const Rect& box = cell.box;
  const auto add_share = [&](double share) { areas_.back() += share * box.width() * box.height(); };
  const auto size = static_cast<double>(cell.size());
  if (size == 0 || box.width() * box.height() < negligible_area)
    return add_share((cell.winding & (even_odd_ ? 1 : -1)) != 0 ? 1 : 0);
  spend(size);
  if (!even_odd_ && cell.winding != 0 && is_all_ink(stack_.edges_of(cell), cell))
    return add_share(1);
  if (cell.size() > SparseCells::most_edges) return add_crowded_area(cell, is_bundle);

  Float4* out =
      sparse_cells_.add({cell.size(), cell.winding, box.width() * box.height(), areas_.size() - 1},
                        even_odd_, areas_);
  const Double2 corner{box.left, box.top};
  const Double2 scale = 1 / Double2{box.width(), box.height()};
  for (const Edge& edge : stack_.edges_of(cell)) {
    const Double2 from = (to_lanes(edge.from) - corner) * scale;
    const Double2 to = (to_lanes(edge.to) - corner) * scale;
    *out++ = __builtin_convertvector(__builtin_shufflevector(from, to, 0, 1, 2, 3), Float4);
  }
}

void PixelResolver::add_crowded_area(const EdgeCell& cell, bool is_bundle) {
  const Rect& box = cell.box;
  const Point extent = total_extent(stack_.edges_of(cell));
  const double lengths = extent.x / box.width() + extent.y / box.height();
  const int depth = even_odd_ ? 0 : std::abs(cell.winding);
  if (is_bundle || lengths > std::max(most_lengths_to_part, depth * lengths_for_a_winding)) {
    spend(dense_cells_.plan(cell, stack_.edges_of(cell)));
    areas_.back() += dense_cells_.covered_share(even_odd_) * box.width() * box.height();
    return;
  }
  const auto axis = axis_to_split(box, extent);
  const auto [first, second] = stack_.split(
      cell, axis, (Point{box.left, box.top}.*axis + Point{box.right, box.bottom}.*axis) / 2);
  is_bundle = 4 * std::min(first.size(), second.size()) > 3 * cell.size();
  add_covered_area(second, is_bundle);
  add_covered_area(first, is_bundle);
}

void PixelResolver::spend(double work) {
  if ((work_ += work) > max_work_) throw_too_many_crossings();
}

void throw_too_many_crossings() {
  throw Error(ErrorCode::limit_exceeded, "outline",
              "its edges cross too often for the area between them to be found; simplify it");
}

}  // namespace batten::raster
